// Whether the browser has promised not to clear the wallet's storage when space runs short.
import { create } from 'zustand';

export type Persistence = 'unknown' | 'granted' | 'refused';

export const usePersistence = create<Persistence>(() => 'unknown');

/** Browsers change their mind, above all once the app is installed, so this is worth asking again. */
export async function askForPersistence(): Promise<void> {
  const granted = await navigator.storage?.persist?.().catch(() => false);
  usePersistence.setState(granted ? 'granted' : 'refused');
}
