import { describe, expect, it } from 'vitest';
import { curve } from '../../../src/core/crypto/curve.ts';
import { recoverMessageSigner, signMessage } from '../../../src/core/keys/signed-message.ts';
import { toHex } from '../../../src/core/wire/bytes.ts';
import { thrownBy } from '../../support/failures.ts';
import { describeVectors } from '../../support/vectors.ts';

describeVectors("Core Lightning's signed messages", 'cln-strings.json', ({ messages }) => {
  it.each(messages)('finds the node that signed message %#', ({ message, zbase, pubkey }) => {
    expect(toHex(recoverMessageSigner(message, zbase))).toBe(pubkey);
  });
});

describe('a signed message', () => {
  const secret = new Uint8Array(32).fill(3);
  const { zbase } = signMessage('I run this node', secret);

  it('points to its signer, and to a stranger once its text is changed', () => {
    expect(recoverMessageSigner('I run this node', zbase)).toEqual(curve().publicKey(secret));
    expect(recoverMessageSigner('I run that node', zbase)).not.toEqual(curve().publicKey(secret));
  });

  it('may have 65,535 characters of any width, and no more', () => {
    const longest = '🌩'.repeat(65_535);
    expect(recoverMessageSigner(longest, signMessage(longest, secret).zbase)).toEqual(
      curve().publicKey(secret),
    );
    expect(thrownBy(() => signMessage('a'.repeat(65_536), secret)).code).toBe('MessageTooLong');
  });

  it.each([
    ['too short', zbase.slice(1)],
    ['not zbase32', `l${zbase.slice(1)}`],
    ['without a recovery id', `yy${zbase.slice(2)}`],
    ['zero', `dh${'y'.repeat(102)}`],
  ])('is refused when its signature is %s', (_, signature) => {
    expect(thrownBy(() => recoverMessageSigner('text', signature)).code).toBe('InvalidMessageSignature');
  });
});
