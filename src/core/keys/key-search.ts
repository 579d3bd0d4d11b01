// Which of many secrets has a given public key. Each key is a sum of table entries, one for each byte of
// its secret. Summing all the keys side by side lets a step share one field inversion (Montgomery's trick),
// which makes a key several times cheaper than on its own. The time taken depends on the secrets, so
// this is not for a key that guards money.
import { etc, Point } from '@noble/secp256k1';
import { curve } from '../crypto/curve.ts';
import { FIELD_PRIME as P } from '../crypto/point.ts';
import { equalBytes } from '../wire/bytes.ts';

/** Coordinates are right modulo P, and may be negative. */
interface Affine {
  readonly x: bigint;
  readonly y: bigint;
}

/** Undefined is the point at infinity. */
type Sum = Affine | undefined;

/** `multiples[d][i]` is d · 256^i · G. */
let multiples: Sum[][] | undefined;

/** No pair may share its x. For sums of different bytes' entries, none does. */
function addEach(lefts: readonly Sum[], rights: readonly Sum[]): Sum[] {
  const before: bigint[] = [];
  let product = 1n;
  for (let i = 0; i < lefts.length; i++) {
    const [a, b] = [lefts[i], rights[i]];
    before.push(product);
    if (a && b) product = (product * (b.x - a.x)) % P;
  }
  let inverse = etc.invert(etc.mod(product, P), P);
  const sums = lefts.map((a, i) => a ?? rights[i]);
  for (let i = lefts.length - 1; i >= 0; i--) {
    const [a, b] = [lefts[i], rights[i]];
    if (!a || !b) continue;
    const slope = (inverse * before[i]! * (b.y - a.y)) % P;
    inverse = (inverse * (b.x - a.x)) % P;
    const x = (slope * slope - a.x - b.x) % P;
    sums[i] = { x, y: (slope * (a.x - x) - a.y) % P };
  }
  return sums;
}

function tableOfMultiples(): Sum[][] {
  const powers = [Point.BASE];
  while (powers.length < 256) powers.push(powers.at(-1)!.double());
  const timesPower = (bit: number): Affine[] =>
    powers.filter((_, i) => i % 8 === bit).map((point) => point.toAffine());
  const table: Sum[][] = [[], timesPower(0), timesPower(1)];
  while (table.length < 256) table.push(addEach(table.at(-1)!, table[1]!));
  return table;
}

/** The position of the secret, or -1. It pays from about a hundred secrets on. */
export function findSecretOf(point: Uint8Array, secrets: readonly Uint8Array[]): number {
  const table = (multiples ??= tableOfMultiples());
  let keys: Sum[] = secrets.map(() => undefined);
  for (let i = 0; i < 32; i++) {
    keys = addEach(
      keys,
      secrets.map((secret) => table[secret[31 - i]!]![i]),
    );
  }
  const x = etc.bytesToNumberBE(point.subarray(1));
  return keys.findIndex(
    (key, i) => key && (key.x - x) % P === 0n && equalBytes(curve().publicKey(secrets[i]!), point),
  );
}
