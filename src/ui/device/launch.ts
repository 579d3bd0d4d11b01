// What the app was opened with: a link that it handles, or something shared to it. The manifest sends the
// first to `#open=…` and the service worker the second to `#shared`, so neither ever reaches a server.
import { create } from 'zustand';
import type { PageRequest } from '../../workers/service-worker.ts';

/** It waits here, through the lock screen, until a screen takes it. A picture goes to `readFile`. */
export const useLaunchInput = create<{ input?: string | Blob }>(() => ({}));

export function takeLaunchInput(): string | Blob | undefined {
  const { input } = useLaunchInput.getState();
  if (input) useLaunchInput.setState({ input: undefined });
  return input;
}

function askForShared(): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => data && useLaunchInput.setState({ input: data });
  navigator.serviceWorker?.controller?.postMessage('take-shared' satisfies PageRequest, [port2]);
}

/** Whether `hash` was a launch, and not a screen's address. */
function takeFrom(hash: string): boolean {
  const link = new URLSearchParams(hash.slice(1)).get('open');
  // Browsers let a web app handle `bitcoin:`, but Lightning's scheme only as `web+lightning:`.
  if (link !== null) useLaunchInput.setState({ input: link.replace(/^web\+/i, '') });
  if (hash === '#shared') askForShared();
  return link !== null || hash === '#shared';
}

function readAddress(): void {
  if (takeFrom(location.hash)) history.replaceState(history.state, '', location.pathname + location.search);
}

declare const launchQueue:
  { setConsumer(consume: (launch: { targetURL?: string }) => void): void } | undefined;

export function watchLaunches(): void {
  let firstAddress: string | undefined = location.href;
  readAddress();
  for (const event of ['popstate', 'hashchange']) addEventListener(event, readAddress, { capture: true });
  if (typeof launchQueue === 'undefined') return;
  // An installed app that is already open gets the launch here, and so stays unlocked.
  launchQueue.setConsumer(({ targetURL }) => {
    const hash = targetURL && targetURL !== firstAddress ? new URL(targetURL).hash : '';
    firstAddress = undefined;
    if (hash && !takeFrom(hash)) location.hash = hash;
  });
}
