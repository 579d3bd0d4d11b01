import { ArrowDownLeft, Eye, EyeOff, HandCoins, Lock, ScanLine, Sprout, Store } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { api } from '../../../workers/client.ts';
import { Amount, Price } from '../../amounts/amount.tsx';
import { wholeSats } from '../../amounts/units.ts';
import { Banknote } from '../../components/banknote.tsx';
import { Button, IconButton } from '../../components/button.tsx';
import { Empty } from '../../components/feedback.tsx';
import { List, Row } from '../../components/list.tsx';
import { Screen, Section } from '../../components/screen.tsx';
import { Untrusted } from '../../components/untrusted.tsx';
import { Link } from '../../routing/link.tsx';
import { useLoad } from '../../state/async.ts';
import { setPreferences, usePreferences } from '../../state/preferences.ts';
import { isPractice, useNetwork } from '../../state/session.ts';
import { useStatus } from '../../state/status.ts';
import { useWallet, wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { secondsOf, useFormats } from '../../text/formats.ts';
import { PaymentList } from '../activity/payment-list.tsx';
import { StoppedNotice } from '../away/stopped-notice.tsx';
import { Banners } from './banners.tsx';
import { LinkNotice, NeedsNode, useLinkState } from './link-status.tsx';
import { text } from './text.ts';
import { Unfinished } from './unfinished.tsx';
import './home.css';

export default function Home(): ReactNode {
  const t = useText(text);
  const { status } = useStatus();
  const footer = (
    <div className="columns">
      <Button icon={ArrowDownLeft} to="/receive">
        {t.receive}
      </Button>
      <Button kind="primary" icon={ScanLine} to="/scan">
        {t.scan}
      </Button>
    </div>
  );
  const lock = !isPractice && (
    <IconButton icon={Lock} label={t.lock} onClick={() => void api.session.lock()} />
  );
  const withCode = useIsWide() && status?.home !== undefined;
  const content = (
    <>
      {status && (status.home ? <Balance /> : <NeedsNode />)}
      {withCode && footer}
      <LinkNotice about={t.offlineAbout} />
      <StoppedNotice />
      <Unfinished />
      {status?.home && isPractice && (
        <List>
          <Row icon={HandCoins} tone="warn" title={t.getPaid} detail={t.getPaidAbout} to="/receive" />
          <Row icon={Store} tone="warn" title={t.shop} detail={t.shopAbout} to="/shop" />
        </List>
      )}
      <Banners />
      {status?.home && <Recent />}
    </>
  );
  if (!withCode)
    return (
      <Screen title="Tender" actions={lock} footer={footer}>
        {content}
      </Screen>
    );
  return (
    <Screen title={t.home} actions={lock} wide>
      <div className="home-columns">
        <div className="stack">{content}</div>
        <MyCode />
      </div>
    </Screen>
  );
}

const WIDE = matchMedia('(min-width: 72em)');

function watchWidth(changed: () => void): () => void {
  WIDE.addEventListener('change', changed);
  return () => WIDE.removeEventListener('change', changed);
}

function useIsWide(): boolean {
  return useSyncExternalStore(watchWidth, () => WIDE.matches);
}

/** Only a desktop has room for it, so a phone does not load it with the home screen. */
function MyCode(): ReactNode {
  const Panel = useLoad(() => import('./code-column.tsx')).value?.CodeColumn;
  return Panel && <Panel />;
}

function Balance(): ReactNode {
  const t = useText(text);
  const formats = useFormats();
  const { status } = useStatus();
  const balance = useWallet(() => wallet.balance(), ['balance', 'status']).value;
  const hidden = usePreferences((preferences) => preferences.hideBalance);
  const network = useNetwork();
  const state = useLinkState();
  const shown = hidden ? undefined : balance;
  return (
    <Banknote className="balance">
      <div className="balance-top">
        <h2 className="muted small">
          {isPractice ? t.practiceBalance : network === 'mainnet' ? t.balance : t.testBalance(network)}
        </h2>
        <IconButton
          icon={hidden ? EyeOff : Eye}
          label={t.hide}
          pressed={hidden}
          onClick={() => setPreferences({ hideBalance: !hidden })}
        />
      </div>
      {shown ? (
        <Amount large msat={wholeSats(shown.totalMsat)} />
      ) : (
        <span className="amount large">{hidden ? '••••' : '–'}</span>
      )}
      {shown && <Price msat={shown.totalMsat} />}
      <Link to="/nodes" className="link-state small" data-state={state}>
        <span>
          {t.links[state]}
          {state === 'online' && status?.home?.alias && (
            <>
              {' · '}
              <Untrusted text={status.home.alias} />
            </>
          )}
          {state === 'offline' && balance && ` · ${t.asOf(formats.moment(secondsOf(balance.at)))}`}
        </span>
      </Link>
    </Banknote>
  );
}

function Recent(): ReactNode {
  const t = useText(text);
  const masked = usePreferences((preferences) => preferences.hideBalance);
  const payments = useWallet(() => wallet.activity.page({ limit: 5 }), ['activity']).value?.payments;
  if (!payments) return null;
  if (payments.length === 0)
    return (
      !isPractice && (
        <Empty icon={Sprout} title={t.ready}>
          {t.readyAbout}
        </Empty>
      )
    );
  return (
    <Section title={t.recent} action={<Link to="/activity">{t.seeAll}</Link>}>
      <PaymentList payments={payments} masked={masked} />
    </Section>
  );
}
