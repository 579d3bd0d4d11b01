// Giving a chip a card's file and keys, and taking them off again. A card can be pulled away at any
// step, so the steps are ordered to leave the chip naming the card whose keys it holds:
// programming turns taps on before it changes key 1, and a reset writes the card's index first.
import { hasCode } from '../../errors.ts';
import type { Random } from '../../platform.ts';
import { equalBytes, fromHex, joinBytes, toHex, utf8ToBytes } from '../../wire/bytes.ts';
import { readAll, u32 } from '../../wire/codec.ts';
import { CardError } from '../errors.ts';
import type { CardFile } from '../ndef.ts';
import { u24le } from '../tap.ts';
import { FILE_BYTES, keyVersion, NDEF_FILE, selectApplication, send, type Transceive } from './commands.ts';
import { authenticate, SecureChannel } from './secure-channel.ts';

/** K0 to K4. K0 changes the others, K1 encrypts a tap and K2 signs it. */
export type ChipKeys = readonly Uint8Array[];

export interface ChipState {
  readonly uid: string;
  /** For each key, whether it is the card's already. The others are the factory's. */
  readonly changed: readonly boolean[];
}

export const FACTORY_KEY = new Uint8Array(16);

const KEY_NUMBERS = [0, 1, 2, 3, 4];
const [FACTORY_VERSION, OUR_VERSION] = [0, 1];
const PIECE = 128;

/** Anyone reads, K0 writes; each read mirrors id and counter under K1, with a MAC under K2. */
const TAPPING = fromHex('4000e0c1ff12');
const FACTORY_SETTINGS = fromHex('40e0ee01ffff');

/** An empty message, then the index of the card that is being reset. */
const RESET_NOTE = joinBytes([new Uint8Array(2), utf8ToBytes('tender reset 1')]);

export function fileSettings({ piccDataOffset, cmacOffset }: CardFile): Uint8Array {
  return joinBytes([TAPPING, ...[piccDataOffset, cmacOffset, cmacOffset].map(u24le)]);
}

export async function changedKeys(chip: Transceive): Promise<boolean[]> {
  await selectApplication(chip);
  const changed: boolean[] = [];
  for (const number of KEY_NUMBERS) changed.push((await keyVersion(chip, number)) !== FACTORY_VERSION);
  return changed;
}

/** Changes nothing. It refuses a chip unless each key proves to be the factory's or this card's. */
export async function inspectChip(chip: Transceive, keys: ChipKeys, random: Random): Promise<ChipState> {
  const changed = await changedKeys(chip);
  for (const number of KEY_NUMBERS.slice(1)) await open(chip, number, keys, changed, random);
  const channel = await open(chip, 0, keys, changed, random);
  return { uid: toHex(await channel.full('GetCardUID', new Uint8Array(0))), changed };
}

async function open(
  chip: Transceive,
  number: number,
  keys: ChipKeys,
  changed: readonly boolean[],
  random: Random,
): Promise<SecureChannel> {
  try {
    return new SecureChannel(
      chip,
      await authenticate(chip, number, changed[number] ? keys[number]! : FACTORY_KEY, random),
    );
  } catch (cause) {
    if (!hasCode(cause, 'ChipRefused') || cause.details.status !== '91ae') throw cause;
    throw new CardError(
      'ChipInUse',
      'This chip holds the keys of another card. Reset it with the wallet that made it. Nothing was changed.',
    );
  }
}

export async function programChip(
  chip: Transceive,
  { changed }: ChipState,
  { keys, file }: { readonly keys: ChipKeys; readonly file: CardFile },
  random: Random,
): Promise<void> {
  // Key 0 is the last to change. Settings written again would restart the counter of a card in use.
  if (changed.every(Boolean)) return;
  const channel = await open(chip, 0, keys, changed, random);
  await write((body) => channel.plain('WriteData', body), file.bytes);
  await channel.full('ChangeFileSettings', Uint8Array.of(NDEF_FILE), fileSettings(file));
  for (const number of [1, 2, 3, 4, 0]) {
    if (!changed[number]) await channel.changeKey(number, FACTORY_KEY, keys[number]!, OUR_VERSION);
  }
}

/** Without `card`, the chip must have the factory's keys. */
export async function resetChip(
  chip: Transceive,
  card: { readonly index: number; readonly keys: ChipKeys } | undefined,
  random: Random,
): Promise<void> {
  const keys = card?.keys ?? KEY_NUMBERS.map(() => FACTORY_KEY);
  const { changed } = await inspectChip(chip, keys, random);
  const channel = await open(chip, 0, keys, changed, random);
  if (card)
    await write((body) => channel.plain('WriteData', body), joinBytes([RESET_NOTE, u32.write(card.index)]));
  await channel.full('ChangeFileSettings', Uint8Array.of(NDEF_FILE), FACTORY_SETTINGS);
  for (const number of [4, 3, 2, 1, 0]) {
    if (changed[number]) await channel.changeKey(number, keys[number]!, FACTORY_KEY, FACTORY_VERSION);
  }
  await selectApplication(chip);
  await write((body) => send(chip, 'WriteData', body), new Uint8Array(FILE_BYTES));
}

/** The index that an interrupted reset left in the file. */
export function indexInResetNote(file: Uint8Array): number | undefined {
  const noted = equalBytes(file.subarray(0, RESET_NOTE.length), RESET_NOTE);
  return noted ? readAll(u32, file.subarray(RESET_NOTE.length, RESET_NOTE.length + 4)) : undefined;
}

async function write(writeData: (body: Uint8Array) => Promise<unknown>, bytes: Uint8Array): Promise<void> {
  for (let offset = 0; offset < bytes.length; offset += PIECE) {
    const piece = bytes.subarray(offset, offset + PIECE);
    await writeData(joinBytes([Uint8Array.of(NDEF_FILE), u24le(offset), u24le(piece.length), piece]));
  }
}
