import { ArrowDownToLine } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Amount } from '../../amounts/amount.tsx';
import { Button } from '../../components/button.tsx';
import { CodePanel } from '../../components/code-panel.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Card, Section } from '../../components/screen.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { AwaitNode } from './permission.tsx';
import { text } from './text.ts';

export function Funds({ revision }: { revision: number }): ReactNode {
  const t = useText(text);
  const funds = useLoad(wallet.node.funds, '', revision);
  const [isDepositing, setDepositing] = useState(false);
  return (
    <Section title={t.onChain}>
      <AwaitNode loaded={funds}>
        {({ confirmedMsat, pendingMsat }) => (
          <Card>
            <Facts>
              <Fact label={t.available}>
                <Amount msat={confirmedMsat} />
              </Fact>
              <Fact label={t.unconfirmed}>{pendingMsat > 0n && <Amount msat={pendingMsat} />}</Fact>
            </Facts>
          </Card>
        )}
      </AwaitNode>
      <Button icon={ArrowDownToLine} onClick={() => setDepositing(true)}>
        {t.deposit}
      </Button>
      {isDepositing && <Deposit onClose={() => setDepositing(false)} />}
    </Section>
  );
}

function Deposit({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText(text);
  const address = useLoad(wallet.node.depositAddress);
  return (
    <Sheet title={t.address} onClose={onClose}>
      <AwaitNode loaded={address}>
        {(bech32) => (
          <>
            <CodePanel code={`bitcoin:${bech32}`} label={t.address} />
            <Copyable label={t.address} value={bech32} />
            <p className="muted small">{t.addressAbout}</p>
          </>
        )}
      </AwaitNode>
    </Sheet>
  );
}
