import { Ban, Zap } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Subscription } from '../../../core/wallet/subscriptions/subscriptions.ts';
import { AmountField, useAmountDraft } from '../../amounts/amount-field.tsx';
import { Amount, useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Await, Badge, FailureNotice, Notice } from '../../components/feedback.tsx';
import { Fact, Facts, List, Row } from '../../components/list.tsx';
import { Card, Screen } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { Redirect } from '../../routing/redirect.tsx';
import { navigate, pathTo, useRoute, type ScreenProps } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction } from '../../state/async.ts';
import { toast } from '../../state/toasts.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { PriceTag, Repeats } from '../offers/terms.tsx';
import { Bill } from '../pay/bill.tsx';
import { startPaying } from '../pay/start.ts';
import { isRunning, TONES, useSubscriptions } from './standing.ts';
import { text } from './text.ts';

export default function SubscriptionPage({ args: [id] }: ScreenProps): ReactNode {
  const t = useText(text);
  const loaded = useSubscriptions();
  const subscription = loaded.value?.find((each) => each.id === id);
  if (subscription) return <Shown subscription={subscription} />;
  return (
    <Screen title={t.one} back="/subscriptions">
      <Await loaded={loaded}>{() => <Redirect from="subscription" to="/subscriptions" />}</Await>
    </Screen>
  );
}

function Shown({ subscription }: { subscription: Subscription }): ReactNode {
  const t = useText(text);
  const { id, status, terms, payee, offer, quantity } = subscription;
  const pay = useAction(async () => {
    const intent = await wallet.subscriptions.prepareNext(id);
    if (useRoute.getState().name === 'subscription') navigate(pathTo('confirm', intent.id));
  });
  const restart = useAction(() => startPaying({ text: offer, quantity }));
  const footer =
    status === 'due' || status === 'payable' ? (
      <Button kind={status === 'due' ? 'primary' : 'secondary'} busy={pay.busy} onClick={pay.run}>
        {status === 'due' ? t.payNow : t.payEarly}
      </Button>
    ) : (
      (status === 'missed' || status === 'cancelled') && (
        <Button busy={restart.busy} onClick={restart.run}>
          {t.restart}
        </Button>
      )
    );
  return (
    <Screen title={t.one} back="/subscriptions" footer={footer}>
      <Bill description={terms.description} payee={payee}>
        <Badge tone={TONES[status]}>{t.statuses[status]}</Badge>
        {terms.price && <PriceTag large price={terms.price} />}
      </Bill>
      {status === 'missed' && <Notice tone="warn">{t.missedAbout}</Notice>}
      <Schedule subscription={subscription} />
      {isRunning(subscription) && <Manage subscription={subscription} />}
      <FailureNotice failure={pay.failure ?? restart.failure} />
    </Screen>
  );
}

function Schedule({ subscription }: { subscription: Subscription }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { terms, next, quantity, periodsPaid, lastAmountMsat } = subscription;
  const running = isRunning(subscription);
  return (
    <Card>
      <Facts>
        <Fact label={t.repeats}>{terms.recurrence && <Repeats recurrence={terms.recurrence} />}</Fact>
        <Fact label={t.quantity}>{quantity !== undefined && formats.number(quantity)}</Fact>
        <Fact label={t.periodsPaid}>{formats.number(periodsPaid)}</Fact>
        <Fact label={t.last}>{lastAmountMsat !== undefined && <Amount msat={lastAmountMsat} />}</Fact>
        <Fact label={t.next}>{running && formats.span(next.start, next.end)}</Fact>
        <Fact label={t.window}>{running && formats.span(next.payWindowStart, next.payWindowEnd)}</Fact>
      </Facts>
    </Card>
  );
}

function Manage({ subscription: { id, capMsat } }: { subscription: Subscription }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const [sheet, setSheet] = useState<'cap' | 'cancel'>();
  const close = (): void => setSheet(undefined);
  const cancel = async (): Promise<void> =>
    toast((await wallet.subscriptions.cancel(id)).told ? t.cancelled : t.cancelledUntold);
  return (
    <>
      <List>
        <Row
          icon={Zap}
          title={t.automatic}
          detail={capMsat === undefined ? t.off : t.upTo(words(capMsat))}
          onClick={() => setSheet('cap')}
        />
        <Row icon={Ban} tone="bad" title={t.cancel} onClick={() => setSheet('cancel')} />
      </List>
      {sheet === 'cap' && <CapSheet id={id} capMsat={capMsat} onClose={close} />}
      {sheet === 'cancel' && (
        <ConfirmSheet title={t.cancel} action={t.cancelNow} danger onConfirm={cancel} onClose={close}>
          <p>{t.cancelAbout}</p>
        </ConfirmSheet>
      )}
    </>
  );
}

function CapSheet({
  id,
  capMsat,
  onClose,
}: Pick<Subscription, 'id' | 'capMsat'> & { onClose: () => void }): ReactNode {
  const t = useText(text);
  const draft = useAmountDraft(capMsat);
  const turnOff = useAction(() => wallet.subscriptions.setCap(id, undefined).then(onClose));
  return (
    <ConfirmSheet
      title={t.automatic}
      action={t.turnOn}
      disabled={!draft.msat}
      onConfirm={() => withApproval(() => wallet.subscriptions.setCap(id, draft.msat))}
      onClose={onClose}
    >
      <AmountField label={t.cap} draft={draft} />
      <p className="muted small">{t.capAbout}</p>
      <FailureNotice failure={turnOff.failure} />
      {capMsat !== undefined && <Button onClick={turnOff.run}>{t.turnOff}</Button>}
    </ConfirmSheet>
  );
}
