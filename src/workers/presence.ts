// Tells the wallet whether its page is in view: a hidden page may be suspended with its sockets open.
import type { Subscribe } from '../core/emitter.ts';
import type { Change } from './api.ts';

export function reportPresence(
  setPresence: (presence: 'front' | 'hidden') => Promise<void>,
  onSession: Subscribe<unknown>,
  onChange: Subscribe<Change | undefined>,
): void {
  // It fails while no wallet is open, and is said again when one opens.
  const report = (): void => void setPresence(document.hidden ? 'hidden' : 'front').catch(() => {});
  document.addEventListener('visibilitychange', report);
  onSession(report);
  // Tabs share one wallet, and the one in view has the last word.
  onChange((change) => (!change || change.topic === 'status') && !document.hidden && report());
}
