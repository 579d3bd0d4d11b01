// What a code says, and the ways on from it for someone whose wallet is locked or not yet made.
import { Copy, ExternalLink } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Inspection } from '../../../core/scan/inspection.ts';
import { api } from '../../../workers/client.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { copyText } from '../../components/copy.tsx';
import { KeyForm } from '../../components/key-form.tsx';
import { Section } from '../../components/screen.tsx';
import { takeLaunchInput } from '../../device/launch.ts';
import { walletLink } from '../../qr/wallet-link.ts';
import { useRoute } from '../../routing/router.ts';
import { useSession } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { useConnectForm } from '../connect/form.ts';
import { SummaryCard } from '../inspect/summary.tsx';
import { text } from './text.ts';
import '../inspect/inspect.css';

/** A pairing code is wanted at the last step of making a wallet, and not after it like a code to pay. */
function handToConnect(address: string): void {
  if (!['create', 'restore'].includes(useRoute.getState().name)) return;
  takeLaunchInput();
  useConnectForm.setState({ address });
}

export function Reading({ code, inspection }: { code: string; inspection: Inspection }): ReactNode {
  const t = useText(text);
  const session = useSession();
  const { type, valid, text: clean } = inspection;
  const link = valid && clean ? walletLink(type === 'address' ? `bitcoin:${clean}` : clean) : undefined;
  const isPairing = type === 'connection';
  useEffect(() => (isPairing ? () => handToConnect(code) : undefined), [isPairing, code]);
  return (
    <>
      <SummaryCard inspection={inspection} isPart={false} />
      {link && (
        <div className="cluster">
          <a className="button secondary grow" href={link}>
            <ExternalLink size={20} aria-hidden />
            {t.otherWallet}
          </a>
          <IconButton icon={Copy} label={t.copy} onClick={() => void copyText(clean!)} />
        </div>
      )}
      {!valid && <Button onClick={takeLaunchInput}>{t.another}</Button>}
      {session.state === 'locked' && (
        <Section title={link ? t.unlockToPay : t.unlockToGoOn}>
          <div className="lock">
            <KeyForm
              locks={session.locks}
              action={t.unlock}
              onKey={(key, progress) => api.session.unlock(key, progress)}
            />
          </div>
        </Section>
      )}
      {session.state === 'empty' && valid && (
        <Section title={isPairing ? t.pairNeedsWallet : t.payHere}>
          <Button kind="primary" to="/create">
            {t.create}
          </Button>
          <Button kind="quiet" to="/restore">
            {t.restore}
          </Button>
        </Section>
      )}
    </>
  );
}
