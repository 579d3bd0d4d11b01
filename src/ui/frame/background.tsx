// What goes on behind every screen while the wallet is unlocked. It loads after the lock screen.

import { type ReactNode, useEffect, useState } from 'react';
import { useRate } from '../amounts/rate.ts';
import { useLaunchInput } from '../device/launch.ts';
import { navigate } from '../routing/router.ts';
import { Arrival } from '../screens/arrival/arrival.tsx';
import { linkState } from '../screens/home/link-status.tsx';
import { text as homeText } from '../screens/home/text.ts';
import { followPracticeNode } from '../screens/practice/connect.ts';
import { usePreferences } from '../state/preferences.ts';
import { isPractice } from '../state/session.ts';
import { setStatus, useStatus } from '../state/status.ts';
import { announce } from '../state/toasts.ts';
import { useRevision, useWallet, wallet } from '../state/wallet.ts';
import { useLoad } from '../state/async.ts';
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
  const state = useStatus(({ status: known, lost }) => (lost ? 'offline' : known && linkState(known)));
  useEffect(() => {
    if (state === 'online' || state === 'offline') announce(textNow(homeText).links[state]);
  }, [state]);
}

function useExchangeRate(): void {
  const currency = usePreferences((preferences) => preferences.currency);
  const [minutes, setMinutes] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setMinutes((count) => count + 1), RATE_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  const rate = useLoad(
    async () => (currency ? wallet.rate(currency) : undefined),
    currency,
    minutes + useRevision(['status']),
  ).value;
  useEffect(() => useRate.setState({ rate: rate && { ...rate, time: secondsOf(rate.at) } }), [rate]);
}
