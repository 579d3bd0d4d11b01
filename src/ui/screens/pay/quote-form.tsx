import { Pencil, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { FailedIntent, Quote, QuotedIntent } from '../../../core/wallet/records/intent.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Amount, Price, useAmountWords } from '../../amounts/amount.tsx';
import { withFee } from '../../amounts/units.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { FailureNotice, Notice } from '../../components/feedback.tsx';
import { Disclosure, Fact, Facts } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useBusy } from '../../device/busy.ts';
import { goBack, navigate, pathTo, useRoute } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction, useSettled } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { useIsOffline } from '../home/link-status.tsx';
import { PriceTag } from '../offers/terms.tsx';
import { Bill } from './bill.tsx';
import { text } from './confirm-text.ts';
import { Decoded } from './decoded.tsx';
import { Attempts, FailedPayment, RoutePicture } from './route.tsx';
import { SaveForLater } from './save-for-later.tsx';
import { usePaying } from './start.ts';

/** A price further than this above the node's own rate gets a warning. */
const NOTABLE_DEVIATION_PERCENT = 2;

/** A quote that the person walks away from is forgotten, unless they had saved it or sent it. Gives the way to keep it. */
function useForgetOnLeaving(id: string, order: QuotedIntent['order']): () => void {
  const [fresh] = useState(() => {
    const { paying } = usePaying.getState();
    return paying?.order.text === order.text && !paying.draftId;
  });
  const kept = useRef(!fresh);
  useEffect(
    () => () => {
      if (!kept.current && useRoute.getState().name !== 'confirm')
        wallet.payments.discard(id).catch(() => undefined);
    },
    [id],
  );
  return () => void (kept.current = true);
}

export function QuoteForm({
  intent,
  onSettled,
}: {
  intent: QuotedIntent | FailedIntent;
  onSettled: () => void;
}): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const { id, quote, order } = intent;
  const offline = useIsOffline();
  const spendable = useWallet(() => wallet.balance(), ['balance']).value?.spendableMsat;
  const [feeLimitMsat, setFeeLimit] = useState(quote.feeLimitMsat);
  const [editingFee, setEditingFee] = useState(false);
  const keep = useForgetOnLeaving(id, order);
  const pay = useAction(async () => {
    keep();
    usePaying.setState({}, true);
    const outcome = await withApproval(() =>
      wallet.payments.confirm(id, { amountMsat: quote.amountMsat, feeLimitMsat }),
    ).finally(onSettled);
    if (outcome.id !== id) navigate(pathTo('confirm', outcome.id), { replace: true });
  });
  useBusy(pay.busy);
  const settled = useSettled(!offline);
  const discard = useAction(() => wallet.payments.discard(id).then(() => goBack('/')));
  const { paying } = usePaying();
  const editable =
    paying?.order.text === order.text &&
    !paying.draftId &&
    !(paying.review.kind === 'invoice' && paying.review.terms.price);
  const failed = intent.status === 'failed';
  const footer =
    offline && !pay.busy ? (
      !failed && <SaveForLater order={order} id={id} onSaved={keep} />
    ) : (
      <Button kind="primary" busy={pay.busy} held={!settled} onClick={pay.run}>
        {(failed ? t.payAgain : t.pay)(words(quote.amountMsat))}
      </Button>
    );
  return (
    <Screen
      title={failed ? t.failedTitle : t.title}
      back={editable ? () => navigate('/pay', { replace: true }) : '/'}
      actions={
        !failed && <IconButton icon={Trash2} label={t.discard} disabled={pay.busy} onClick={discard.run} />
      }
      footer={footer}
    >
      <Bill description={quote.description} payee={quote.payee}>
        <Amount large msat={quote.amountMsat} />
        <Price msat={quote.amountMsat} />
      </Bill>
      {failed && !pay.busy && <FailedPayment failure={intent.failure} />}
      <Differences quote={quote} />
      {spendable !== undefined && spendable < quote.amountMsat && (
        <Notice tone="warn">{t.overBalance(words(spendable))}</Notice>
      )}
      {offline && <Notice tone="warn">{t.offline}</Notice>}
      <Card>
        <Facts>
          <QuoteFacts intent={intent} />
          <Fact label={t.feeLimit}>
            <button
              type="button"
              className="editable"
              aria-label={t.changeFee(words(feeLimitMsat))}
              onClick={() => setEditingFee(true)}
            >
              <Amount msat={feeLimitMsat} />
              <Pencil size={15} aria-hidden />
            </button>
          </Fact>
          <Fact label={t.most}>
            <Amount msat={withFee(quote.amountMsat, feeLimitMsat)} />
          </Fact>
        </Facts>
      </Card>
      <FailureNotice failure={pay.failure ?? discard.failure} />
      <div>
        {failed && <Attempts attempts={intent.attempts} />}
        <Disclosure title={t.route}>
          <RoutePicture intentId={id} />
        </Disclosure>
        {quote.invoice && (
          <Disclosure title={t.details}>
            <Decoded code={quote.invoice} />
          </Disclosure>
        )}
      </div>
      {editingFee && (
        <FeeSheet msat={feeLimitMsat} onChange={setFeeLimit} onClose={() => setEditingFee(false)} />
      )}
    </Screen>
  );
}

