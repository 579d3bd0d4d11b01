// Lightning's signed text messages, in the zbase form that Core Lightning and lnd share.
import { curve } from '../crypto/curve.ts';
import { sha256 } from '../crypto/hashes.ts';
import { bytesToWords, wordsToBytes } from '../wire/base32.ts';
import { joinBytes, toHex, utf8ToBytes } from '../wire/bytes.ts';
import { KeyError } from './errors.ts';

/** The fields of Core Lightning's `signmessage`. */
export interface MessageSignature {
  readonly signature: string;
  readonly recid: string;
  readonly zbase: string;
}

const ZBASE_ALPHABET = 'ybndrfg8ejkmcpqxot1uwisza345h769';
const ZBASE_LENGTH = 104;
const RECOVERY_OFFSET = 31;
export const LONGEST_MESSAGE = 65_535;

function messageHash(text: string): Uint8Array {
  if (text.length > LONGEST_MESSAGE && Array.from(text).length > LONGEST_MESSAGE) {
    throw new KeyError('MessageTooLong', 'A message can have at most 65,535 characters.');
  }
  return sha256(sha256('Lightning Signed Message:', utf8ToBytes(text)));
}

export function signMessage(text: string, secret: Uint8Array): MessageSignature {
  const { compact, recoveryId } = curve().signEcdsa(messageHash(text), secret);
  const words = bytesToWords(joinBytes([Uint8Array.of(RECOVERY_OFFSET + recoveryId), compact]));
  return {
    signature: toHex(compact),
    recid: toHex(Uint8Array.of(recoveryId)),
    zbase: Array.from(words, (word) => ZBASE_ALPHABET[word]).join(''),
  };
}

/**
 * The key that would have made this signature. Any text with any signature gives some key, so this
 * proves nothing until the key is compared with one that is already known.
 */
export function recoverMessageSigner(text: string, zbase: string): Uint8Array {
  const words = zbase.length === ZBASE_LENGTH ? Array.from(zbase, (c) => ZBASE_ALPHABET.indexOf(c)) : [-1];
  if (words.includes(-1)) {
    throw new KeyError(
      'InvalidMessageSignature',
      'A signature is 104 characters of zbase32, and this is not.',
    );
  }
  const bytes = wordsToBytes(Uint8Array.from(words));
  const signature = { recoveryId: bytes[0]! - RECOVERY_OFFSET, compact: bytes.subarray(1) };
  const inRange = signature.recoveryId >= 0 && signature.recoveryId <= 3;
  const signer = inRange ? curve().recover(signature, messageHash(text)) : undefined;
  if (!signer) throw new KeyError('InvalidMessageSignature', 'No key could have made this signature.');
  return signer;
}
