// The Jacobi symbol by "posdivsteps", as in libsecp256k1's doc/safegcd_implementation.md: a binary GCD
// whose steps are decided, 26 at a time, on the lowest bits alone. Numbers are ten limbs of 26 bits,
// lowest first, so that every product is exact in a double. Its time depends on the input.

export const LIMBS = 10;

const BITS = 26;
const MASK = 2 ** BITS - 1;
const SHIFT_DOWN = 2 ** -BITS;

/** Random inputs need about 30. The method has no proven bound. */
const MOST_ROUNDS = 60;

/** For a number below 2^260. */
export function toLimbs(value: bigint, limbs: Int32Array): Int32Array {
  for (let i = 0, rest = value; i < LIMBS; i += 2, rest >>= 52n) {
    const pair = Number(BigInt.asUintN(52, rest));
    limbs[i] = pair & MASK;
    limbs[i + 1] = pair * SHIFT_DOWN;
  }
  return limbs;
}

/** (g | f) for an odd f that is coprime to g. It overwrites both. Undefined if the steps do not end. */
export function jacobi(g: Int32Array, f: Int32Array): 1 | -1 | undefined {
  let flips = 0;
  let eta = -1;
  let length = LIMBS;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let lowF = f[0]! | (f[1]! << BITS);
    let lowG = g[0]! | (g[1]! << BITS);
    // The round's steps as a matrix: f becomes (u·f + v·g) / 2^26, and g becomes (q·f + r·g) / 2^26.
    let u = 1;
    let v = 0;
    let q = 0;
    let r = 1;
    for (let left = BITS; ;) {
      const bounded = lowG | (1 << left);
      const zeros = 31 - Math.clz32(bounded & -bounded);
      lowG >>= zeros;
      u <<= zeros;
      v <<= zeros;
      eta -= zeros;
      left -= zeros;
      // Each halving flips the sign where f is 3 or 5 modulo 8.
      flips ^= zeros & ((lowF >> 1) ^ (lowF >> 2));
      if (left === 0) break;
      if (eta < 0) {
        eta = -eta;
        // Quadratic reciprocity: a swap flips the sign where both are 3 modulo 4.
        flips ^= (lowF & lowG) >> 1;
        const oldF = lowF;
        const oldU = u;
        const oldV = v;
        lowF = lowG;
        u = q;
        v = r;
        lowG = oldF;
        q = oldU;
        r = oldV;
      }
      // The multiple of f that clears up to six low bits of g: f·(f² − 2) is −1/f modulo 64.
      const clearable = (1 << Math.min(eta + 1, left, 6)) - 1;
      const times = Math.imul(Math.imul(lowF, lowG), Math.imul(lowF, lowF) - 2) & clearable;
      lowG = (lowG + Math.imul(lowF, times)) | 0;
      q = (q + Math.imul(u, times)) | 0;
      r = (r + Math.imul(v, times)) | 0;
    }
    transform(f, g, length, u, v, q, r);
    if (f[0] === 1 && f.every((limb, i) => i === 0 || limb === 0)) return flips & 1 ? -1 : 1;
    if ((f[length - 1]! | g[length - 1]!) === 0) length--;
  }
  return undefined;
}

/** Each row of the matrix adds up to at most 2^26, so neither number grows. */
function transform(
  f: Int32Array,
  g: Int32Array,
  length: number,
  u: number,
  v: number,
  q: number,
  r: number,
): void {
  let carryF = (u * f[0]! + v * g[0]!) * SHIFT_DOWN;
  let carryG = (q * f[0]! + r * g[0]!) * SHIFT_DOWN;
  for (let i = 1; i < length; i++) {
    const sumF = u * f[i]! + v * g[i]! + carryF;
    const sumG = q * f[i]! + r * g[i]! + carryG;
    carryF = Math.floor(sumF * SHIFT_DOWN);
    carryG = Math.floor(sumG * SHIFT_DOWN);
    f[i - 1] = sumF - carryF * (MASK + 1);
    g[i - 1] = sumG - carryG * (MASK + 1);
  }
  f[length - 1] = carryF;
  g[length - 1] = carryG;
}
