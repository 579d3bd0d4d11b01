import { Server, Smartphone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { copyText } from '../../components/copy.tsx';
import { Badge } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useLoad } from '../../state/async.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { AwaitNode } from './permission.tsx';
import { text } from './text.ts';

const SHOWN_AT_FIRST = 6;

export function Peers({ revision }: { revision: number }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const report = useLoad(wallet.node.peers, '', revision);
  const walletId = useLoad(wallet.id).value;
  const [shown, setShown] = useState(SHOWN_AT_FIRST);
  const count = report.value?.length ?? 0;
  return (
    <Section title={t.peers}>
      <AwaitNode loaded={report}>
        {(peers) =>
          peers.length === 0 ? (
            <Card className="muted">{t.noPeers}</Card>
          ) : (
            <List>
              {peers.slice(0, shown).map(({ id, alias, connected }) => (
                <Row
                  key={id}
                  icon={id === walletId ? Smartphone : Server}
                  title={id === walletId ? t.thisWallet : <Untrusted text={alias ?? abbreviated(id, 6)} />}
                  detail={(id === walletId || alias) && abbreviated(id, 6)}
                  value={
                    <Badge tone={connected ? 'good' : 'plain'}>
                      {connected ? t.connected : t.disconnected}
                    </Badge>
                  }
                  onClick={() => void copyText(id)}
                />
              ))}
            </List>
          )
        }
      </AwaitNode>
      {count > shown && (
        <Button kind="quiet" onClick={() => setShown(Infinity)}>
          {t.showAll(formats.number(count))}
        </Button>
      )}
    </Section>
  );
}
