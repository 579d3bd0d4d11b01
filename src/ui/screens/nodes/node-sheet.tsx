import { type ReactNode, useState } from 'react';
import type { NodeSummary } from '../../../core/wallet/home/nodes.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { FailureNotice } from '../../components/feedback.tsx';
import { Fact, Facts } from '../../components/list.tsx';
import { Sheet } from '../../components/sheet.tsx';
import { navigate } from '../../routing/router.ts';
import { useAction } from '../../state/async.ts';
import { useStatus } from '../../state/status.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated, plainText } from '../../text/plain-text.ts';
import { useConnectForm } from '../connect/form.ts';
import { ForgetSheet } from './forget-sheet.tsx';
import { text } from './text.ts';

export const nameOf = ({ alias, nodeId }: NodeSummary): string => plainText(alias) || abbreviated(nodeId);

export const addressOf = ({ endpoint }: NodeSummary): string =>
  endpoint.kind === 'websocket' ? endpoint.url : `${endpoint.host}:${endpoint.port}`;

export function editNode(node: NodeSummary): void {
  useConnectForm.setState({ address: `${node.nodeId}@${addressOf(node)}`, rune: '' });
  navigate('/connect');
}

export function NodeSheet({ node, onClose }: { node: NodeSummary; onClose: () => void }): ReactNode {
  const t = useText(text);
  const hasHome = useStatus(({ status }) => status?.home !== undefined);
  const [forgetting, setForgetting] = useState(false);
  const switchTo = useAction(() => wallet.nodes.switchTo(node.nodeId).then(onClose));
  if (forgetting) return <ForgetSheet nodeId={node.nodeId} onClose={onClose} />;
  return (
    <Sheet title={nameOf(node)} onClose={onClose}>
      <Facts>
        <Fact label={t.address}>{addressOf(node)}</Fact>
        <Fact label={t.nodeId}>
          <Copyable short label={t.nodeId} value={node.nodeId} />
        </Fact>
      </Facts>
      {!node.isHome && hasHome && <p className="muted small">{t.useAbout}</p>}
      <FailureNotice failure={switchTo.failure} />
      <div className="stack tight">
        {!node.isHome && (
          <Button kind="primary" busy={switchTo.busy} onClick={switchTo.run}>
            {t.use}
          </Button>
        )}
        <Button onClick={() => editNode(node)}>{t.edit}</Button>
        <Button kind="danger" onClick={() => setForgetting(true)}>
          {t.forget}
        </Button>
      </div>
    </Sheet>
  );
}
