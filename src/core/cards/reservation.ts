// Paying under a reservation, and closing it. It is released only once the node shows that nothing
// was sent and that nothing more will be.
import { hasCode } from '../errors.ts';
import { isRpcFailure, RPC_CODES, RpcError } from '../node/errors.ts';
import type { HomeRpc } from '../node/known-methods.ts';
import { changeLedger, type CardPlace, type Spend } from './ledger.ts';

export type Finding =
  | {
      readonly state: 'paid';
      readonly costMsat: bigint;
      readonly amountMsat: bigint;
    }
  | { readonly state: 'pending' }
  /** Nothing was paid, and nothing is under way now. */
  | { readonly state: 'quiet' };

export interface NodePayment {
  readonly invoice: string;
  readonly label: string;
  readonly feeLimitMsat: bigint;
}

const RETRY_SECONDS = 30;

/** In blocks, about a week: the longest that a shop can keep the money in suspense. */
const LONGEST_DELAY = 1008;

/** The node's last number for a payment that has ended. */
const ALREADY_PAID = 219;

/** A payment starts this soon after its reservation, or never. */
export const START_WITHIN = 30_000;

/** So a reservation this old, of which the node knows nothing, will never be paid. */
export const ABANDONED_AFTER = START_WITHIN + RETRY_SECONDS * 1000 + 60_000;

/** Whether the node has finished with it, one way or the other. */
export async function payOnNode(
  rpc: HomeRpc,
  { invoice, label, feeLimitMsat }: NodePayment,
): Promise<boolean> {
  const terms = { label, maxfee: feeLimitMsat, maxdelay: LONGEST_DELAY, retry_for: RETRY_SECONDS };
  try {
    await rpc.call('xpay', { invstring: invoice, ...terms }).catch((error: unknown) => {
      if (!lacksLabels(error)) throw error;
      return rpc.call('pay', { bolt11: invoice, ...terms });
    });
    return true;
  } catch (error) {
    const code = (error instanceof RpcError && error.rpcCode) || 0;
    return (
      code === RPC_CODES.invalidParameters || (code > RPC_CODES.paymentInProgress && code <= ALREADY_PAID)
    );
  }
}

/** An older node has no `xpay`, or one that takes neither a label nor a longest delay. */
function lacksLabels(error: unknown): boolean {
  if (hasCode(error, 'UnknownMethod')) return true;
  return isRpcFailure(error, 'invalidParameters') && /unknown parameter/i.test(error.message);
}

export async function findPayment(rpc: HomeRpc, payment_hash: string): Promise<Finding> {
  // Asked first: between two attempts no part is under way, and only this shows that another will follow.
  const { pays } = (await rpc.methods.has('listpays'))
    ? await rpc.call('listpays', { payment_hash })
    : { pays: [] };
  const { payments } = await rpc.call('listsendpays', { payment_hash });
  const parts = payments.filter(({ status }) => status !== 'failed');
  if (parts.some(({ status }) => status === 'complete')) {
    return {
      state: 'paid',
      costMsat: parts.reduce((sum, part) => sum + part.amount_sent_msat, 0n),
      amountMsat: parts.reduce((sum, part) => sum + (part.amount_msat ?? part.amount_sent_msat), 0n),
    };
  }
  return { state: parts.length > 0 || pays.some(({ status }) => status === 'pending') ? 'pending' : 'quiet' };
}

/** With a cost, the reservation becomes that spending. Without, it is released. False if it was closed already. */
export function closeReservation(
  rpc: HomeRpc,
  card: CardPlace,
  counter: number,
  paid: Pick<Spend, 'msat' | 'at'> | undefined,
): Promise<boolean> {
  return changeLedger(rpc, card, (ledger) => {
    const open = ledger?.spends.find((spend) => spend.counter === counter && spend.state === 'reserved');
    if (!ledger || !open) return { result: false };
    const closed: Spend[] = paid ? [{ ...open, ...paid, state: 'paid' }] : [];
    return {
      ledger: { ...ledger, spends: ledger.spends.flatMap((spend) => (spend === open ? closed : spend)) },
      result: true,
    };
  });
}
