import { Lock, LockOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../../../workers/client.ts';
import { IconButton } from '../../components/button.tsx';
import { KeyForm } from '../../components/key-form.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useSession } from '../../state/session.ts';
import { toast } from '../../state/toasts.ts';
import { useText } from '../../text/catalogue.ts';
import { hasKey } from '../security/key-sheet.tsx';
import { text } from './text.ts';

/** Locks the rest of the wallet, or asks for the key that opens it again. */
export function TillLock(): ReactNode {
  const t = useText(text);
  const session = useSession();
  const [isAsking, setAsking] = useState(false);
  const close = (): void => setAsking(false);
  if (session.state !== 'till') {
    const lock = (): void => void api.session.openTill().then(() => toast(t.locked));
    return <IconButton icon={LockOpen} label={t.lock} onClick={lock} />;
  }
  const unlock = (): void =>
    hasKey(session.locks) ? setAsking(true) : void api.session.unlock({ kind: 'none' });
  return (
    <>
      <IconButton icon={Lock} label={t.unlock} onClick={unlock} />
      {isAsking && (
        <Sheet title={t.unlock} onClose={close}>
          <KeyForm
            locks={session.locks}
            action={t.unlockAction}
            onKey={(key, progress) => api.session.unlock(key, progress).then(close)}
          />
        </Sheet>
      )}
    </>
  );
}
