import { Ban, Gauge, Nfc, Play, Snowflake, Store, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { CardView } from '../../../core/wallet/cards/view.ts';
import { useAmountWords } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Await, FailureNotice, Notice, Progress } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { AwaitRows } from '../../components/paged-rows.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { nfcSupport } from '../../device/nfc.ts';
import { pathTo, type ScreenProps } from '../../routing/router.ts';
import { withApproval } from '../../state/approval.ts';
import { useAction, useSettled } from '../../state/async.ts';
import { isPractice } from '../../state/session.ts';
import { announce } from '../../state/toasts.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { PaymentList, usePayments } from '../activity/payment-list.tsx';
import { CardFace } from './card-face.tsx';
import { LimitsSheet, TapRisk } from './limit-fields.tsx';
import { text } from './paying-text.ts';
import { chargeAtPracticeShop } from './practice.ts';
import { ReadCard, SetUpCard } from './set-up.tsx';

const isStopped = ({ status }: CardView): boolean => ['frozen', 'found', 'revoked'].includes(status);

/** A card is not called frozen or revoked before its node has said so. */
const isStopping = ({ status, offer }: CardView): boolean =>
  offer.awaitingNode && (status === 'frozen' || status === 'revoked');

export default function PayingCard({ args: [id = ''] }: ScreenProps): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const loaded = useWallet(() => wallet.cards.get(id), ['offers', 'status', 'outbox', 'activity'], id);
  const shown = loaded.value;
  return (
    <Screen
      title={t.title}
      back="/cards"
      footer={shown && shown.status !== 'revoked' && <Freeze card={shown} />}
    >
      <Await loaded={loaded}>
        {(card) => (
          <>
            <div className="card-face" data-stopped={isStopped(card) && !isStopping(card)}>
              <CardFace card={card.offer}>{isStopping(card) ? t.stopping : t.statuses[card.status]}</CardFace>
            </div>
            <Standing card={card} />
            <Progress
              label={t.spent(words(card.spentMsat), words(card.dailyLimitMsat))}
              value={Number(card.spentMsat)}
              max={Number(card.dailyLimitMsat)}
            />
            {isPractice && card.status !== 'revoked' && <PretendTap id={card.id} />}
            {card.uid === undefined && card.status !== 'revoked' && <SetUpCard card={card} />}
            <Spending id={card.id} />
            <Manage card={card} />
            {card.status !== 'revoked' && <TapRisk />}
          </>
        )}
      </Await>
    </Screen>
  );
}

function Freeze({ card: { id, status } }: { card: CardView }): ReactNode {
  const t = useText(text);
  const stopped = status === 'frozen' || status === 'found';
  const change = useAction(() =>
    stopped ? withApproval(() => wallet.offers.resume(id)) : wallet.offers.pause(id),
  );
  // The second of two quick taps must not undo the first.
  const settled = useSettled(stopped);
  return (
    <>
      <FailureNotice failure={change.failure} />
      <Button
        icon={stopped ? Play : Snowflake}
        busy={change.busy}
        held={stopped && !settled}
        onClick={change.run}
      >
        {status === 'found' ? t.turnOn : stopped ? t.unfreeze : t.freeze}
      </Button>
    </>
  );
}

function Standing({ card }: { card: CardView }): ReactNode {
  const t = useText(text);
  const { status, offer } = card;
  if (isStopping(card)) return <Notice tone="warn">{t.stoppingAbout}</Notice>;
  if (status === 'frozen') return <Notice icon={Snowflake}>{t.frozenAbout}</Notice>;
  if (status === 'revoked') return <Notice icon={Ban}>{t.revokedAbout}</Notice>;
  if (status === 'found') return <Notice tone="warn">{t.foundAbout}</Notice>;
  if (status === 'no-companion')
    return (
      <Notice
        tone="warn"
        actions={
          <Button compact to="/away">
            {t.seeCompanion}
          </Button>
        }
      >
        {t.noCompanionAbout}
      </Notice>
    );
  if (status === 'unreachable')
    return (
      <Notice
        tone="warn"
        title={t.statuses.unreachable}
        actions={
          <Button compact to={pathTo('offer', card.id)}>
            {t.seeWhy}
          </Button>
        }
      />
    );
  return offer.awaitingNode && <Notice tone="warn">{t.changing}</Notice>;
}

function PretendTap({ id }: { id: string }): ReactNode {
  const t = useText(text);
  const tap = useAction(async () => {
    const tapped = await wallet.cards.pretendTap(id);
    await wallet.sync({ history: false });
    await chargeAtPracticeShop(tapped);
    announce(t.pretendPaid);
  });
  return (
    <>
      <Button kind="honey" compact icon={Store} busy={tap.busy} onClick={tap.run}>
        {t.pretend}
      </Button>
      <FailureNotice failure={tap.failure} />
    </>
  );
}

function Spending({ id }: { id: string }): ReactNode {
  const t = useText(text);
  const payments = usePayments({ cardId: id }, 5);
  return (
    <Section title={t.payments}>
      <AwaitRows paged={payments} empty={<p className="card muted small">{t.noPayments}</p>}>
        {(rows) => <PaymentList payments={rows} />}
      </AwaitRows>
    </Section>
  );
}

function Manage({ card }: { card: CardView }): ReactNode {
  const t = useText(text);
  const words = useAmountWords();
  const [sheet, setSheet] = useState<'limits' | 'read'>();
  const revoke = useAction(() => wallet.offers.revoke(card.id).then(() => scrollTo(0, 0)));
  const close = (): void => setSheet(undefined);
  const live = card.status !== 'revoked';
  return (
    <Section title={t.manage}>
      <List>
        {live && (
          <>
            <Row
              icon={Gauge}
              title={t.dailyLimit}
              detail={words(card.dailyLimitMsat)}
              onClick={() => setSheet('limits')}
            />
            <Row
              icon={Gauge}
              title={t.tapLimit}
              detail={card.tapLimitMsat === undefined ? t.noLimit : words(card.tapLimitMsat)}
              onClick={() => setSheet('limits')}
            />
          </>
        )}
        {live && card.uid !== undefined && (card.status === 'unlinked' || nfcSupport() === 'available') && (
          <Row icon={Nfc} title={t.read} detail={t.readAbout} onClick={() => setSheet('read')} />
        )}
        <Row icon={Undo2} title={t.asOffer} detail={t.asOfferAbout} to={pathTo('offer', card.id)} />
        {live && <Row icon={Ban} tone="bad" title={t.revoke} detail={t.revokeAbout} onClick={revoke.run} />}
      </List>
      <FailureNotice failure={revoke.failure} />
      {sheet === 'limits' && <LimitsSheet card={card} onClose={close} />}
      {sheet === 'read' && <ReadCard onClose={close} />}
    </Section>
  );
}
