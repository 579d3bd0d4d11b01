// The shop's side of a tap. The tap goes into one message, or one web request, and nowhere else.
import { onAbort } from '../../abort.ts';
import { issueInvoice } from '../../answer/issue.ts';
import type { InvoiceRequest } from '../../bolt12/invoice-request.ts';
import { CardError, refusedByCard, type Refusal } from '../../cards/errors.ts';
import { readRefusal, saleFields, signCardInvoice, writeCardRequest } from '../../cards/messages.ts';
import { readTapped, type Tapped } from '../../cards/tapped.ts';
import { curve } from '../../crypto/curve.ts';
import { ask, pathsTo, pathToWallet } from '../../reach/ask.ts';
import { stepsToward, type Step } from '../../reach/attempts.ts';
import type { Session } from '../../reach/session.ts';
import { sleep } from '../../time.ts';
import type { BlindedPath } from '../../wire/blinded-path.ts';
import { toHex } from '../../wire/bytes.ts';
import { responderOf } from '../receiving/on-phone.ts';
import { checkSaleId } from '../receiving/sales.ts';
import type { Payment } from '../records/payment.ts';
import { savedHome } from '../records/saved-nodes.ts';
import { checkRequest, placeOfCharge, settleSale } from './arrival.ts';
import type { Shop } from './context.ts';
import { offerOfHost } from './host.ts';
import { chargeService, type Order, withdrawalTermsAt, type WithdrawalTerms } from './withdraw.ts';

export interface Charge {
  readonly amountMsat: bigint;
  /** The card's holder sees it in their history. */
  readonly description?: string;
  readonly timeoutSeconds?: number;
  /** The sale that the card pays. It is then paid once, by the card or by its code. */
  readonly saleId?: string;
}

export type ChargeResult =
  | { readonly status: 'paid'; readonly payment: Payment }
  /** Pass `service` to `chargeWithPin`. Like a tap, it must not be stored or shown. */
  | { readonly status: 'needs-pin'; readonly service: WithdrawalTerms };

const CHARGE_SECONDS = 60;
const LONGEST_DESCRIPTION = 150;
const PAYING_MEANWHILE = 5000;

function completed({ amountMsat, description = '', timeoutSeconds = CHARGE_SECONDS, saleId }: Charge): Order {
  checkRequest(amountMsat, timeoutSeconds);
  if (saleId !== undefined) checkSaleId(saleId);
  return {
    saleId,
    amountMsat,
    timeoutSeconds,
    description: Array.from(description).slice(0, LONGEST_DESCRIPTION).join(''),
  };
}

/** `paid` only once this wallet's node has the money. After any error but `ChargeUnknown`, it never will. */
export async function chargeCard(
  wallet: Shop,
  input: string | Uint8Array,
  order: Charge,
): Promise<ChargeResult> {
  const [charge, tapped] = [completed(order), readTapped(input)];
  await wallet.home.online();
  if (tapped.version === 2) return { status: 'paid', payment: await chargeOffer(wallet, tapped, charge) };
  const service = await withdrawalTermsAt(wallet, tapped.url, charge.amountMsat);
  if (service.pinLimitMsat !== undefined && charge.amountMsat >= service.pinLimitMsat)
    return { status: 'needs-pin', service };
  return { status: 'paid', payment: await chargeService(wallet, service, charge) };
}

export async function chargeWithPin(
  wallet: Shop,
  service: WithdrawalTerms,
  order: Charge,
  pin: string,
): Promise<Payment> {
  if (!/^\d{4}$/.test(pin)) throw new CardError('PinNeeded', "A card's PIN is four digits.");
  return chargeService(wallet, service, completed(order), pin);
}

async function chargeOffer(
  wallet: Shop,
  { host, tap }: Tapped & { version: 2 },
  charge: Order,
): Promise<Payment> {
  const { random, signer } = wallet;
  const [{ offer }, session] = [await offerOfHost(wallet, host), await wallet.home.online()];
  // A key for this sale alone, so that the card's wallet cannot link one visit to the next.
  const [secret, pathId] = [random(32), random(16)];
  const place = placeOfCharge(wallet, 'answer', charge.saleId);
  const fields = saleFields(
    { ...charge, shop: await shopName(wallet) },
    await pathToWallet(session, pathId),
    signer.network,
  );
  const invoice = await issueInvoice(
    responderOf(wallet, session),
    { signingKey: curve().publicKey(secret), hideHome: false },
    fields as InvoiceRequest,
    { ...place, amountMsat: charge.amountMsat, memo: { expiry: CHARGE_SECONDS } },
  );
  const request = writeCardRequest({ invoice: signCardInvoice(invoice, secret), tap });
  const paths = pathsTo(offer.offer_paths, offer.offer_issuer_id!, random);
  const expected = {
    label: place.label,
    paymentHash: toHex(invoice.invoice_payment_hash),
    timeoutSeconds: Math.min(charge.timeoutSeconds, CHARGE_SECONDS),
  };
  return settleSale(wallet, session, expected, (done) => askCard(session, { paths, request, pathId }, done));
}

/** Tells the holder where they spent. Only a public node has one: the invoice shows which node that is anyway. */
async function shopName({ db }: Shop): Promise<string | undefined> {
  const home = await savedHome(db);
  return (home?.standing?.publicChannels.length && home.alias) || undefined;
}

interface CardQuestion {
  readonly paths: readonly BlindedPath[];
  readonly request: Uint8Array;
  readonly pathId: Uint8Array;
}

/** Sends the same bytes by one way after another, which the card's side knows for one request. */
async function askCard(
  session: Session,
  { paths, request, pathId }: CardQuestion,
  done: AbortSignal,
): Promise<void> {
  const { clock } = session.platform;
  let [sent, stop] = [0, (): void => undefined];
  async function* steps(): AsyncGenerator<Step> {
    for await (const step of stepsToward(session, paths)) {
      sent += step.attempts.length;
      yield step;
    }
  }
  const outcome = new Promise<Refusal | 'over'>((resolve) => {
    onAbort(done, () => resolve('over'));
    stop = session.inbox.expect(pathId, ({ card_refusal }) => {
      if (!card_refusal) return;
      const refusal = readRefusal(card_refusal);
      // Another wallet may answer a message that was sent again with one of these, while it pays the first.
      const mayYetPay = sent > 1 && ['replay', 'paid', 'pending'].includes(refusal);
      void sleep(clock, mayYetPay ? PAYING_MEANWHILE : 0, done).then(() => resolve(refusal));
    });
  });
  const question = { paths, steps, contents: { card_request: request }, oneWay: true };
  // The caller's own deadline comes first.
  const timeoutMs = 2 * CHARGE_SECONDS * 1000;
  const answer = await ask(session, { ...question, timeoutMs, answeredElsewhere: () => outcome }).finally(
    stop,
  );
  if (answer !== 'over') throw refusedByCard(answer);
}
