// The card's side of a payment: one tap pays one invoice, within the limits. The tap is used up and
// the money reserved in one write to the ledger, before the node is asked to pay.
import { bytesToBolt12 } from '../bolt12/string.ts';
import { hasCode } from '../errors.ts';
import { createQueue } from '../queue.ts';
import type { Courier } from '../reach/courier.ts';
import { reserveSpending, settleSpending } from '../spending/allowance.ts';
import type { Refusal } from './errors.ts';
import { tapLabel } from './labels.ts';
import { changeLedger, readLedger, type CardPlace, type Spend } from './ledger.ts';
import { readCardInvoice, readCardRequest, refusalPaths, unlessMalformed, writeRefusal } from './messages.ts';
import { ABANDONED_AFTER, closeReservation, findPayment, payOnNode, START_WITHIN } from './reservation.ts';
import { checkTap } from './tap.ts';
import { judgeTap, tapFeeLimit, type AtNode, type PayingCard, type Verdict } from './verdict.ts';

export interface CardPayment extends CardPlace {
  readonly paymentHash: string;
  readonly amountMsat: bigint;
}

export interface TapPayerOptions extends AtNode {
  readonly courier: Courier;
  /** Told once of each payment. */
  readonly onPaid?: (payment: CardPayment) => void;
}

/** `silence` is also for a payment that the node is still at: `settle` closes its reservation. */
export type TapOutcome = 'silence' | 'sent' | Refusal;

const MOST_REFUSAL_PATHS = 3;

const spendingId = ({ cardId }: CardPlace, { counter }: Spend): string =>
  `card-${cardId.slice(0, 18)}-${counter}`;

export class TapPayer {
  readonly #options: TapPayerOptions;
  /** The ledger's generation keeps taps apart. Taking them in turn only spares them the retries. */
  readonly #inTurn = createQueue();

  constructor(options: TapPayerOptions) {
    this.#options = options;
  }

  /** Takes a message's `card_request`. `card` is read again when the tap's turn comes, so no freeze is missed. */
  async take(card: () => PayingCard | undefined, message: Uint8Array): Promise<TapOutcome> {
    const [known, request] = [card(), unlessMalformed(() => readCardRequest(message))];
    const reading = known && request && checkTap(known, request.tap);
    if (!reading) return 'silence';
    const invoice = unlessMalformed(() => readCardInvoice(request.invoice));
    const judge = (): Promise<Verdict> =>
      changeLedger(this.#options.rpc, known, (ledger) =>
        judgeTap(this.#options, { card: card() ?? { ...known, frozen: true }, reading, invoice }, ledger),
      );
    const verdict = await this.#inTurn(judge).catch(async (error: unknown) => {
      await this.#refuse(request.invoice, 'internal');
      throw error;
    });
    const outcome =
      typeof verdict === 'string'
        ? verdict
        : await this.#pay(known, verdict, request.invoice, invoice!.invoice_amount);
    if (outcome !== 'silence' && outcome !== 'sent') await this.#refuse(request.invoice, outcome);
    return outcome;
  }

  /** Closes what a crash or a slow payment left open. */
  async settle(card: CardPlace): Promise<void> {
    const { rpc, clock } = this.#options;
    for (const spend of (await readLedger(rpc, card))?.spends ?? []) {
      if (spend.state === 'reserved')
        await this.#close(card, spend, clock.now() > spend.at + ABANDONED_AFTER);
    }
  }

  async #pay(card: CardPlace, spend: Spend, invoice: Uint8Array, amountMsat: bigint): Promise<TapOutcome> {
    const [{ rpc, clock }, { walletTag, cardId }] = [this.#options, card];
    try {
      await reserveSpending({ rpc, clock, walletTag }, { id: spendingId(card, spend), mostMsat: spend.msat });
    } catch (error) {
      await this.#record(card, spend, 0n);
      return hasCode(error, 'SpendingLimit') ? 'limit' : 'internal';
    }
    const ended =
      clock.now() > spend.at + START_WITHIN ||
      (await payOnNode(rpc, {
        invoice: bytesToBolt12('lni', invoice),
        label: tapLabel(walletTag, cardId, spend.counter),
        feeLimitMsat: tapFeeLimit(amountMsat),
      }));
    return this.#close(card, spend, ended);
  }

  /** `ended` says that the node will start nothing more for this reservation. */
  async #close(card: CardPlace, spend: Spend, ended: boolean): Promise<TapOutcome> {
    const [{ rpc, onPaid }, { walletTag, cardId }, { paymentHash }] = [this.#options, card, spend];
    const found = await findPayment(rpc, paymentHash);
    if (found.state === 'paid') {
      if (await this.#record(card, spend, found.costMsat))
        onPaid?.({ walletTag, cardId, paymentHash, amountMsat: found.amountMsat });
      return 'sent';
    }
    if (found.state === 'pending' || !ended) return 'silence';
    await this.#record(card, spend, 0n);
    return 'internal';
  }

  /** The wallet's count first: while the card's reservation is open, a crash between the two is made good. */
  async #record(card: CardPlace, spend: Spend, costMsat: bigint): Promise<boolean> {
    const { rpc, clock } = this.#options;
    await settleSpending({ rpc, clock, walletTag: card.walletTag }, spendingId(card, spend), costMsat).catch(
      // A count that cannot be read took no reservation, and refuses every payment.
      (error: unknown) =>
        hasCode(error, 'DamagedBackup', 'NewerFormat') ? undefined : Promise.reject(error),
    );
    return closeReservation(
      rpc,
      card,
      spend.counter,
      costMsat > 0n ? { msat: costMsat, at: clock.now() } : undefined,
    );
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
