// Notifications: the permission, the person's choices, and those that the open app shows by itself.
import { create } from 'zustand';

export interface NotificationChoice {
  /** Whether the companion sends them too, which reaches a closed app. */
  readonly push: boolean;
  readonly showAmount: boolean;
}

const CHOICE_KEY = 'tender.notifications-1';

function storedChoice(): NotificationChoice {
  try {
    const { push, showAmount } = Object(JSON.parse(localStorage.getItem(CHOICE_KEY) ?? '{}'));
    return { push: push === true, showAmount: showAmount !== false };
  } catch {
    return { push: false, showAmount: true };
  }
}

export const useNotificationChoice = create<NotificationChoice>(storedChoice);

useNotificationChoice.subscribe((choice) => localStorage.setItem(CHOICE_KEY, JSON.stringify(choice)));

export type NotificationState = NotificationPermission | 'unsupported';

export function notificationState(): NotificationState {
  return typeof Notification === 'undefined' ? 'unsupported' : Notification.permission;
}

/** Call it from a tap. */
export async function askForNotifications(): Promise<NotificationState> {
  return notificationState() === 'default' ? Notification.requestPermission() : notificationState();
}

/** Does nothing while the page is in view. Tabs that give the same `tag` show one notification. `body` is the amount. */
export async function notify(title: string, options: { body?: string; tag: string }): Promise<void> {
  if (!document.hidden || notificationState() !== 'granted') return;
  const registration = await navigator.serviceWorker?.getRegistration();
  const body = useNotificationChoice.getState().showAmount ? options.body : undefined;
  await registration?.showNotification(title, { ...options, body, icon: 'icons/icon-192.png' });
}
