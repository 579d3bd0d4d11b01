import { Repeat } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Subscription } from '../../../core/wallet/subscriptions/subscriptions.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Await, Empty } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { isRunning, TONES, useSubscriptions } from './standing.ts';
import { text } from './text.ts';

export default function Subscriptions(): ReactNode {
  const t = useText(text);
  const loaded = useSubscriptions();
  return (
    <Screen title={t.title} back="/settings">
      <Await loaded={loaded}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon={Repeat} title={t.emptyTitle}>
              {t.emptyAbout}
            </Empty>
          ) : (
            <List>
              {all
                .toSorted((a, b) => Number(isRunning(b)) - Number(isRunning(a)))
                .map((each) => (
                  <SubscriptionRow key={each.id} subscription={each} />
                ))}
            </List>
          )
        }
      </Await>
    </Screen>
  );
}

function SubscriptionRow({
  subscription: { id, status, terms, payee, next, lastAmountMsat },
}: {
  subscription: Subscription;
}): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const isPaidUp = status === 'upcoming' || status === 'payable';
  return (
    <Row
      icon={Repeat}
      tone={TONES[status]}
      title={<Untrusted text={terms.description || payee || t.one} />}
      detail={isPaidUp ? t.nextOn(formats.moment(next.start)) : t.statuses[status]}
      value={lastAmountMsat !== undefined && <Amount msat={lastAmountMsat} />}
      to={pathTo('subscription', id)}
    />
  );
}
