// The parts of Node that two of the peers need, as a bundler would supply them to a browser.
import { sha256 } from '@noble/hashes/sha2.js';
import { Buffer } from 'buffer';

export { Buffer };

export function createHash(): object {
  const hash = sha256.create();
  const chain = {
    update: (data: Uint8Array | string) => (
      hash.update(typeof data === 'string' ? Buffer.from(data) : data),
      chain
    ),
    digest: (encoding?: 'hex') =>
      encoding ? Buffer.from(hash.digest()).toString(encoding) : Buffer.from(hash.digest()),
  };
  return chain;
}
