// A card's ledger, in the node's datastore: its last counter and a day of spending. Every change is a
// compare-and-write, so of two that race one starts again from what the other wrote.
import * as v from 'valibot';
import { count, msat, text } from '../node/methods/types.ts';
import type { NodeRpc } from '../node/rpc.ts';
import { LIMIT_WINDOW } from '../spending/limits.ts';
import { changeNodeValue, readNodeValue } from '../spending/node-value.ts';
import { CardError } from './errors.ts';
import type { Reading } from './tap.ts';

const spendSchema = v.object({
  counter: count,
  paymentHash: text,
  /** While it is reserved, the amount and the whole fee limit. Once it is paid, what it cost. */
  msat,
  state: v.picklist(['reserved', 'paid']),
  at: count,
});

export const ledgerSchema = v.object({
  uid: text,
  counter: count,
  /** The invoice that the last tap came with, paid or not. */
  lastHash: v.optional(text),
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

const keyOf = ({ walletTag, cardId }: CardPlace): string[] => ['tender', walletTag, 'cards', cardId];

export function readLedger(rpc: NodeRpc, card: CardPlace): Promise<Ledger | undefined> {
  return readNodeValue(rpc, keyOf(card), ledgerSchema);
}

/** Gives the result of the try that was not overtaken. */
export async function changeLedger<Result>(
  rpc: NodeRpc,
  card: CardPlace,
  change: (ledger: Ledger | undefined) => LedgerChange<Result> | Promise<LedgerChange<Result>>,
): Promise<Result> {
  let last!: LedgerChange<Result>;
  await changeNodeValue(
    rpc,
    keyOf(card),
    ledgerSchema,
    async (ledger) => (last = await change(ledger)).ledger,
  );
  return last.result;
}

/** The owner's own reading of the card. It never lowers the counter, and ends every tap taken before it. */
export function openLedger(rpc: NodeRpc, card: CardPlace, { uid, counter }: Reading): Promise<void> {
  return changeLedger(rpc, card, (before) => {
    if (before && before.uid !== uid) throw otherChip();
    const isLater = !before || counter > before.counter;
    return {
      ledger: isLater ? { uid, counter, spends: before?.spends ?? [] } : undefined,
      result: undefined,
    };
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
  return spends.filter(({ state, at }) => state === 'reserved' || at > now - LIMIT_WINDOW);
}

export function spentToday(ledger: Ledger, now: number): bigint {
  return recentSpends(ledger, now).reduce((sum, spend) => sum + spend.msat, 0n);
}
