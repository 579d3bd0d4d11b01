import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Choices, TextField } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { withApproval } from '../../state/approval.ts';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { NotAllowed, useIsRefused } from '../node/permission.tsx';
import { text } from './text.ts';

export function SignForm(): ReactNode {
  const t = useText(text);
  const [message, setMessage] = useState('');
  const [signer, setSigner] = useState<'wallet' | 'node'>('wallet');
  const [signed, setSigned] = useState<{ zbase: string; pubkey: string }>();
  const isRefused = useIsRefused('signmessage') && signer === 'node';
  const sign = useAction(async () =>
    setSigned(await withApproval(() => wallet.messages.sign(message, signer))),
  );
  const options = [
    { value: 'wallet', label: t.wallet, hint: t.walletHint },
    { value: 'node', label: t.node, hint: t.nodeHint },
  ] as const;
  return (
    <Form className="stack" onSubmit={sign.run}>
      <TextField code rows={4} label={t.message} hint={t.exact} value={message} onChange={setMessage} />
      <Choices label={t.signAs} value={signer} options={options} onChange={setSigner} />
      {isRefused ? <NotAllowed method="signmessage" /> : <Notice>{t.caution}</Notice>}
      <FailureNotice failure={sign.failure} />
      <Button submit kind="primary" busy={sign.busy} disabled={isRefused || message === ''}>
        {t.signIt}
      </Button>
      {signed && (
        <Sheet title={t.signed} onClose={() => setSigned(undefined)}>
          <Facts>
            <Fact label={t.signature}>
              <Copyable label={t.signature} value={signed.zbase} />
            </Fact>
            <Fact label={t.signer}>
              <Copyable label={t.signer} value={signed.pubkey} />
            </Fact>
          </Facts>
        </Sheet>
      )}
    </Form>
  );
}
