import { Fingerprint } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Key, Locks, PasskeyHandle, Progress as KeyProgress } from '../../workers/api.ts';
import { askPasskey } from '../device/passkey.ts';
import { useAction } from '../state/async.ts';
import { useText } from '../text/catalogue.ts';
import { Button } from './button.tsx';
import { FailureNotice, Progress } from './feedback.tsx';
import { PasswordField } from './fields.tsx';
import { Form } from './form.tsx';
import { text } from './text.ts';

interface KeyFormProps {
  readonly locks: Locks;
  /** The submit button's words. */
  readonly action: string;
  readonly onKey: (key: Key, progress: KeyProgress) => Promise<unknown>;
}

/** Asks for whichever keys the wallet has. It is a form of its own: put it in a `Sheet` without `onSubmit`. */
export function KeyForm({ locks, action, onKey }: KeyFormProps): ReactNode {
  const t = useText(text);
  const [passphrase, setPassphrase] = useState('');
  const [done, setDone] = useState(0);
  const give = useAction(async (passkey?: PasskeyHandle) => {
    setDone(0);
    await onKey(passkey ? await askPasskey(passkey) : { kind: 'passphrase', passphrase }, {
      onProgress: setDone,
    });
  });
  return (
    <Form className="stack" onSubmit={give.run}>
      {locks.passphrase && <PasswordField label={t.passphrase} value={passphrase} onChange={setPassphrase} />}
      <FailureNotice failure={give.failure} />
      {give.busy && done > 0 && <Progress label={t.checking} value={done} max={1} />}
      <div className="stack tight">
        {locks.passphrase && (
          <Button submit kind="primary" busy={give.busy} disabled={passphrase === ''}>
            {action}
          </Button>
        )}
        {locks.passkey && (
          <Button
            kind={locks.passphrase ? 'secondary' : 'primary'}
            icon={Fingerprint}
            onClick={() => give.run(locks.passkey)}
          >
            {t.usePasskey}
          </Button>
        )}
      </div>
    </Form>
  );
}
