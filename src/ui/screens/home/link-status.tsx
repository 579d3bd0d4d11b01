import { PlugZap, WifiOff } from 'lucide-react';
import type { ReactNode } from 'react';

import { Button } from '../../components/button.tsx';
import { Empty, Notice } from '../../components/feedback.tsx';
import { useStatus } from '../../state/status.ts';
import { wallet } from '../../state/wallet.ts';
import { useText } from '../../text/catalogue.ts';
import { useIsPaired } from '../away/answerer.ts';
import { text } from './text.ts';

/** Stays `offline` while a lost link is being redialled, so that a screen does not flicker with each try. */
export function useLinkState(): keyof typeof text.en.links {
  return useStatus(({ status, lost }) => {
    if (!status) return 'connecting';
    if (!status.home) return 'none';
    const state = status.link?.state;
    return !lost && (state === 'online' || state === 'connecting') ? state : 'offline';
  });
}

export function useIsOffline(): boolean {
  return ['offline', 'none'].includes(useLinkState());
}

export function LinkNotice({ about }: { about: string }): ReactNode {
  const t = useText(text);
  const { status, lost } = useStatus();
  const isPaired = useIsPaired();
  if (!lost) return null;
  // A paired device reaches its node through the companion.
  const blamesCompanion = isPaired && navigator.onLine && lost.failure.code === 'SocketFailed';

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
    <Notice
      tone="warn"
      icon={WifiOff}
      title={blamesCompanion ? t.companionSilent : t.outOfReach}
      actions={actions}
    >
      {lost.contested ? t.contested : blamesCompanion ? t.companionSilentAbout : about}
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
