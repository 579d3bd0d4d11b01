// The card's side of a payment: one tap pays one invoice, within the limits. The tap is used up and
// the money reserved in one write to the ledger, before the node is asked to pay.
import { bytesToBolt12 } from '../bolt12/string.ts';
import type { HomeRpc } from '../node/known-methods.ts';
import { createQueue } from '../queue.ts';
import type { Courier } from '../reach/courier.ts';
import { unixSeconds, type Clock } from '../time.ts';
import { equalBytes, toHex } from '../wire/bytes.ts';
import { chainHash, type Network } from '../wire/networks.ts';
import { tapLabel } from './labels.ts';
import { changeLedger, readLedgers, recentSpends, spentToday } from './ledger.ts';
import type { CardPlace, Ledger, LedgerChange, Spend } from './ledger.ts';
import { cardInvoiceExpiresAt, describeCardInvoice, readCardInvoice, readCardRequest } from './messages.ts';
import { refusalPaths, unlessMalformed, writeRefusal, type CardInvoice, type Refusal } from './messages.ts';
import { ABANDONED_AFTER, closeReservation, findPayment, payOnNode, START_WITHIN } from './reservation.ts';
import { checkTap, type Reading, type TapKeys } from './tap.ts';

export interface PayingCard extends CardPlace, TapKeys {
  readonly network: Network;
  readonly frozen: boolean;
  readonly dailyLimitMsat: bigint;
  readonly tapLimitMsat?: bigint;
}

export interface CardPayment extends CardPlace {
  readonly amountMsat: bigint;
  readonly feeMsat: bigint;
  readonly description?: string;
}

export interface TapPayerOptions {
  readonly rpc: HomeRpc;
  readonly clock: Clock;
  readonly courier: Courier;
  /** What is left of the wallet's own daily limit. Undefined if it has none. */
  readonly walletRoom?: (walletTag: string) => Promise<bigint | undefined>;
  /** Told once of each payment. */
  readonly onPaid?: (payment: CardPayment) => void;
}

/** `silence` is also for a payment that the node is still at: `settle` closes its reservation. */
export type TapOutcome = 'silence' | 'sent' | Refusal;

type Verdict = Spend | Refusal | 'silence';

const LEAST_FEE_LIMIT = 5000n;
const MOST_REFUSAL_PATHS = 3;

/** Half a percent, and at least 5 sat. */
export function tapFeeLimit(amountMsat: bigint): bigint {
  return amountMsat / 200n > LEAST_FEE_LIMIT ? amountMsat / 200n : LEAST_FEE_LIMIT;
}

export class TapPayer {
  readonly #options: TapPayerOptions;
  /** Two cards must not both fit under what is left of the wallet's limit. */
  readonly #inTurn = createQueue();

  constructor(options: TapPayerOptions) {
    this.#options = options;
  }

