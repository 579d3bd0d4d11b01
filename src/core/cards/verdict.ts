// What a genuine tap gets, given the card's ledger. A refusal uses the tap up too: whoever was refused
// must not try it again with a smaller amount, or after the card is unfrozen.
import type { HomeRpc } from '../node/known-methods.ts';
import { unixSeconds, type Clock } from '../time.ts';
import { equalBytes, toHex } from '../wire/bytes.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import type { Refusal } from './errors.ts';
import {
  recentSpends,
  spentToday,
  type CardPlace,
  type Ledger,
  type LedgerChange,
  type Spend,
} from './ledger.ts';
import type { CardLimits } from './limits.ts';
import { cardInvoiceExpiresAt, type CardInvoice } from './messages.ts';
import { findPayment } from './reservation.ts';
import type { Reading, TapKeys } from './tap.ts';

export interface PayingCard extends CardPlace, TapKeys, CardLimits {
  readonly network: Network;
  readonly frozen: boolean;
}

export interface TapCase {
  readonly card: PayingCard;
  readonly reading: Reading;
  /** Absent if it could not be read, or its signature is wrong. */
  readonly invoice: CardInvoice | undefined;
}

export interface AtNode {
  readonly rpc: HomeRpc;
  readonly clock: Clock;
}

/** A `Spend` is the reservation under which the invoice may be paid. */
export type Verdict = Spend | Refusal | 'silence';

const LEAST_FEE_LIMIT = 5000n;

/** Half a percent, and at least 5 sat. */
export function tapFeeLimit(amountMsat: bigint): bigint {
  return amountMsat / 200n > LEAST_FEE_LIMIT ? amountMsat / 200n : LEAST_FEE_LIMIT;
}

const mostOf = ({ invoice_amount }: CardInvoice): bigint => invoice_amount + tapFeeLimit(invoice_amount);

export async function judgeTap(
  node: AtNode,
  tap: TapCase,
  ledger: Ledger | undefined,
): Promise<LedgerChange<Verdict>> {
  const { reading, invoice } = tap;
  const [{ uid, counter }, hash] = [reading, invoice && toHex(invoice.invoice_payment_hash)];
  if (ledger?.uid !== uid) return { result: 'unknown' };
  if (counter <= ledger.counter) return { result: isResent(ledger, counter, hash) ? 'silence' : 'replay' };
  const used: Ledger = { uid, counter, lastHash: hash, spends: recentSpends(ledger, node.clock.now()) };
  const refusal = await refusalOf(node, tap, used);
  if (refusal) return { ledger: used, result: refusal };
  const spend: Spend = {
    counter,
    paymentHash: hash!,
    msat: mostOf(invoice!),
    state: 'reserved',
    at: node.clock.now(),
  };
  return { ledger: { ...used, spends: [...used.spends, spend] }, result: spend };
}

/** A shop sends its message again until it hears something. That is no second use of the tap. */
function isResent(ledger: Ledger, counter: number, hash: string | undefined): boolean {
  const uses = [{ counter: ledger.counter, paymentHash: ledger.lastHash }, ...ledger.spends];
  return hash !== undefined && uses.some((use) => use.counter === counter && use.paymentHash === hash);
}

async function refusalOf(
  { rpc, clock }: AtNode,
  { card, invoice }: TapCase,
  ledger: Ledger,
): Promise<Refusal | undefined> {
  if (card.frozen) return 'frozen';
  if (!invoice?.invoice_amount || unixSeconds(clock) > cardInvoiceExpiresAt(invoice)) return 'invoice';
  if (!equalBytes(invoice.invreq_chain ?? chainHash('mainnet'), chainHash(card.network))) return 'invoice';
  const most = mostOf(invoice);
  if (most > (card.tapLimitMsat ?? most) || most + spentToday(ledger, clock.now()) > card.dailyLimitMsat)
    return 'limit';
  const hash = toHex(invoice.invoice_payment_hash);
  const { state } = await findPayment(rpc, hash);
  if (state !== 'quiet') return state;
  return ledger.spends.some(({ paymentHash }) => paymentHash === hash) ? 'pending' : undefined;
}