function QuoteFacts({ intent: { quote, order } }: { intent: QuotedIntent | FailedIntent }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { conversion, quantity, series } = quote;
  const deviation = conversion?.deviationPercent;
  return (
    <>
      <Fact label={t.recipient}>
        {quote.kind === 'keysend' && <code className="small">{quote.destination}</code>}
      </Fact>
      <Fact label={t.quantity}>{quantity !== undefined && formats.number(quantity)}</Fact>
      <Fact label={t.price}>{conversion && <PriceTag price={conversion} />}</Fact>
      <Fact label={t.atYourRate}>
        {conversion?.atNodeRateMsat !== undefined && <Amount msat={conversion.atNodeRateMsat} />}
      </Fact>
      <Fact label={t.difference}>
        {deviation !== undefined &&
          (deviation === 0
            ? t.same
            : (deviation > 0 ? t.above : t.below)(formats.percent(Math.abs(deviation) / 100)))}
      </Fact>
      <Fact label={t.tip}>{order.tipMsat ? <Amount msat={order.tipMsat} /> : undefined}</Fact>
      <Fact label={t.period}>{series && formats.span(series.period.start, series.period.end)}</Fact>
      <Fact label={t.note}>{order.note && <Untrusted text={order.note} />}</Fact>
    </>
  );
}

/** Whatever the invoice asks for that the offer did not lead one to expect. */
function Differences({ quote: { changes, conversion } }: { quote: Quote }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const formats = useFormats();
  const deviation = conversion?.deviationPercent;
  return (
    <>
      {changes.map(({ field, expectedMsat, askedMsat }) => (
        <Notice key={field} tone="warn" title={t.amountChanged}>
          {t.amountChangedAbout(words(expectedMsat), words(askedMsat))}
        </Notice>
      ))}
      {conversion && deviation === undefined && (
        <Notice tone="warn">
          {conversion.rateRefusal ? t.rateRefused(conversion.rateRefusal) : t.noRate}
        </Notice>
      )}
      {deviation !== undefined && deviation > NOTABLE_DEVIATION_PERCENT && (
        <Notice tone="warn">{t.dearRate(formats.percent(deviation / 100))}</Notice>
      )}
    </>
  );
}

function FeeSheet({
  msat,
  onChange,
  onClose,
}: {
  msat: bigint;
  onChange: (msat: bigint) => void;
  onClose: () => void;
}): ReactNode {
  const t = useText(text);
  const draft = useAmountDraft(msat);
  return (
    <ConfirmSheet
      title={t.feeLimit}
      action={t.useLimit}
      disabled={draft.msat === undefined}
      onConfirm={() => onChange(draft.msat ?? msat)}
      onClose={onClose}
    >
      <AmountField label={t.feeAtMost} hint={t.feeAbout} draft={draft} />
    </ConfirmSheet>
  );
}
