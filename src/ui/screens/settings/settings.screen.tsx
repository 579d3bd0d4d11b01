import {
  Bell,
  DatabaseBackup,
  Download,
  FlaskConical,
  Gauge,
  Moon,
  Palette,
  Repeat,
  ScanSearch,
  Server,
  ShieldCheck,
  Signature,
  SquareTerminal,
  Stethoscope,
  Undo2,
  Users,
  Waypoints,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { switchRealm } from '../../../workers/client.ts';
import { Button } from '../../components/button.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { useInstall } from '../../device/install.ts';
import { useLoad } from '../../state/async.ts';
import { findPracticeNode } from '../../state/practice.ts';
import { isPractice } from '../../state/session.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { plainText } from '../../text/plain-text.ts';
import { text as awayText } from '../away/text.ts';
import { useBackupState } from '../backup/backup-state.ts';
import { text as backupText } from '../backup/text.ts';
import { text as bannersText } from '../home/banners-text.ts';
import { useLinkState } from '../home/link-status.tsx';
import { text as homeText } from '../home/text.ts';
import { text } from './text.ts';

export default function Settings(): ReactNode {
  const t = useText(text);
  const mayPractise = useLoad(findPracticeNode).value !== undefined;
  return (
    <Screen title={t.title}>
      <WalletRows />
      <Section title={t.payments}>
        <List>
          <Row icon={Users} title={t.contacts} to="/contacts" />
          <Row icon={Repeat} title={t.subscriptions} to="/subscriptions" />
          <Row icon={Undo2} title={t.refunds} to="/refunds" />
          <Row icon={Gauge} title={t.limits} to="/limits" />
        </List>
      </Section>
      <DeviceRows />
      <Section title={t.tools}>
        <List>
          <Row icon={Stethoscope} tone="plain" title={t.doctor} to="/doctor" />
          <Row icon={Waypoints} tone="plain" title={t.nodeTools} to="/node" />
          <Row icon={ScanSearch} tone="plain" title={t.inspect} to="/inspect" />
          <Row icon={Signature} tone="plain" title={t.messages} to="/messages" />
          <Row icon={SquareTerminal} tone="plain" title={t.console} to="/console" />
        </List>
      </Section>
      {(isPractice || mayPractise) && (
        <Button
          kind="quiet"
          icon={FlaskConical}
          onClick={() => switchRealm(isPractice ? 'real' : 'practice')}
        >
          {isPractice ? t.leavePractice : t.practise}
        </Button>
      )}
    </Screen>
  );
}

function WalletRows(): ReactNode {
  const t = useText(text);
  const [{ links }, away, backups] = [useText(homeText), useText(awayText), useText(backupText)];
  const alias = useStatus(({ status }) => status?.home?.alias);
  const [link, backup] = [useLinkState(), useBackupState()];
  const plugin = useWallet(() => wallet.offers.pluginStatus(), [], link).value ?? 'absent';
  return (
    <Section title={t.wallet}>
      <List>
        <Row
          icon={Server}
          tone={link === 'offline' ? 'warn' : undefined}
          title={t.node}
          detail={alias ? `${links[link]} · ${plainText(alias)}` : links[link]}
          to="/nodes"
        />
        <Row
          icon={Moon}
          tone={plugin === 'stopped' ? 'warn' : undefined}
          title={t.away}
          detail={away.states[plugin].title}
          to="/away"
        />
        <Row
          icon={DatabaseBackup}
          tone={backup.state === 'failing' ? 'warn' : undefined}
          title={t.backup}
          detail={backups.states[backup.state]}
          to="/backup"
        />
        <Row icon={ShieldCheck} title={t.security} detail={t.securityAbout} to="/security" />
      </List>
    </Section>
  );
}

function DeviceRows(): ReactNode {
  const t = useText(text);
  const { installAbout } = useText(bannersText);
  const install = useInstall();
  return (
    <Section title={t.device}>
      <List>
        <Row icon={Palette} title={t.appearance} detail={t.appearanceAbout} to="/appearance" />
        <Row icon={Bell} title={t.notifications} detail={t.notificationsAbout} to="/notifications" />
        {install.state !== 'installed' && (
          <Row
            icon={Download}
            title={t.install}
            detail={installAbout[install.state]}
            onClick={install.state === 'offered' ? () => void install.prompt() : undefined}
          />
        )}
      </List>
    </Section>
  );
}
