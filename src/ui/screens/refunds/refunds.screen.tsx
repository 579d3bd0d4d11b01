import { Plus, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Refund } from '../../../core/wallet/refunds/publish.ts';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { Await, Empty } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { pathTo } from '../../routing/router.ts';
import { useText } from '../../text/catalogue.ts';
import { TONES, useRefunds } from './standing.ts';
import { text } from './text.ts';

export default function Refunds(): ReactNode {
  const t = useText(text);
  const loaded = useRefunds();
  return (
    <Screen
      title={t.title}
      back="/settings"
      footer={
        <Button kind="primary" icon={Plus} to="/new-refund">
          {t.add}
        </Button>
      }
    >
      <Await loaded={loaded}>
        {(refunds) =>
          refunds.length === 0 ? (
            <Empty icon={Undo2} title={t.emptyTitle}>
              {t.emptyAbout}
            </Empty>
          ) : (
            <List>
              {refunds.map((refund) => (
                <RefundRow key={refund.id} refund={refund} />
              ))}
            </List>
          )
        }
      </Await>
    </Screen>
  );
}

export function RefundRow({
  refund: { id, status, description, amountMsat },
}: {
  refund: Refund;
}): ReactNode {
  const t = useText(text);
  return (
    <Row
      icon={Undo2}
      tone={TONES[status]}
      title={<Untrusted text={description || t.refund} />}
      detail={t.statuses[status]}
      value={<Amount msat={amountMsat} />}
      to={pathTo('refund', id)}
    />
  );
}
