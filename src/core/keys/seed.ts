import { HDKey } from '@scure/bip32';
import { mnemonicToSeedSync } from '@scure/bip39';
import type { Network } from '../wire/networks.ts';
import { checkMnemonic } from './mnemonic.ts';

/** What a person writes down. */
export interface Seed {
  readonly mnemonic: string;
  /** BIP 39's optional passphrase, not the one that locks the app. */
  readonly passphrase?: string;
}

/** The wallet's own Lightning key, at the path where lightning-kmp has its node key. */
export function walletKey({ mnemonic, passphrase = '' }: Seed, network: Network): Uint8Array {
  const root = HDKey.fromMasterSeed(mnemonicToSeedSync(checkMnemonic(mnemonic), passphrase));
  return root.derive(network === 'mainnet' ? "m/50'/0'" : "m/48'/0'").privateKey!;
}
