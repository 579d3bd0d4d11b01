import { type ReactNode, useState } from 'react';
import type { PlainInvoice } from '../../../core/wallet/receiving/plain-invoice.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { CodePanel, CopyAndShare } from '../../components/code-panel.tsx';
import { Await, FailureNotice } from '../../components/feedback.tsx';
import { Segmented, TextField, Toggle } from '../../components/fields.tsx';
import { Screen } from '../../components/screen.tsx';
import { Redirect } from '../../routing/redirect.tsx';
import { pathTo, type ScreenProps } from '../../routing/router.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { CustomerButton } from '../practice/customer-button.tsx';
import { text } from './text.ts';

type Code = PlainInvoice & { readonly uri?: string; readonly amountMsat?: bigint };

export default function Invoice({ args: [offerId] }: ScreenProps): ReactNode {
  return offerId ? <ForOffer offerId={offerId} /> : <NewInvoice />;
}

function ForOffer({ offerId }: { offerId: string }): ReactNode {
  const t = useText(text);
  const code = useLoad(() => wallet.invoices.unifiedCode({ offerId }));
  if (code.value) return <Shown code={code.value} />;
  return (
    <Screen title={t.invoice} back="/receive">
      <Await loaded={code}>{() => null}</Await>
    </Screen>
  );
}

function NewInvoice(): ReactNode {
  const t = useText(text);
  const amount = useAmountDraft();
  const [description, setDescription] = useState('');
  const [withOffer, setWithOffer] = useState(false);
  const [code, setCode] = useState<Code>();
  const create = useAction(async (amountMsat?: bigint) =>
    setCode({
      ...(await wallet.invoices[withOffer ? 'unifiedCode' : 'create']({ amountMsat, description })),
      amountMsat,
    }),
  );
  if (code) return <Shown code={code} />;
  const footer = (
    <Button submit kind="primary" busy={create.busy} disabled={!amount.settled}>
      {t.create}
    </Button>
  );
  return (
    <Screen title={t.invoice} back="/receive" footer={footer} onSubmit={() => create.run(amount.msat)}>
      <p className="muted">{t.invoiceAbout}</p>
      <AmountField large label={t.amount} hint={t.amountAbout} draft={amount} />
      <TextField label={t.description} value={description} onChange={setDescription} />
      <Toggle label={t.withOffer} hint={t.withOfferAbout} checked={withOffer} onChange={setWithOffer} />
      <FailureNotice failure={create.failure} />
    </Screen>
  );
}

function Shown({ code }: { code: Code }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [form, setForm] = useState<'bolt11' | 'uri'>(code.uri ? 'uri' : 'bolt11');
  const shown = code[form] ?? code.bolt11;
  const paid = useWallet(() => wallet.activity.get(`in-${code.paymentHash}`), ['activity']).value;
  if (paid) return <Redirect from="invoice" to={pathTo('payment', paid.id)} />;
  const forms = [
    { value: 'bolt11', label: t.forms.bolt11 },
    { value: 'uri', label: t.forms.uri },
  ] as const;
  return (
    <Screen title={t.invoice} back="/receive" footer={<CopyAndShare value={shown} />}>
      {code.uri && <Segmented label={t.form} value={form} options={forms} onChange={setForm} />}
      <CodePanel code={shown} label={t.codeLabel}>
        {code.amountMsat !== undefined && <Amount msat={code.amountMsat} />}
        <p className="muted small">{t.until(formats.moment(code.expiresAt))}</p>
      </CodePanel>
      <CustomerButton code={code.bolt11} />
      <p className="muted small">{t.formsAbout[form]}</p>
    </Screen>
  );
}
