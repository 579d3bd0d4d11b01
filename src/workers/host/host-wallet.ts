// Opens the core's wallet in a browser, with the guards that ask for a key again.
import { seedSigner } from '../../core/keys/signer.ts';
import { dialWebSocket } from '../../core/peer/websocket.ts';
import type { Dial } from '../../core/platform.ts';
import { standardPlatform } from '../../core/standard-platform.ts';
import { openWallet } from '../../core/wallet/wallet.ts';
import type { Change, Network, PublicOffers, Seed, WorkerApi } from '../api.ts';
import type { WorkerError } from '../errors.ts';
import { speedUpCurve } from '../fast-curve.ts';
import type { WalletControls } from '../session/session-api.ts';
import { dexieStore } from '../storage/dexie-store.ts';
import { createGuard, type GuardSettings } from './guard.ts';
import { guardedWallet } from './guarded-wallet.ts';
import { nodeTools } from './node-tools.ts';
import { offerPublisher } from './public-offers.ts';

export interface HostOptions {
  readonly seed: Seed;
  readonly network: Network;
  readonly storeName: string;
  readonly guardSettings: () => GuardSettings;
  readonly onChange: (change: Change) => void;
  readonly publish: (offers: PublicOffers | undefined) => Promise<void>;
  readonly onStorageGone: (error: WorkerError) => void;
}

export interface HostedWallet extends Pick<WorkerApi, 'wallet' | 'node'> {
  readonly controls: WalletControls & { close(): Promise<void> };
}

const dial: Dial = async (endpoint, signal) => {
  if (endpoint.kind === 'websocket') return dialWebSocket(WebSocket, endpoint.url, signal);
  throw new Error('a browser reaches a node only through a WebSocket');
};

export async function hostWallet(options: HostOptions): Promise<HostedWallet> {
  speedUpCurve();
  const platform = standardPlatform(dial);
  const store = dexieStore(options.storeName, options.onStorageGone);
  const publisher = offerPublisher(store, options.publish);
  const wallet = await openWallet({
    signer: seedSigner(options.seed, options.network),
    store: publisher.store,
    platform,
  }).catch((error: unknown) => {
    store.close();
    throw error;
  });
  const guard = createGuard(platform.clock, options.guardSettings);
  wallet.onChange(options.onChange);
  publisher.follow(wallet);
  return {
    wallet: guardedWallet(wallet, guard),
    node: nodeTools(wallet, guard),
    controls: {
      approve: async () => guard.approve(),
      wake: wallet.wake,
      publishOffers: publisher.publishAgain,
      close() {
        publisher.stop();
        return wallet.close().finally(store.close);
      },
    },
  };
}
