import { chacha20 } from '@noble/ciphers/chacha.js';
import { expect, it } from 'vitest';
import { curve } from '../../../src/core/crypto/curve.ts';
import { hmacSha256 } from '../../../src/core/crypto/hashes.ts';
import { peelOnion } from '../../../src/core/onion/sphinx.ts';
import { random } from '../../support/memory-node.ts';

/** Peels a packet of 100 bytes, with a valid HMAC, whose payload claims `length`. */
function peelClaiming(length) {
  const secret = random(32);
  const hop_payloads = chacha20(
    hmacSha256('rho', secret),
    new Uint8Array(12),
    new Uint8Array(100).with(0, length),
  );
  const hmac = hmacSha256(hmacSha256('mu', secret), hop_payloads);
  return peelOnion({ public_key: curve().publicKey(secret), hop_payloads, hmac }, secret);
}

it('takes a payload that fills its packet, and refuses one that reaches past it', () => {
  expect(peelClaiming(67)).toEqual({ payload: new Uint8Array(67) });
  expect(() => peelClaiming(68)).toThrow('longer than the packet');
  expect(() => peelClaiming(250)).toThrow(expect.objectContaining({ name: 'WireError' }));
});
