// What goes on behind every screen while the wallet runs. It loads after the lock screen.

import { type ReactNode, useEffect } from 'react';
import { useRate } from '../amounts/rate.ts';
import { SaveSheet } from '../components/save-sheet.tsx';
import { useLaunchInput } from '../device/launch.ts';
import { navigate, useRoute } from '../routing/router.ts';
import { Arrival } from '../screens/arrival/arrival.tsx';
import { useLinkState } from '../screens/home/link-status.tsx';
import { text as homeText } from '../screens/home/text.ts';
import { QuestionSheet } from '../screens/pay/question-sheet.tsx';
import { usePushKeptFresh } from '../screens/notifications/push.ts';
import { followPracticeNode } from '../screens/practice/connect.ts';
import { usePreferences } from '../state/preferences.ts';
import { isPractice } from '../state/session.ts';
import { setStatus, useStatus } from '../state/status.ts';
import { announce } from '../state/toasts.ts';
import { useRevision, useWallet, wallet } from '../state/wallet.ts';
import { useLoad, useTicks } from '../state/async.ts';
import { textNow } from '../text/catalogue.ts';
import { secondsOf } from '../text/formats.ts';

const RATE_EVERY_MS = 60_000;

export function Background({ isTill }: { isTill: boolean }): ReactNode {
  useLinkStatus();
  useExchangeRate();
  return isTill ? null : <WhileUnlocked />;
}

/** A code that was scanned before there was a wallet waits until its node is connected, or put off. */
function useWaitingCode(): void {
  const launched = useLaunchInput(({ input }) => input !== undefined);
  const status = useStatus((state) => state.status);
  const isConnecting = useRoute(({ name }) => name === 'connect') && !status?.home;
  const isDue = launched && status !== undefined && !isConnecting;
  useEffect(() => {
    if (isDue) navigate('/scan');
  }, [isDue]);
}

function WhileUnlocked(): ReactNode {
  useWaitingCode();
  usePushKeptFresh();
  useEffect(() => {
    if (isPractice) followPracticeNode().catch(() => undefined);
  }, []);
  return (
    <>
      <Arrival />
      <QuestionSheet />
      <SaveSheet />
    </>
  );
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
