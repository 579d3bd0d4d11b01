import { Globe, Plus, Server } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { NodeSummary } from '../../../core/wallet/home/nodes.ts';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Badge, FailureNotice } from '../../components/feedback.tsx';
import { Toggle } from '../../components/fields.tsx';
import { Disclosure, Fact, Facts, List, Row } from '../../components/list.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { useAction, useLoad } from '../../state/async.ts';
import { isPractice } from '../../state/session.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { abbreviated } from '../../text/plain-text.ts';
import { NetworkField } from '../connect/rune-command.tsx';
import { NeedsNode } from '../home/link-status.tsx';
import { text as homeText } from '../home/text.ts';
import { useOffers } from '../offers/book.ts';
import { StoppedOffers } from '../offers/standing.tsx';
import { HomeNode } from './home-node.tsx';
import { addressOf, nameOf, NodeSheet } from './node-sheet.tsx';
import { text } from './text.ts';

export default function Nodes(): ReactNode {
  const t = useText(text);
  const { status } = useStatus();
  const nodes = useWallet(() => wallet.nodes.list(), ['status']).value ?? [];
  const offers = useOffers({ cardsOnly: false });
  const [opened, setOpened] = useState<NodeSummary>();
  const add = status?.home && !isPractice && (
    <Button icon={Plus} to="/connect">
      {t.add}
    </Button>
  );
  return (
    <Screen title={t.title} back="/settings" footer={add}>
      {status && (status.home ? <HomeNode home={status.home} status={status} /> : <NeedsNode />)}
      <StoppedOffers offers={offers.rows} linked />
      {nodes.length > 0 && (
        <Section title={t.saved}>
          <List>
            {nodes.map((node) => (
              <Row
                key={node.nodeId}
                icon={Server}
                tone={node.isHome ? undefined : 'plain'}
                title={<Untrusted text={nameOf(node)} />}
                detail={addressOf(node)}
                value={node.isHome && <Badge tone="good">{t.inUse}</Badge>}
                onClick={() => setOpened(node)}
              />
            ))}
          </List>
        </Section>
      )}
      <Introducers />
      <Disclosure title={t.advanced}>
        <Advanced />
      </Disclosure>
      {opened && <NodeSheet node={opened} onClose={() => setOpened(undefined)} />}
    </Screen>
  );
}

function Introducers(): ReactNode {
  const t = useText(text);
  const { links } = useText(homeText);
  const introducers = useStatus(({ status }) => status?.introducers);
  if (!introducers?.length) return null;
  return (
    <Section title={t.introducers}>
      <List>
        {introducers.map(({ nodeId, link: { state } }) => (
          <Row
            key={nodeId}
            icon={Globe}
            tone={state === 'online' ? undefined : 'warn'}
            title={abbreviated(nodeId)}
            detail={links[state === 'online' || state === 'connecting' ? state : 'offline']}
          />
        ))}
      </List>
    </Section>
  );
}

function Advanced(): ReactNode {
  const t = useText(text);
  const id = useLoad(() => wallet.id()).value;
  const settings = useWallet(() => wallet.settings.get(), ['settings']).value;
  const pad = useAction(async (padTraffic: boolean) => {
    await wallet.settings.update({ padTraffic });
    // The setting applies from the next connection.
    await wallet.nodes.goOnline();
  });
  return (
    <>
      <Toggle label={t.pad} hint={t.padAbout} checked={settings?.padTraffic ?? false} onChange={pad.run} />
      <FailureNotice failure={pad.failure} />
      {!isPractice && <NetworkField hint={t.networkAbout} />}
      <Facts>
        <Fact label={t.walletId}>{id && <Copyable label={t.walletId} value={id} />}</Fact>
      </Facts>
    </>
  );
}
