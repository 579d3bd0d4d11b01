// The offline copy of the app. A new version is offered, never forced, and never during a payment.
import { create } from 'zustand';
import { allowOwnScripts } from '../../workers/script-policy.ts';
import type { PageRequest } from '../../workers/service-worker.ts';
import { useBusyCount, whenNoTabIsBusy } from './busy.ts';

const CHECK_AT_MOST_EVERY = 3_600_000;

const useApply = create<{ apply?: () => void }>(() => ({}));

/** The way to take a waiting update, which reloads the page. Undefined when none waits, or while busy. */
export function useUpdate(): (() => void) | undefined {
  const { apply } = useApply();
  return useBusyCount() === 0 ? apply : undefined;
}

function offerWhenInstalled(registration: ServiceWorkerRegistration): void {
  const { serviceWorker } = navigator;
  let accepted = false;
  let controlled = Boolean(serviceWorker.controller);
  const activate = (): void => {
    accepted = true;
    if (registration.waiting) registration.waiting.postMessage('activate-update' satisfies PageRequest);
    else location.reload();
  };
  const offer = (): void => useApply.setState({ apply: () => void whenNoTabIsBusy(activate) });
  const check = (): void => {
    if (registration.waiting && registration.active) offer();
    registration.installing?.addEventListener('statechange', check, { once: true });
  };
  registration.addEventListener('updatefound', check);
  check();
  serviceWorker.addEventListener('controllerchange', () => {
    if (accepted) void whenNoTabIsBusy(() => location.reload());
    // Another tab took the update. This one goes on until its person agrees too.
    else if (controlled) offer();
    controlled = true;
  });
}

export async function keepAppOffline(): Promise<void> {
  if (import.meta.env.DEV) return;
  allowOwnScripts();
  const registration = await navigator.serviceWorker?.register('service-worker.js');
  if (!registration) return;
  offerWhenInstalled(registration);
  // An installed app is seldom loaded afresh, which is when a browser looks by itself.
  let checkedAt = Date.now();
  document.addEventListener('visibilitychange', () => {
    if (document.hidden || Math.abs(Date.now() - checkedAt) < CHECK_AT_MOST_EVERY) return;
    checkedAt = Date.now();
    registration.update().catch(() => {});
  });
}
