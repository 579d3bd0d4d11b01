// What Core Lightning derives from its secret.
import { hkdf } from '@noble/hashes/hkdf.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { HDKey } from '@scure/bip32';
import { curve } from '../../core/crypto/curve.ts';
import { masterRune } from '../../core/node/rune.ts';
import { toHex, utf8ToBytes } from '../../core/wire/bytes.ts';
import type { Network } from '../../core/wire/networks.ts';
import { withDescriptorChecksum } from './checksums.ts';
import type { NodeSecret } from './secret-file.ts';

const TEST_VERSIONS = { private: 0x04358394, public: 0x043587cf };

/** The node counts its salt up from zero until the key is valid, which the first is but once in 2^127. */
function derive(seed: Uint8Array, purpose: string): Uint8Array {
  return hkdf(sha256, seed, new Uint8Array(4), utf8ToBytes(purpose), 32);
}

export function nodeIdOf({ seed }: NodeSecret): string {
  return toHex(curve().publicKey(derive(seed.subarray(0, 32), 'nodeid')));
}

/** From the whole seed, as the node does it. For a phrase, lightning-hsmtool takes half and gives a rune that the node refuses. */
export function masterRuneOf({ seed }: NodeSecret): string {
  return masterRune(derive(derive(seed, 'derived secrets'), 'commando'), 0);
}

export function descriptorsOf(
  { format, seed }: NodeSecret,
  network: Network,
  showSecrets: boolean,
): string[] {
  const versions = network === 'mainnet' ? undefined : TEST_VERSIONS;
  const [key, path] =
    format === 'mnemonic'
      ? [HDKey.fromMasterSeed(seed, versions).derive("m/86'/0'/0'"), '0/*']
      : [HDKey.fromMasterSeed(derive(seed, 'bip32 seed'), versions), '0/0/*'];
  const keys = `${showSecrets ? key.privateExtendedKey : key.publicExtendedKey}/${path}`;
  return [`wpkh(${keys})`, `sh(wpkh(${keys}))`, `tr(${keys})`].map(withDescriptorChecksum);
}
