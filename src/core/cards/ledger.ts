// A card's ledger, in the node's datastore: its last counter and a day of spending. Every change is a
// compare-and-write, so of two that race one starts again from what the other wrote.
import * as v from 'valibot';
import { isRpcFailure } from '../node/errors.ts';
import type { NodeRpc } from '../node/rpc.ts';
import { fromHex, toHex, utf8ToBytes } from '../wire/bytes.ts';
import { CardError } from './errors.ts';
import type { Reading } from './tap.ts';

export const DAY = 86_400_000;

const VERSION = 1;
const ATTEMPTS = 50;

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));

export const storedMsat = v.pipe(
  v.string(),
  v.regex(/^\d{1,20}$/),
  v.transform((digits) => BigInt(digits)),
);

const spendSchema = v.object({
  counter: whole,
  paymentHash: v.string(),
  /** While it is reserved, the amount and the whole fee limit. Once it is paid, what it cost. */
  msat: storedMsat,
  state: v.picklist(['reserved', 'paid']),
  at: whole,
});

const ledgerSchema = v.object({
  version: v.literal(VERSION),
  uid: v.string(),
  counter: whole,
  /** The invoice that the last tap came with, paid or not. */
  lastHash: v.optional(v.string()),
  spends: v.array(spendSchema),
});

export type Spend = v.InferOutput<typeof spendSchema>;
export type Ledger = v.InferOutput<typeof ledgerSchema>;

export interface CardPlace {
  readonly walletTag: string;
  readonly cardId: string;
}

/** Without `ledger`, nothing is written. */
export interface LedgerChange<Result> {
  readonly ledger?: Ledger;
  readonly result: Result;
}

const folderOf = (walletTag: string): string[] => ['tender', walletTag, 'cards'];
const keyOf = ({ walletTag, cardId }: CardPlace): string[] => [...folderOf(walletTag), cardId];

export function toStoredHex(value: unknown): string {
  return toHex(
    utf8ToBytes(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? String(item) : item))),
  );
}

export function fromStoredHex<Schema extends v.GenericSchema>(
  schema: Schema,
  hex = '',
): v.InferOutput<Schema> {
  try {
    return v.parse(schema, JSON.parse(new TextDecoder().decode(fromHex(hex))));
  } catch (cause) {
    throw new CardError(
      'DamagedLedger',
      "A card's ledger on the node is damaged, or a newer version wrote it. The card does not pay.",
      { cause },
    );
  }
}

export const parseLedger = (hex: string | undefined): Ledger => fromStoredHex(ledgerSchema, hex);

/** By card id. */
export async function readLedgers(rpc: NodeRpc, walletTag: string): Promise<Map<string, Ledger>> {
  const { datastore } = await rpc.call('listdatastore', { key: folderOf(walletTag) });
  return new Map(datastore.map(({ key, hex }) => [key.at(-1)!, parseLedger(hex)]));
}

export async function changeLedger<Result>(
  rpc: NodeRpc,
  card: CardPlace,
  change: (ledger: Ledger | undefined) => LedgerChange<Result> | Promise<LedgerChange<Result>>,
): Promise<Result> {
  const key = keyOf(card);
  for (let attempt = 1; ; attempt++) {
    const [entry] = (await rpc.call('listdatastore', { key })).datastore;
    const { ledger, result } = await change(entry && parseLedger(entry.hex));
    if (!ledger) return result;
    const mode = entry ? 'must-replace' : 'must-create';
    try {
      await rpc.call('datastore', { key, hex: toStoredHex(ledger), mode, generation: entry?.generation });
      return result;
    } catch (error) {
      const lostRace = isRpcFailure(error, 'datastoreChanged', 'datastoreExists', 'datastoreMissing');
      if (!lostRace || attempt === ATTEMPTS) throw error;
    }
  }
}

/** The owner's own reading of the card. It never lowers the counter, and ends every tap taken before it. */
export function openLedger(rpc: NodeRpc, card: CardPlace, { uid, counter }: Reading): Promise<Ledger> {
  return changeLedger(rpc, card, (before) => {
    if (before && before.uid !== uid) throw otherChip();
    if (before && before.counter >= counter) return { result: before };
    const ledger: Ledger = { version: VERSION, uid, counter, spends: before?.spends ?? [] };
    return { ledger, result: ledger };
  });
}

export function otherChip(): CardError {
  return new CardError(
    'AlreadyProgrammed',
    'This card was already put on another chip. Make a new card for this one.',
  );
}

/** A reservation counts for as long as it is open, however old. */
export function recentSpends({ spends }: Ledger, now: number): Spend[] {
  return spends.filter(({ state, at }) => state === 'reserved' || at > now - DAY);
}

export function spentToday(ledger: Ledger, now: number): bigint {
  return recentSpends(ledger, now).reduce((sum, { msat }) => sum + msat, 0n);
}

/** What all of a wallet's cards have spent in 24 hours, or may still spend. */
export async function cardsSpent(rpc: NodeRpc, walletTag: string, now: number): Promise<bigint> {
  const ledgers = [...(await readLedgers(rpc, walletTag)).values()];
  return ledgers.reduce((sum, ledger) => sum + spentToday(ledger, now), 0n);
}
