// The BCH checksums of codex32 (BIP 93) and of output descriptors (BIP 380). Both are bech32's with other constants.
import { bytesToWords, textToWords, wordsToText } from '../../core/wire/base32.ts';

interface BchCode {
  readonly length: number;
  readonly generators: readonly bigint[];
  readonly target: bigint;
}

const CODEX32: BchCode = {
  length: 13,
  generators: [
    0x19dc500ce73fde210n,
    0x1bfae00def77fe529n,
    0x1fbd920fffe7bee52n,
    0x1739640bdeee3fdadn,
    0x07729a039cfc75f5an,
  ],
  target: 0x10ce0795c2fd1e62an,
};

const DESCRIPTOR: BchCode = {
  length: 8,
  generators: [0xf5dee51989n, 0xa9fdca3312n, 0x1bab10e32dn, 0x3706b1677an, 0x644d626ffdn],
  target: 1n,
};

const DESCRIPTOR_ALPHABET =
  '0123456789()[],\'/*abcdefgh@:$%{}IJKLMNOPQRSTUVWXYZ&+-.;<=>?!^_|~ijklmnopqrstuvwxyzABCDEFGH`#"\\ ';

function checksum({ length, generators, target }: BchCode, words: readonly number[]): string {
  const topShift = BigInt(5 * (length - 1));
  let residue = 1n;
  for (const word of [...words, ...new Uint8Array(length)]) {
    const top = residue >> topShift;
    residue = ((residue ^ (top << topShift)) << 5n) ^ BigInt(word);
    for (const [bit, generator] of generators.entries()) if ((top >> BigInt(bit)) & 1n) residue ^= generator;
  }
  const wordAt = (i: number): number => Number(((residue ^ target) >> (topShift - BigInt(5 * i))) & 31n);
  return wordsToText(Uint8Array.from({ length }, (_, i) => wordAt(i)));
}

/** An unshared secret, under Core Lightning's prefix. `id` is four characters of bech32. */
export function codex32(id: string, secret: Uint8Array): string {
  const prefix = Array.from('cl', (character) => character.charCodeAt(0));
  const data = `0${id}s${wordsToText(bytesToWords(secret))}`;
  const words = [
    ...prefix.map((code) => code >> 5),
    0,
    ...prefix.map((code) => code & 31),
    ...textToWords(data),
  ];
  return `cl1${data}${checksum(CODEX32, words)}`;
}

export function withDescriptorChecksum(descriptor: string): string {
  const words = descriptor.match(/.{1,3}/g)!.flatMap((triple) => {
    const places = Array.from(triple, (character) => DESCRIPTOR_ALPHABET.indexOf(character));
    return [
      ...places.map((place) => place & 31),
      places.reduce((groups, place) => groups * 3 + (place >> 5), 0),
    ];
  });
  return `${descriptor}#${checksum(DESCRIPTOR, words)}`;
}
