// Web Push: the browser's subscription, kept in step with the companion's.
import { useEffect } from 'react';
import type { Failure } from '../../../workers/api.ts';
import { useNotificationChoice } from '../../device/notifications.ts';
import { wallet } from '../../state/wallet.ts';
import { textNow } from '../../text/catalogue.ts';
import { useLanguage, useTranslation } from '../../text/language.ts';
import { useLinkState } from '../home/link-status.tsx';
import { text } from './text.ts';

async function subscribe(applicationServerKey: string, known: string | undefined): Promise<PushSubscription> {
  try {
    const { pushManager } = await navigator.serviceWorker.ready;
    const present = await pushManager.getSubscription();
    if (present && present.endpoint === known) return present;
    // The companion has dropped it as dead, or it was made for another companion's key.
    await present?.unsubscribe();
    return await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
  } catch (cause) {
    throw { code: 'NoPushService', message: String(cause), details: {} } satisfies Failure;
  }
}

/** The choice is stored only once the companion has it. */
export async function turnPushOn(showAmount: boolean): Promise<void> {
  const { key, on } = await wallet.companion.push();
  const { endpoint = '', keys: { p256dh = '', auth = '' } = {} } = (
    await subscribe(key, on?.endpoint)
  ).toJSON();
  await wallet.companion.setPush({
    subscription: { endpoint, keys: { p256dh, auth } },
    language: useTranslation.getState().language,
    titles: textNow(text).titles,
    showAmount,
  });
  useNotificationChoice.setState({ push: true, showAmount });
}

/** Works with the companion stopped too: it drops a subscription that has ended. */
export async function turnPushOff(): Promise<void> {
  const registration = await navigator.serviceWorker.getRegistration();
  await (await registration?.pushManager.getSubscription())?.unsubscribe();
  useNotificationChoice.setState({ push: false });
  await wallet.companion.setPush('off').catch(() => undefined);
}

/** Renews a subscription that has died, and keeps its words in the language in use. */
export function usePushKeptFresh(): void {
  const [isOnline, language] = [useLinkState() === 'online', useLanguage()];
  useEffect(() => {
    const { push, showAmount } = useNotificationChoice.getState();
    if (isOnline && push) turnPushOn(showAmount).catch(() => undefined);
  }, [isOnline, language]);
}
