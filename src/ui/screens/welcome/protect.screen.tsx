import { Fingerprint } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Key, Seed } from '../../../workers/api.ts';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Stretching } from '../../components/key-form.tsx';
import { useNewPassphrase } from '../../components/new-passphrase.tsx';
import { Screen } from '../../components/screen.tsx';
import { Steps } from '../../components/steps.tsx';
import { createPasskey, passkeysMayWork } from '../../device/passkey.ts';
import { Redirect } from '../../routing/redirect.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { useText } from '../../text/catalogue.ts';
import { createWallet, useSetup } from './setup.ts';
import { text } from './text.ts';

export default function Protect(): ReactNode {
  const t = useText(text);
  const { ready } = useSetup();
  const passphrase = useNewPassphrase();
  const passkeys = useLoad(passkeysMayWork).value;
  const [done, setDone] = useState(0);
  const protect = useAction(async (seed: Seed, key?: Key) =>
    createWallet(seed, key ?? (await createPasskey('Tender')), { onProgress: setDone }),
  );
  if (!ready) return <Redirect from="protect" to="/" />;
  const submit = (): void => {
    const chosen = passphrase.take();
    if (chosen !== undefined) protect.run(ready, { kind: 'passphrase', passphrase: chosen });
  };
  const footer = (
    <>
      <Button submit kind="primary" busy={protect.busy}>
        {t.lockIt}
      </Button>
      {passkeys && (
        <Button kind="quiet" icon={Fingerprint} onClick={() => protect.run(ready)}>
          {t.passkeyInstead}
        </Button>
      )}
    </>
  );
  return (
    <Screen title={t.protectTitle} back="/" footer={footer} onSubmit={submit}>
      <Steps at={3} />
      <p className="muted">{t.protectAbout}</p>
      {passphrase.fields}
      {protect.busy && done > 0 && <Stretching label={t.encrypting} done={done} />}
      <FailureNotice failure={protect.failure} />
    </Screen>
  );
}
