import { useState, type ReactNode } from 'react';
import type { Payment } from '../../../core/wallet/records/payment.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Await, FailureNotice, Notice } from '../../components/feedback.tsx';
import { SelectField, TextField } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { navigate, pathTo, type ScreenProps } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction, useLoad, useSettled } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { text } from './text.ts';

const DAY = 86_400;
const EXPIRIES = [3600, DAY, 7 * DAY];

export default function NewRefund({ args: [paymentId] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useLoad(async () => (paymentId ? wallet.activity.get(paymentId) : undefined));
  if (loaded.ready) return <RefundForm payment={loaded.value} />;
  return (
    <Screen title={paymentId ? t.refund : t.withdrawal} back="/refunds">
      <Await loaded={loaded}>{() => null}</Await>
    </Screen>
  );
}

function RefundForm({ payment }: { payment: Payment | undefined }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const formats = useFormats();
  const settled = useSettled();
  const title = payment ? t.refund : t.withdrawal;
  const amount = useAmountDraft(payment?.amountMsat);
  const [description, setDescription] = useState(title);
  const [expiry, setExpiry] = useState(String(DAY));
  const { msat } = amount;
  const publish = useAction(async () => {
    const options = { amountMsat: msat, description, paymentId: payment?.id, expirySeconds: Number(expiry) };
    const { id } = await withApproval(() => wallet.refunds.publish(options));
    navigate(pathTo('refund', id), { replace: true });
  });
  const footer = (
    <Button submit kind="primary" busy={publish.busy} held={!settled} disabled={!msat}>
      {msat ? t.createFor(words(msat)) : t.create}
    </Button>
  );
  return (
    <Screen title={title} back="/refunds" footer={footer} onSubmit={publish.run}>
      <AmountField large label={t.amount} draft={amount} />
      {payment && msat !== undefined && msat > payment.amountMsat && (
        <Notice tone="warn">{t.overOriginal(words(payment.amountMsat))}</Notice>
      )}
      <Notice>{t.warning}</Notice>
      <TextField
        label={t.description}
        hint={t.descriptionAbout}
        maxLength={200}
        value={description}
        onChange={setDescription}
      />
      <SelectField
        label={t.validFor}
        value={expiry}
        options={EXPIRIES.map((seconds) => ({ value: String(seconds), label: formats.duration(seconds) }))}
        onChange={setExpiry}
      />
      <FailureNotice failure={publish.failure} />
    </Screen>
  );
}
