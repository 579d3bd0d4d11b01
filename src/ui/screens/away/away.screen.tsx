import { Moon, RefreshCw, Server, ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Await, Empty, FailureNotice, Notice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { useAction } from '../../state/async.ts';
import { useNetwork } from '../../state/session.ts';
import { toast } from '../../state/toasts.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { NeedsNode, useLinkState } from '../home/link-status.tsx';
import { text } from './text.ts';

const TONES = { absent: 'plain', available: 'good', active: 'good', stopped: 'warn' } as const;

export default function Away(): ReactNode {
  const t = useText(text);
  const link = useLinkState();
  const loaded = useWallet(() => wallet.offers.pluginStatus(), ['status']);
  const turnOn = useAction(async () => {
    toast(t.handedOver((await wallet.offers.delegate()).offers));
    loaded.reload();
  });
  const check = useAction(async () => {
    if (['absent', 'stopped'].includes(await wallet.offers.pluginStatus())) toast(t.notFound);
    loaded.reload();
  });
  if (link === 'none')
    return (
      <Screen title={t.title} back="/settings">
        <NeedsNode />
      </Screen>
    );
  const isRunning = loaded.value === 'available' || loaded.value === 'active';
  const footer =
    loaded.value === 'available' ? (
      <Button kind="primary" busy={turnOn.busy} onClick={turnOn.run}>
        {t.turnOn}
      </Button>
    ) : (
      loaded.ready &&
      !isRunning && (
        <Button icon={RefreshCw} busy={check.busy} onClick={check.run}>
          {t.check}
        </Button>
      )
    );
  return (
    <Screen title={t.title} back="/settings" footer={footer}>
      <Await loaded={loaded}>
        {(status) => (
          <>
            <Empty icon={Moon} tone={TONES[status]} title={t.states[status].title}>
              {t.states[status].about}
            </Empty>
            {!isRunning && <StartCommand />}
            <Notice icon={ShieldCheck}>{t.trust}</Notice>
            {!isRunning && (
              <Section title={t.without}>
                <List>
                  <Row icon={Server} title={t.nodeOffer} detail={t.nodeOfferAbout} to="/new-offer/node" />
                </List>
              </Section>
            )}
          </>
        )}
      </Await>
      <FailureNotice failure={turnOn.failure ?? check.failure} />
    </Screen>
  );
}

function StartCommand(): ReactNode {
  const t = useText(text);
  const network = useNetwork();
  const flag = network === 'mainnet' ? '' : ` --network=${network}`;
  return (
    <Section title={t.start}>
      <Card className="tight">
        <p className="small">{t.startAbout}</p>
        <Copyable
          label={t.command}
          value={`lightning-cli${flag} plugin start "$(command -v tender-plugin)"`}
        />
      </Card>
    </Section>
  );
}
