import { Clock, Repeat } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DraftIntent, Intent } from '../../../core/wallet/records/intent.ts';
import { api } from '../../../workers/client.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useAction, useLoad } from '../../state/async.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { startPaying } from '../pay/start.ts';
import { RefundRow } from '../refunds/refunds.screen.tsx';
import { useRefunds } from '../refunds/standing.ts';
import { useSubscriptions } from '../subscriptions/standing.ts';
import { text } from './text.ts';

function isShownNowhereElse(intent: Intent): boolean {
  if (intent.status === 'draft') return true;
  // A keysend has no hash until the node has made one, so it is not yet in the history.
  if (intent.status !== 'quoted') return intent.quote.paymentHash === undefined;
  return !intent.quote.series?.counter && !intent.order.text.startsWith('lnr');
}

/** Saved payments, subscriptions that are due, and codes that can still take money out. */
export function Unfinished(): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const [opened, setOpened] = useState<DraftIntent>();
  const intents = useWallet(() => wallet.payments.open(), ['payments']).value ?? [];
  const subscriptions = useSubscriptions().value ?? [];
  const refunds = useRefunds().value?.filter(({ status }) => status === 'open') ?? [];
  const unsent = intents.filter(isShownNowhereElse);
  const due = subscriptions.filter(({ status }) => status === 'due');
  if (unsent.length + due.length + refunds.length === 0) return null;
  return (
    <Section title={t.waiting}>
      <List>
        {due.map(({ id, terms }) => (
          <Row
            key={id}
            icon={Repeat}
            tone="warn"
            title={<Untrusted text={terms.description || t.subscription} />}
            detail={t.due}
            to={pathTo('subscription', id)}
          />
        ))}
        {refunds.map((refund) => (
          <RefundRow key={refund.id} refund={refund} />
        ))}
        {unsent.map((intent) => {
          const { amountMsat } = intent.status === 'draft' ? intent.order : intent.quote;
          return (
            <Row
              key={intent.id}
              icon={Clock}
              tone="warn"
              title={
                intent.status === 'draft' ? (
                  <DraftName code={intent.order.text} />
                ) : (
                  <Untrusted
                    text={
                      intent.quote.description || (intent.status === 'pending' ? t.payment : t.savedPayment)
                    }
                  />
                )
              }
              detail={`${intent.status === 'pending' ? t.pending : t.notSent} · ${formats.moment(secondsOf(intent.createdAt))}`}
              value={amountMsat !== undefined && <Amount msat={amountMsat} />}
              {...(intent.status === 'draft'
                ? { onClick: () => setOpened(intent) }
                : { to: pathTo('confirm', intent.id) })}
            />
          );
        })}
      </List>
      {opened && <DraftSheet draft={opened} onClose={() => setOpened(undefined)} />}
    </Section>
  );
}

/** Read from the code alone, so that showing a draft looks no name up. */
function DraftName({ code }: { code: string }): ReactNode {
  const t = useText(text);
  const scanned = useLoad(() => api.tools.decode(code), code).value;
  const name =
    scanned?.type === 'offer'
      ? scanned.offer.offer_description
      : scanned?.type === 'bolt11'
        ? scanned.invoice.description
        : scanned?.type === 'name' && scanned.text;
  return <Untrusted text={name || t.savedPayment} />;
}

function DraftSheet({ draft, onClose }: { draft: DraftIntent; onClose: () => void }): ReactNode {
  const t = useText(text);
  const resume = useAction(() => startPaying(draft.order, { draftId: draft.id }));
  const discard = useAction(() => wallet.payments.discard(draft.id).then(onClose));
  return (
    <Sheet title={t.savedPayment} onClose={onClose}>
      <p>{t.savedAbout}</p>
      <FailureNotice failure={resume.failure ?? discard.failure} />
      <div className="columns">
        <Button kind="danger" onClick={discard.run}>
          {t.discard}
        </Button>
        <Button kind="primary" busy={resume.busy} onClick={resume.run}>
          {t.resume}
        </Button>
      </div>
    </Sheet>
  );
}
