// The commands of an NTAG 424 DNA that need no key, and the framing of all of them (NXP's AN12196).
import { fromHex, joinBytes, toHex } from '../../wire/bytes.ts';
import { CardError } from '../errors.ts';

/** Sends one APDU to the chip, and gives its answer with the two status bytes. */
export type Transceive = (apdu: Uint8Array) => Promise<Uint8Array>;

export const COMMANDS = {
  AuthenticateEV2First: 0x71,
  AdditionalFrame: 0xaf,
  ChangeFileSettings: 0x5f,
  ChangeKey: 0xc4,
  GetCardUID: 0x51,
  GetKeyVersion: 0x64,
  WriteData: 0x8d,
} as const;

export type Command = keyof typeof COMMANDS;

export const NDEF_FILE = 2;
export const FILE_BYTES = 256;

/** The message's length, and room for the note of a reset. */
const FILE_START = 20;

const SUCCESS = ['9000', '9100', '91af'];
const SELECT_APPLICATION = fromHex('00a4040007d276000085010100');
const SELECT_NDEF_FILE = fromHex('00a4000c02e104');

async function exchange(chip: Transceive, command: string, apdu: Uint8Array): Promise<Uint8Array> {
  const answer = await chip(apdu);
  if (answer.length < 2) throw chipRemoved();
  const status = toHex(answer.subarray(-2));
  if (SUCCESS.includes(status)) return answer.subarray(0, -2);
  // A reader's own word for a card that stopped answering.
  if (status === '6300') throw chipRemoved();
  throw new CardError('ChipRefused', `The chip refused ${command}, with status ${status.toUpperCase()}.`, {
    details: { command, status },
  });
}

export function chipRemoved(cause?: unknown): CardError {
  return new CardError('ChipRemoved', 'The card left the reader too early. Put it back and try again.', {
    cause,
  });
}

export function send(chip: Transceive, command: Command, body: Uint8Array): Promise<Uint8Array> {
  const head = Uint8Array.of(0x90, COMMANDS[command], 0, 0, body.length);
  return exchange(chip, command, joinBytes([head, body, Uint8Array.of(0)]));
}

/** Also ends any authentication. */
export async function selectApplication(chip: Transceive): Promise<void> {
  await exchange(chip, 'Select', SELECT_APPLICATION).catch(asWrongChip);
}

export async function keyVersion(chip: Transceive, keyNumber: number): Promise<number | undefined> {
  return (await send(chip, 'GetKeyVersion', Uint8Array.of(keyNumber)).catch(asWrongChip))[0];
}

/** The chip counts this as a tap. */
export async function readFile(chip: Transceive): Promise<Uint8Array> {
  await selectApplication(chip);
  await exchange(chip, 'Select', SELECT_NDEF_FILE).catch(asWrongChip);
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    exchange(chip, 'ReadBinary', Uint8Array.of(0, 0xb0, 0, offset, length));
  const start = await read(0, FILE_START);
  const length = Math.min((start[0]! << 8) | start[1]!, FILE_BYTES - 2);
  // The message in one piece, so that both halves of its tap are of one reading.
  return length === 0 ? start : joinBytes([start.subarray(0, 2), await read(2, length)]);
}

function asWrongChip(cause: unknown): never {
  if (!(cause instanceof CardError) || cause.code !== 'ChipRefused') throw cause;
  throw new CardError('WrongChip', 'This card is not an NTAG 424 DNA. Nothing was changed.', { cause });
}
