// Local notifications, for a payment that arrives while the app is open but out of sight. No push service is used.

export type NotificationState = NotificationPermission | 'unsupported';

export function notificationState(): NotificationState {
  return typeof Notification === 'undefined' ? 'unsupported' : Notification.permission;
}

/** Call it from a tap. */
export async function askForNotifications(): Promise<NotificationState> {
  return notificationState() === 'default' ? Notification.requestPermission() : notificationState();
}

/** Does nothing while the page is in view. Tabs that give the same `tag` show one notification. */
export async function notify(title: string, options: { body?: string; tag: string }): Promise<void> {
  if (!document.hidden || notificationState() !== 'granted') return;
  const registration = await navigator.serviceWorker?.getRegistration();
  await registration?.showNotification(title, { ...options, icon: 'icons/icon-192.png' });
}
