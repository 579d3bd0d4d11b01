import { PlugZap, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { WalletStatus } from '../../../core/wallet/home/nodes.ts';
import { Button } from '../../components/button.tsx';
import { Empty, Notice } from '../../components/feedback.tsx';
import { useStatus } from '../../state/status.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { text } from './text.ts';

export function linkState({ home, link }: WalletStatus): keyof typeof text.en.links {
  if (!home) return 'none';
  return link?.state === 'online' || link?.state === 'connecting' ? link.state : 'offline';
}

/** Stays true while a lost link is being redialled, so that a screen does not flicker with each try. */
export function useIsOffline(): boolean {
  return useStatus(({ status, lost }) => lost || (status !== undefined && !status.home));
}

export function LinkNotice({ about }: { about: string }): ReactNode {
  const t = useText(text);
  const { status, lost } = useStatus();
  if (!lost) return null;
  const contested = status?.link?.state === 'waiting' && status.link.contested;
  const actions = (
    <>
      <Button compact busy={status?.link?.state === 'connecting'} onClick={() => void wallet.wake()}>
        {t.retry}
      </Button>
      <Button compact to="/nodes">
        {t.why}
      </Button>
    </>
  );
  return (
    <Notice tone="warn" icon={WifiOff} title={t.outOfReach} actions={actions}>
      {contested ? t.contested : about}
    </Notice>
  );
}

export function NeedsNode(): ReactNode {
  const t = useText(text);
  const connect = (
    <Button kind="primary" to="/connect">
      {t.connect}
    </Button>
  );
  return (
    <Empty icon={PlugZap} title={t.noNode} actions={connect}>
      {t.noNodeAbout}
    </Empty>
  );
}
