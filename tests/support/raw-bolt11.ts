// Signed BOLT 11 invoices with any prefix and tags, also those that the writer refuses.
import { joinBech32 } from '../../src/core/bolt11/bech32.ts';
import { layoutWords, signedHash } from '../../src/core/bolt11/layout.ts';
import { writeTags } from '../../src/core/bolt11/tags.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { bytesToWords } from '../../src/core/wire/base32.ts';
import { joinBytes } from '../../src/core/wire/bytes.ts';
import { bolt11Terms, secretOf } from './codes.ts';

export const tagOf = (tag, words) => ({ tag, words: Uint8Array.from(words) });

export function signedWords(prefix, words) {
  const { compact, recoveryId } = curve().signEcdsa(signedHash(prefix, words), secretOf('payee'));
  return joinBech32(prefix, joinBytes([words, bytesToWords(Uint8Array.of(...compact, recoveryId))]));
}

/** `before` are tags to put in front of those that `changes` give. */
export function rawBolt11({ prefix = 'lnbc210n', before = [], ...changes } = {}) {
  const terms = bolt11Terms(changes);
  return signedWords(
    prefix,
    layoutWords({ timestamp: terms.timestamp, tags: [...before, ...writeTags(terms)] }),
  );
}
