import { Moon, RefreshCw, Server, ShieldCheck, Smartphone } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../components/button.tsx';
import { Copyable } from '../../components/copy.tsx';
import { Await, Empty, FailureNotice, Notice } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Card, Screen, Section } from '../../components/screen.tsx';
import { ConfirmSheet } from '../../components/sheet.tsx';
import { useAction } from '../../state/async.ts';
import { useNetwork } from '../../state/session.ts';
import { useStatus } from '../../state/status.ts';
import { toast } from '../../state/toasts.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { LinkNotice, NeedsNode, useLinkState } from '../home/link-status.tsx';
import { useIsPaired } from './answerer.ts';
import { text } from './text.ts';

const TONES = { absent: 'plain', available: 'plain', active: 'good', stopped: 'warn' } as const;

export default function Away(): ReactNode {
  const t = useText(text);
  const [link, isPaired] = [useLinkState(), useIsPaired()];
  const sharesLink = useStatus(({ status }) => status?.device?.ownLink === false);
  const [turningOff, setTurningOff] = useState(false);
  const loaded = useWallet(() => wallet.offers.pluginStatus(), ['status']);
  const turnOn = useAction(async () => {
    toast(t.handedOver((await wallet.offers.delegate()).offers));
    loaded.reload();
  });
  const check = useAction(async () => {
    if (['absent', 'stopped'].includes(await wallet.offers.pluginStatus())) toast(t.notFound);
    loaded.reload();
  });
  if (link === 'none' || link === 'offline')
    return (
      <Screen title={t.title} back="/settings">
        {link === 'none' ? <NeedsNode /> : <LinkNotice about={t.warning.unconfirmedAbout} />}
        {link === 'offline' && isPaired && <StartCommands />}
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
            <Empty
              icon={Moon}
              tone={TONES[status]}
              title={status === 'stopped' && isPaired ? t.companionStopped : t.states[status].title}
            >
              {t.states[status].about}
            </Empty>
            {!isRunning && <StartCommands />}
            {sharesLink && <PairAgain />}
            <Notice icon={ShieldCheck}>{t.trust}</Notice>
            {status !== 'active' && (
              <Section title={t.without}>
                <List>
                  <Row icon={Server} title={t.nodeOffer} detail={t.nodeOfferAbout} to="/new-offer/node" />
                </List>
              </Section>
            )}
            {(status === 'active' || status === 'stopped') && (
              <Button onClick={() => setTurningOff(true)}>{t.turnOff}</Button>
            )}
          </>
        )}
      </Await>
      <FailureNotice failure={turnOn.failure ?? check.failure} />
      {turningOff && (
        <ConfirmSheet
          danger
          title={t.turnOffTitle}
          action={t.turnOff}
          onConfirm={() => wallet.offers.undelegate().then(loaded.reload)}
          onClose={() => setTurningOff(false)}
        >
          <p>{t.turnOffAbout}</p>
        </ConfirmSheet>
      )}
    </Screen>
  );
}

function PairAgain(): ReactNode {
  const t = useText(text);
  const pair = (
    <Button compact to="/connect">
      {t.pairAgain}
    </Button>
  );
  return (
    <Notice icon={Smartphone} title={t.sharedLink} actions={pair}>
      {t.sharedLinkAbout}
    </Notice>
  );
}

function StartCommands(): ReactNode {
  const t = useText(text);
  const [network, isPaired] = [useNetwork(), useIsPaired()];
  const flag = network === 'mainnet' ? '' : ` --network=${network}`;
  return (
    <Section title={t.start}>
      <Card className="tight">
        <p className="small">{t.startAbout}</p>
        <Copyable label={t.companionCommand} value="tender companion" />
        {!isPaired && (
          <>
            <p className="small">{t.pluginAlone}</p>
            <Copyable
              label={t.command}
              value={`lightning-cli${flag} plugin start "$(command -v tender-plugin)"`}
            />
          </>
        )}
      </Card>
    </Section>
  );
}
