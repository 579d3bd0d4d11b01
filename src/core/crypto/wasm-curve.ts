// libsecp256k1 as `tiny-secp256k1` compiles it. Its own JavaScript loads the WebAssembly on import, which
// a library that must start without it cannot use. So this calls the module's exports itself: each
// reads fixed buffers in the module's memory, and writes its result over one of them.
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js';
import type { Curve } from './curve-interface.ts';
import { CurveError, invalidInput } from './errors.ts';
import { isScalar } from './scalar.ts';

const BUFFERS = {
  PRIVATE_INPUT: 32,
  PUBLIC_KEY_INPUT: 65,
  PUBLIC_KEY_INPUT2: 65,
  X_ONLY_PUBLIC_KEY_INPUT: 32,
  TWEAK_INPUT: 32,
  HASH_INPUT: 32,
  EXTRA_DATA_INPUT: 32,
  SIGNATURE_INPUT: 64,
} as const;

type BufferName = keyof typeof BUFFERS;

interface Exports extends Record<BufferName, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  pointFromScalar(outputLength: number): number;
  pointMultiply(length: number, outputLength: number): number;
  pointAdd(length: number, secondLength: number, outputLength: number): number;
  privateSub(): number;
  signRecoverable(withExtraData: 0): number;
  signSchnorr(withExtraData: 1): number;
  verify(length: number, refuseHighS: 1): number;
  verifySchnorr(): number;
  recover(outputLength: number, recoveryId: number): number;
}

const COMPRESSED = 33;
const UNCOMPRESSED = 65;
const SUCCESS = 1;
const GENERATOR = '0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';

/** The module blinds its signing with these numbers. No result depends on them. */
export const WASM_IMPORTS = {
  './rand.js': { generateInt32: (): number => new DataView(randomBytes(4).buffer).getInt32(0) },
};

const isSignature = (bytes: Uint8Array): boolean =>
  isScalar(bytes.subarray(0, 32)) && isScalar(bytes.subarray(32));

function check(holds: boolean): void {
  if (!holds) throw invalidInput();
}

/** Throws for a module that is not the expected one. */
export function wasmCurve(instance: WebAssembly.Instance): Curve {
  const wasm = instance.exports as unknown as Exports;
  const view = (name: BufferName): Uint8Array =>
    new Uint8Array(wasm.memory.buffer, wasm[name].value, BUFFERS[name]);
  const implementation = {
    name: 'libsecp256k1',
    ...keyOperations(wasm, view),
    ...signatureOperations(wasm, view),
  } as const;
  const one = Uint8Array.from({ length: 32 }, (_, i) => (i === 31 ? 1 : 0));
  if (bytesToHex(implementation.publicKey(one)) === GENERATOR) return implementation;
  throw new CurveError('UnusableCurve', 'The WebAssembly module does not compute secp256k1.');
}

type KeyOperations = Pick<Curve, 'publicKey' | 'multiply' | 'sharedPoint'>;

function keyOperations(wasm: Exports, view: (name: BufferName) => Uint8Array): KeyOperations {
  const [secretIn, tweakIn] = [view('PRIVATE_INPUT'), view('TWEAK_INPUT')];
  const [pointIn, secondPointIn] = [view('PUBLIC_KEY_INPUT'), view('PUBLIC_KEY_INPUT2')];

  /** The point that `compute` leaves. Whatever happens, no secret stays in the buffers. */
  function resultOf(compute: () => number): Uint8Array {
    try {
      check(compute() === SUCCESS);
      return pointIn.slice(0, COMPRESSED);
    } finally {
      for (const buffer of [secretIn, tweakIn, pointIn, secondPointIn]) buffer.fill(0);
    }
  }

  function product(point: Uint8Array, scalar: Uint8Array, outputLength: number): number {
    pointIn.set(point);
    tweakIn.set(scalar);
    return wasm.pointMultiply(point.length, outputLength);
  }

  return {
    publicKey(secret) {
      check(isScalar(secret));
      secretIn.set(secret);
      return resultOf(() => wasm.pointFromScalar(COMPRESSED));
    },
    multiply(point, tweak) {
      check(point.length === COMPRESSED && isScalar(tweak));
      return resultOf(() => product(point, tweak, COMPRESSED));
    },
    // The module's only multiplication takes a time that follows the scalar. So the secret is split
    // afresh into two random shares, and the products of those are added.
    sharedPoint(point, secret) {
      check(point.length === COMPRESSED && isScalar(secret));
      return resultOf(() => {
        const share = randomBytes(32);
        secretIn.set(secret);
        tweakIn.set(share);
        check(wasm.privateSub() === SUCCESS && product(point, share, UNCOMPRESSED) === SUCCESS);
        secondPointIn.set(pointIn);
        check(product(point, secretIn, UNCOMPRESSED) === SUCCESS);
        return wasm.pointAdd(UNCOMPRESSED, UNCOMPRESSED, COMPRESSED);
      });
    },
  };
}

function signatureOperations(
  wasm: Exports,
  view: (name: BufferName) => Uint8Array,
): Omit<Curve, keyof KeyOperations | 'name'> {
  const [secretIn, hashIn, signatureIn] = [
    view('PRIVATE_INPUT'),
    view('HASH_INPUT'),
    view('SIGNATURE_INPUT'),
  ];
  const [pointIn, xOnlyIn] = [view('PUBLIC_KEY_INPUT'), view('X_ONLY_PUBLIC_KEY_INPUT')];

  function signWith(hash: Uint8Array, secret: Uint8Array, sign: () => number): number {
    check(hash.length === 32 && isScalar(secret));
    hashIn.set(hash);
    secretIn.set(secret);
    try {
      return sign();
    } finally {
      secretIn.fill(0);
    }
  }

  function loadSigned(signature: Uint8Array, hash: Uint8Array): boolean {
    if (signature.length !== 64 || hash.length !== 32) return false;
    signatureIn.set(signature);
    hashIn.set(hash);
    return true;
  }

  return {
    signSchnorr(hash, secret) {
      // Nothing writes to the buffer for extra data, so it holds the zeros that are wanted.
      signWith(hash, secret, () => wasm.signSchnorr(1));
      return signatureIn.slice();
    },
    signEcdsa(hash, secret) {
      const recoveryId = signWith(hash, secret, () => wasm.signRecoverable(0));
      return { compact: signatureIn.slice(), recoveryId };
    },
    verifySchnorr(signature, hash, point) {
      if (point.length !== COMPRESSED || !loadSigned(signature, hash)) return false;
      xOnlyIn.set(point.subarray(1));
      return wasm.verifySchnorr() === SUCCESS;
    },
    verifyEcdsa(compact, hash, point) {
      if (point.length !== COMPRESSED || !isSignature(compact) || !loadSigned(compact, hash)) return false;
      pointIn.set(point);
      return wasm.verify(COMPRESSED, 1) === SUCCESS;
    },
    recover({ compact, recoveryId }, hash) {
      if (recoveryId !== (recoveryId & 3) || !isSignature(compact) || !loadSigned(compact, hash))
        return undefined;
      return wasm.recover(COMPRESSED, recoveryId) === SUCCESS ? pointIn.slice(0, COMPRESSED) : undefined;
    },
  };
}
