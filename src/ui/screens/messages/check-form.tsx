import { type ReactNode, useState } from 'react';
import type { MessageCheck } from '../../../core/wallet/home/messages.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { TextField } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useAction } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

const TONES = { verified: 'good', 'other-signer': 'bad', 'unknown-signer': 'warn' } as const;

export function CheckForm(): ReactNode {
  const t = useText(text);
  const [message, setMessage] = useState('');
  const [signature, setSignature] = useState('');
  const [expected, setExpected] = useState('');
  const [checked, setChecked] = useState<MessageCheck>();
  const check = useAction(async () =>
    setChecked(await wallet.messages.check(message, signature, expected.trim() || undefined)),
  );
  return (
    <Form className="stack" onSubmit={check.run}>
      <TextField code rows={3} label={t.message} hint={t.exact} value={message} onChange={setMessage} />
      <TextField
        code
        rows={3}
        label={t.signature}
        hint={t.signatureHint}
        value={signature}
        onChange={setSignature}
      />
      <TextField
        code
        rows={2}
        label={t.expected}
        hint={t.expectedHint}
        value={expected}
        onChange={setExpected}
      />
      <FailureNotice failure={check.failure} />
      <Button submit kind="primary" busy={check.busy} disabled={signature.trim() === ''}>
        {t.checkIt}
      </Button>
      {checked && <Verdict check={checked} onClose={() => setChecked(undefined)} />}
    </Form>
  );
}

/** A key is shown only when it is verified: otherwise it may be nobody's, and would look like an answer. */
function Verdict({
  check: { verdict, pubkey, alias },
  onClose,
}: {
  check: MessageCheck;
  onClose: () => void;
}): ReactNode {
  const t = useText(text);
  return (
    <Sheet title={t.verdicts[verdict]} onClose={onClose}>
      <Notice tone={TONES[verdict]}>{t.about[verdict]}</Notice>
      {verdict === 'verified' && (
        <Facts>
          <Fact label={t.signer}>
            <Copyable label={t.signer} value={pubkey} />
          </Fact>
          <Fact label={t.alias}>{alias && <Untrusted text={alias} />}</Fact>
        </Facts>
      )}
    </Sheet>
  );
}
