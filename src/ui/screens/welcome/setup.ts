import { create } from 'zustand';
import type { Key, Progress, Seed } from '../../../workers/api.ts';
import { api } from '../../../workers/client.ts';
import { navigate } from '../../routing/router.ts';
import { isPractice } from '../../state/session.ts';

/** The seed on its way from one setup screen to the next. It is in memory only, and goes once it is stored. */
export const useSetup = create<{ fresh?: string; ready?: Seed }>(() => ({}));

export async function createWallet(seed: Seed, key: Key, progress?: Progress): Promise<void> {
  // The network is chosen with the node, on the next screen.
  await api.session.create({ seed, key, network: isPractice ? 'regtest' : 'mainnet' }, progress);
  navigate('/connect', { replace: true });
  useSetup.setState({}, true);
}