  /** Takes a message's `card_request`. `card` is read when the tap's turn comes, so that a freeze is never missed. */
  async take(card: () => PayingCard | undefined, message: Uint8Array): Promise<TapOutcome> {
    const [keys, request] = [card(), unlessMalformed(() => readCardRequest(message))];
    const reading = keys && request && checkTap(keys, request.tap);
    if (!reading) return 'silence';
    const invoice = unlessMalformed(() => readCardInvoice(request.invoice));
    const verdict = await this.#inTurn(async () => {
      const current = card();
      if (!current) return 'frozen';
      return changeLedger(this.#options.rpc, current, (ledger) =>
        this.#judge(current, ledger, reading, invoice),
      );
    }).catch(async (error: unknown) => {
      await this.#refuse(request.invoice, 'internal');
      throw error;
    });
    const outcome =
      typeof verdict === 'string' ? verdict : await this.#pay(keys, verdict, request.invoice, invoice!);
    if (outcome !== 'silence' && outcome !== 'sent') await this.#refuse(request.invoice, outcome);
    return outcome;
  }

  /** Closes what a crash or a slow payment left open. */
  async settle(walletTag: string): Promise<void> {
    const { rpc, clock } = this.#options;
    for (const [cardId, { spends }] of await readLedgers(rpc, walletTag)) {
      for (const spend of spends.filter(({ state }) => state === 'reserved'))
        await this.#close({ walletTag, cardId }, spend, clock.now() > spend.at + ABANDONED_AFTER);
    }
  }

  async #judge(
    card: PayingCard,
    ledger: Ledger | undefined,
    { uid, counter }: Reading,
    invoice: CardInvoice | undefined,
  ): Promise<LedgerChange<Verdict>> {
    if (ledger?.uid !== uid) return { result: 'unknown' };
    const hash = invoice && toHex(invoice.invoice_payment_hash);
    if (counter <= ledger.counter) {
      // A shop sends its message again until it hears something. That is no second use of the tap.
      const isResent =
        hash !== undefined &&
        ((counter === ledger.counter && hash === ledger.lastHash) ||
          ledger.spends.some((spend) => spend.counter === counter && spend.paymentHash === hash));
      return { result: isResent ? 'silence' : 'replay' };
    }
    const now = this.#options.clock.now();
    const used: Ledger = { ...ledger, counter, lastHash: hash, spends: recentSpends(ledger, now) };
    const refusal = await this.#refusalOf(card, used, invoice);
    if (refusal) return { ledger: used, result: refusal };
    const spend: Spend = { counter, paymentHash: hash!, msat: mostOf(invoice!), state: 'reserved', at: now };
    return { ledger: { ...used, spends: [...used.spends, spend] }, result: spend };
  }

  async #refusalOf(
    card: PayingCard,
    ledger: Ledger,
    invoice: CardInvoice | undefined,
  ): Promise<Refusal | undefined> {
    const { rpc, clock, walletRoom } = this.#options;
    if (card.frozen) return 'frozen';
    if (!invoice || invoice.invoice_amount === 0n || unixSeconds(clock) > cardInvoiceExpiresAt(invoice))
      return 'invoice';
    if (!equalBytes(invoice.invreq_chain ?? chainHash('mainnet'), chainHash(card.network))) return 'invoice';
    const hash = toHex(invoice.invoice_payment_hash);
    const { state } = await findPayment(rpc, hash);
    if (state !== 'quiet') return state;
    if (ledger.spends.some(({ paymentHash }) => paymentHash === hash)) return 'pending';
    const rooms = [
      card.tapLimitMsat,
      card.dailyLimitMsat - spentToday(ledger, clock.now()),
      await walletRoom?.(card.walletTag),
    ];
    return rooms.some((room) => room !== undefined && mostOf(invoice) > room) ? 'limit' : undefined;
  }

  async #pay(card: CardPlace, spend: Spend, bytes: Uint8Array, invoice: CardInvoice): Promise<TapOutcome> {
    const { rpc, clock } = this.#options;
    const ended =
      clock.now() > spend.at + START_WITHIN ||
      (await payOnNode(rpc, {
        invoice: bytesToBolt12('lni', bytes),
        label: tapLabel(card.walletTag, card.cardId, spend.counter),
        feeLimitMsat: tapFeeLimit(invoice.invoice_amount),
      }));
    return this.#close(card, spend, ended);
  }

  /** `ended` says that the node will start nothing more for this reservation. */
  async #close(
    { walletTag, cardId }: CardPlace,
    { counter, paymentHash }: Spend,
    ended: boolean,
  ): Promise<TapOutcome> {
    const { rpc, clock, onPaid } = this.#options;
    const [card, found] = [{ walletTag, cardId }, await findPayment(rpc, paymentHash)];
    if (found.state === 'paid') {
      const { amountMsat, costMsat, bolt12 } = found;
      if (await closeReservation(rpc, card, counter, { msat: costMsat, at: clock.now() }))
        onPaid?.({
          ...card,
          amountMsat,
          feeMsat: costMsat - amountMsat,
          description: describeCardInvoice(bolt12).description,
        });
      return 'sent';
    }
    if (found.state === 'pending' || !ended) return 'silence';
    await closeReservation(rpc, card, counter, undefined);
    return 'internal';
  }

  async #refuse(invoice: Uint8Array, refusal: Refusal): Promise<void> {
    for (const path of refusalPaths(invoice).slice(0, MOST_REFUSAL_PATHS)) {
      try {
        const send = await this.#options.courier(path);
        return await send({ card_refusal: writeRefusal(refusal) });
      } catch {
        // The shop gives up by itself when it hears nothing.
      }
    }
  }
}

const mostOf = ({ invoice_amount }: CardInvoice): bigint => invoice_amount + tapFeeLimit(invoice_amount);
