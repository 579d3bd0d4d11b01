import { onSession } from '../../workers/client.ts';
import { watchPairingCodes } from '../screens/connect/form.ts';
import { lockWhenIdle } from './idle-lock.ts';
import './install.ts';
import { watchLaunches } from './launch.ts';
import { askForPersistence, usePersistence } from './persistence.ts';
import { recoverLostStorage } from './recovery.ts';
import { keepAppOffline } from './update.ts';

/** Call once, before the router reads the address. */
export function startDevice(): void {
  watchLaunches();
  watchPairingCodes();
  recoverLostStorage(lockWhenIdle());
  // Caching the whole app waits until the first screen has what it needs.
  const stop = onSession(() => {
    stop();
    keepAppOffline().catch(() => {});
  });
  onSession(({ state }) => {
    if (state === 'unlocked' && usePersistence.getState() !== 'granted') void askForPersistence();
  });
}
