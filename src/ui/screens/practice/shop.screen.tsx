import { Coffee, Coins, FileText, Heart, Repeat, ShoppingBasket, Unplug } from 'lucide-react';
import type { ReactNode } from 'react';
import { Await, Empty, FailureNotice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen } from '../../components/screen.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { findPracticeNode, shopInvoice } from '../../state/practice.ts';
import { isPractice } from '../../state/session.ts';
import { useText } from '../../text/catalogue.ts';
import { startPaying } from '../pay/start.ts';
import { text } from './text.ts';

const ICONS = { fixed: Coffee, any: Heart, quantity: ShoppingBasket, currency: Coins, recurring: Repeat };

export default function Shop(): ReactNode {
  const t = useText(text);
  const loaded = useLoad(findPracticeNode);
  const buy = useAction(async (offer?: string) => startPaying({ text: offer ?? (await shopInvoice()) }));
  return (
    <Screen title={t.shop} back="/">
      <Await loaded={loaded}>
        {(node) =>
          node && isPractice ? (
            <>
              <p className="muted">{t.shopAbout}</p>
              <List>
                {node.shop.map(({ kind, name, offer }) => (
                  <Row
                    key={offer}
                    icon={ICONS[kind]}
                    title={name}
                    detail={t.kinds[kind]}
                    onClick={() => buy.run(offer)}
                  />
                ))}
                <Row icon={FileText} title={t.bill} detail={t.billAbout} onClick={buy.run} />
              </List>
              <FailureNotice failure={buy.failure} />
            </>
          ) : (
            <Empty icon={Unplug} tone="plain" title={t.closed}>
              {t.closedAbout}
            </Empty>
          )
        }
      </Await>
    </Screen>
  );
}
