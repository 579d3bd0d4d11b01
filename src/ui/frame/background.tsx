// What goes on behind every screen while the wallet is unlocked. It loads after the lock screen.

import { type ReactNode, useEffect } from 'react';
import { useRate } from '../amounts/rate.ts';
import { useLaunchInput } from '../device/launch.ts';
import { navigate } from '../routing/router.ts';
import { Arrival } from '../screens/arrival/arrival.tsx';
import { useLinkState } from '../screens/home/link-status.tsx';
import { text as homeText } from '../screens/home/text.ts';
import { followPracticeNode } from '../screens/practice/connect.ts';
import { usePreferences } from '../state/preferences.ts';
import { isPractice } from '../state/session.ts';
import { setStatus } from '../state/status.ts';
import { announce } from '../state/toasts.ts';
import { useRevision, useWallet, wallet } from '../state/wallet.ts';
import { useLoad, useTicks } from '../state/async.ts';
import { textNow } from '../text/catalogue.ts';
import { secondsOf } from '../text/formats.ts';

const RATE_EVERY_MS = 60_000;

export function Background(): ReactNode {
  useLinkStatus();
  useExchangeRate();
  const launched = useLaunchInput(({ input }) => input !== undefined);
  useEffect(() => {
    if (launched) navigate('/scan');
  }, [launched]);
  useEffect(() => {
    if (isPractice) followPracticeNode().catch(() => undefined);
  }, []);
  return <Arrival />;
}

function useLinkStatus(): void {
  const status = useWallet(() => wallet.status(), ['status']).value;
  useEffect(() => setStatus(status), [status]);
  useEffect(() => () => setStatus(undefined), []);
  const state = useLinkState();
  useEffect(() => {
    if (state === 'online' || state === 'offline') announce(textNow(homeText).links[state]);
  }, [state]);
}

function useExchangeRate(): void {
  const currency = usePreferences((preferences) => preferences.currency);
  const { value: rate, failure } = useLoad(
    async () => (currency ? wallet.rate(currency) : undefined),
    currency,
    useTicks(RATE_EVERY_MS) + useRevision(['status']),
  );
  useEffect(
    () => useRate.setState({ rate: rate && { ...rate, time: secondsOf(rate.at) }, failure }),
    [rate, failure],
  );
}
