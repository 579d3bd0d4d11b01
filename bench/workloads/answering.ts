// A wallet that answers requests, on the store and with the narrow rune that a person's would have.
import { keySigner } from '../../src/core/keys/signer.ts';
import { openWallet, type Wallet } from '../../src/core/wallet/wallet.ts';
import type { Host } from '../hosts/host.ts';
import { connectWallet, type NodeDoor } from './node-door.ts';

let close = async (): Promise<void> => {};
let wallet: Wallet;

/** Gives the wallet's offer. */
export async function comeOnline(host: Host, path: string, node: NodeDoor): Promise<string> {
  const [store, platform] = [await host.openStore(path), host.platform];
  wallet = await openWallet({ signer: keySigner(platform.random(32), 'regtest'), store, platform });
  close = () => wallet.close().then(() => void store.close());
  await connectWallet(wallet, node);
  const { bolt12 } = await wallet.offers.default();
  await wallet.sync();
  return bolt12;
}

export function leave(): Promise<void> {
  return close();
}
