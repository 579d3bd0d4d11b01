import { KeyRound, RefreshCw, Signature, SquareTerminal } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { Reply } from '../../../core/node/methods/index.ts';
import { Button, IconButton } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Badge, FailureNotice } from '../../components/feedback.tsx';
import { Fact, Facts, List, Row } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useLoad } from '../../state/async.ts';
import { useRevision, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useFormats } from '../../text/formats.ts';
import { Channels } from './channels.tsx';
import { Funds } from './funds.tsx';
import { Peers } from './peers.tsx';
import { AwaitNode } from './permission.tsx';
import { text } from './text.ts';
import './node.css';

/** The node does not announce blocks or deposits to the wallet. */
const REFRESH_EVERY = 15_000;

export default function Node(): ReactNode {
  const t = useText(text);
  const [refreshes, setRefreshes] = useState(0);
  const revision = useRevision(['status', 'balance']) + refreshes;
  const info = useLoad(wallet.node.info, '', revision);
  const refresh = (): void => setRefreshes((count) => count + 1);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setRefreshes((count) => count + 1), REFRESH_EVERY);
    return () => clearInterval(timer);
  }, []);
  // Without a link every section would fail alike, and once is enough.
  const failure = info.failure?.code === 'RuneRefused' ? undefined : info.failure;
  return (
    <Screen
      title={t.title}
      back="/settings"
      actions={<IconButton icon={RefreshCw} label={t.refresh} onClick={refresh} />}
    >
      {failure?.code === 'NoNode' ? (
        <Button kind="primary" to="/connect">
          {t.connectNode}
        </Button>
      ) : failure ? (
        <FailureNotice failure={failure} onRetry={refresh} />
      ) : (
        <AwaitNode loaded={info}>{(value) => <Status info={value} />}</AwaitNode>
      )}
      {!failure && (info.ready || info.failure) && (
        <>
          <Channels revision={revision} />
          <Funds revision={revision} />
          <Peers revision={revision} />
        </>
      )}
      <Section title={t.tools}>
        <List>
          <Row icon={KeyRound} title={t.rune} detail={t.runeAbout} to="/rune" />
          <Row icon={SquareTerminal} title={t.console} to="/console" />
          <Row icon={Signature} title={t.messages} to="/messages" />
        </List>
      </Section>
    </Screen>
  );
}

function Status({ info }: { info: Reply<'getinfo'> }): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const isBehind = info.warning_bitcoind_sync ?? info.warning_lightningd_sync;
  return (
    <Card>
      <div className="node-name cluster">
        <span className="node-colour" style={{ background: `#${info.color}` }} />
        <h2 className="grow">
          <Untrusted text={info.alias} />
        </h2>
        <Badge tone={isBehind ? 'warn' : 'good'}>{isBehind ? t.catchingUp : t.inSync}</Badge>
      </div>
      <Copyable label={t.nodeId} value={info.id} short />
      <Facts>
        <Fact label={t.network}>
          <Untrusted text={info.network} />
        </Fact>
        <Fact label={t.block}>{formats.number(info.blockheight)}</Fact>
        <Fact label={t.version}>
          <Untrusted text={info.version} />
        </Fact>
      </Facts>
    </Card>
  );
}
