// Moving money: pricing a route, following a blinded path to its end, and writing both ledgers.
import type { BlindedPayInfo } from '../core/bolt12/fields.ts';
import { curve, ecdh } from '../core/crypto/curve.ts';
import { blindingTweak, decryptRecipientData, type EncryptedData } from '../core/onion/route-blinding.ts';
import { nextHopKey } from '../core/onion/sphinx.ts';
import { unixSeconds } from '../core/time.ts';
import type { BlindedPath } from '../core/wire/blinded-path.ts';
import { equalBytes, toHex } from '../core/wire/bytes.ts';
import { PracticeError } from './errors.ts';
import { acceptPayment } from './invoice-book.ts';
import type { PaymentRow } from './ledger.ts';
import {
  BLOCK_HEIGHT,
  findNode,
  nextPeerId,
  POLICY,
  routeBetween,
  spendable,
  type Hop,
  type LedgerNode,
} from './network.ts';

type Fees = Pick<BlindedPayInfo, 'fee_base_msat' | 'fee_proportional_millionths'>;

export interface PricedHop extends Hop {
  /** What enters the hop's first node, its fee included. */
  readonly amount_in_msat: bigint;
  readonly amount_out_msat: bigint;
}

/** What arrives at the end of a payment's way. */
export interface Delivery {
  readonly payee: LedgerNode;
  readonly payment_secret: string;
  readonly amount_msat: bigint;
}

export interface Payment extends Pick<
  PaymentRow,
  'payment_hash' | 'amount_msat' | 'destination' | 'bolt11' | 'bolt12'
> {
  /** The last node that the payer can see, and what it must get. */
  readonly entry: LedgerNode | undefined;
  readonly entryAmount: bigint;
  /** Undefined where the way breaks off behind the entry. */
  readonly delivery: Delivery | undefined;
}

export interface PaymentOptions {
  /** Unless given, 1% and at least 5 sat. */
  readonly maxfee?: bigint;
  readonly label?: string;
}

const LEAST_FEE_LIMIT = 5000n;
const MILLION = 1_000_000n;

export function withFee(amount: bigint, fees: Fees): bigint {
  return amount + BigInt(fees.fee_base_msat) + (amount * BigInt(fees.fee_proportional_millionths)) / MILLION;
}

/** BOLT 4's `amt_to_forward` for a blinded hop. */
function lessFee(amount: bigint, fees: Fees): bigint {
  const scale = MILLION + BigInt(fees.fee_proportional_millionths);
  return ((amount - BigInt(fees.fee_base_msat)) * MILLION + scale - 1n) / scale;
}

/** The source charges itself nothing. */
export function priceRoute(
  source: LedgerNode,
  destination: LedgerNode | undefined,
  amount: bigint,
): PricedHop[] {
  if (!destination)
    throw new PracticeError('NoRoute', 'Unknown destination node: it is not in the practice network.');
  const priced: PricedHop[] = [];
  for (const hop of routeBetween(source, destination).reverse()) {
    const amount_out_msat = priced[0]?.amount_in_msat ?? amount;
    if (amount_out_msat > spendable(hop)) {
      throw new PracticeError(
        'NoRoute',
        `Channel ${hop.short_channel_id} can carry only ${spendable(hop)}msat.`,
      );
    }
    const amount_in_msat = hop.from === source ? amount_out_msat : withFee(amount_out_msat, POLICY);
    priced.unshift({ ...hop, amount_in_msat, amount_out_msat });
  }
  return priced;
}

export function checkFee(fee: bigint, limit: bigint): void {
  if (fee <= limit) return;
  throw new PracticeError(
    'RouteTooExpensive',
    `Could not find route without excessive cost: the fee is ${fee}msat.`,
  );
}

/** Data that cannot be read names neither a next hop nor an invoice. */
function readableData(sharedSecret: Uint8Array, encrypted: Uint8Array): EncryptedData {
  try {
    return decryptRecipientData(sharedSecret, encrypted);
  } catch {
    return {};
  }
}

/** Each node opens its own hop, as it would on a real network. */
export function followBlindedPath(
  entry: LedgerNode,
  blinded: BlindedPath,
  entryAmount: bigint,
): Delivery | undefined {
  let [node, publicKey, amount] = [entry, blinded.first_path_key, entryAmount];
  for (const [i, hop] of blinded.path.entries()) {
    const sharedSecret = ecdh(node.secret, publicKey);
    if (!equalBytes(hop.blinded_node_id, curve().multiply(node.nodeId, blindingTweak(sharedSecret)))) break;
    const data = readableData(sharedSecret, hop.encrypted_recipient_data);
    const limits = data.payment_constraints;
    if (limits && (limits.max_cltv_expiry <= BLOCK_HEIGHT || amount < limits.htlc_minimum_msat)) break;
    if (i === blinded.path.length - 1) {
      return data.path_id && { payee: node, payment_secret: toHex(data.path_id), amount_msat: amount };
    }
    const next = findNode(node, nextPeerId(node, data) ?? '');
    const [channel, ...further] = next ? routeBetween(node, next) : [];
    if (!channel || further.length > 0 || !data.payment_relay) break;
    const forwarded = lessFee(amount, data.payment_relay);
    if (withFee(forwarded, POLICY) > amount || forwarded > spendable(channel)) break;
    [node, amount] = [channel.to, forwarded];
    publicKey = data.next_path_key_override ?? nextHopKey({ publicKey, sharedSecret });
  }
  return undefined;
}

export function sendPayment(
  node: LedgerNode,
  payment: Payment,
  { maxfee, label }: PaymentOptions,
): PaymentRow {
  const { entry, entryAmount, delivery, ...recorded } = payment;
  const { ledger } = node;
  const { payment_hash, amount_msat } = recorded;
  if (ledger.sendpays.some((row) => row.payment_hash === payment_hash && row.status === 'complete')) {
    throw new PracticeError('AlreadyPaid', 'Already paid this invoice successfully');
  }
  const amount_sent_msat = priceRoute(node, entry, entryAmount)[0]?.amount_in_msat ?? entryAmount;
  const usualLimit = amount_msat / 100n > LEAST_FEE_LIMIT ? amount_msat / 100n : LEAST_FEE_LIMIT;
  checkFee(amount_sent_msat - amount_msat, maxfee ?? usualLimit);
  const payment_preimage = delivery && acceptPayment(delivery.payee, { ...delivery, payment_hash });
  if (payment_preimage) {
    ledger.balance_msat -= amount_sent_msat;
    delivery.payee.ledger.balance_msat += delivery.amount_msat;
  }
  const now = unixSeconds(node.clock);
  const row: PaymentRow = {
    ...recorded,
    label,
    created_index: ++ledger.indexes.sendpays.created,
    updated_index: ++ledger.indexes.sendpays.updated,
    status: payment_preimage ? 'complete' : 'failed',
    amount_sent_msat,
    created_at: now,
    completed_at: now,
    payment_preimage,
  };
  ledger.sendpays.push(row);
  node.changes.emit();
  if (payment_preimage) return row;
  throw new PracticeError(
    'PayeeRefused',
    "Destination said it doesn't know invoice: incorrect_or_unknown_payment_details",
  );
}
