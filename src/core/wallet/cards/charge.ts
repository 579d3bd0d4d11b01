// The shop's side of a tap. The tap goes into one message, or one web request, and nowhere else.
import { issueInvoice } from '../../answer/issue.ts';
import type { InvoiceRequest } from '../../bolt12/invoice-request.ts';
import { CardError, refusedByCard } from '../../cards/errors.ts';
import { cardSaleLabel } from '../../cards/labels.ts';
import { readRefusal, saleFields, signCardInvoice, writeCardRequest } from '../../cards/messages.ts';
import { readTapped, type Tapped } from '../../cards/tapped.ts';
import { curve } from '../../crypto/curve.ts';
import { hasCode } from '../../errors.ts';
import { isLinkDown } from '../../peer/errors.ts';
import { pathsTo, pathToWallet } from '../../reach/ask.ts';
import type { Session } from '../../reach/session.ts';
import { sleep } from '../../time.ts';
import type { BlindedPath } from '../../wire/blinded-path.ts';
import { toHex } from '../../wire/bytes.ts';
import { responderOf } from '../receiving/on-phone.ts';
import type { Payment } from '../records/payment.ts';
import { checkRequest, settleSale } from './arrival.ts';
import type { Shop } from './context.ts';
import { offerOfHost } from './host.ts';
import { chargeService, withdrawalTermsAt, type WithdrawalTerms } from './withdraw.ts';

export interface Charge {
  readonly amountMsat: bigint;
  /** The card's holder sees it in their history. */
  readonly description?: string;
  readonly timeoutSeconds?: number;
}

export type ChargeResult =
  | { readonly status: 'paid'; readonly payment: Payment }
  /** Pass `service` to `chargeWithPin`. Like a tap, it must not be stored or shown. */
  | { readonly status: 'needs-pin'; readonly service: WithdrawalTerms };

const CHARGE_SECONDS = 60;
const LONGEST_DESCRIPTION = 150;
const FIRST_WAIT = 3000;
const LONGEST_WAIT = 10_000;

function completed({
  amountMsat,
  description = '',
  timeoutSeconds = CHARGE_SECONDS,
}: Charge): Required<Charge> {
  checkRequest(amountMsat, timeoutSeconds);
  return {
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
  charge: Required<Charge>,
): Promise<Payment> {
  const { random, signer, tag } = wallet;
  const [{ offer }, session] = [await offerOfHost(wallet, host), await wallet.home.online()];
  // A key for this sale alone, so that the card's wallet cannot link one visit to the next.
  const [secret, pathId] = [random(32), random(16)];
  const label = cardSaleLabel(tag, 'answer', toHex(random(16)));
  const fields = saleFields(charge, await pathToWallet(session, pathId), signer.network);
  const invoice = await issueInvoice(
    responderOf(wallet, session),
    { signingKey: curve().publicKey(secret), hideHome: false },
    fields as InvoiceRequest,
    { label, amountMsat: charge.amountMsat, memo: { expiry: CHARGE_SECONDS } },
  );
  const request = writeCardRequest({ invoice: signCardInvoice(invoice, secret), tap });
  const paths = pathsTo(offer.offer_paths, offer.offer_issuer_id!, random);
  const expected = {
    label,
    paymentHash: toHex(invoice.invoice_payment_hash),
    timeoutSeconds: Math.min(charge.timeoutSeconds, CHARGE_SECONDS),
  };
  return settleSale(wallet, session, expected, (done) => askCard(session, { paths, request, pathId }, done));
}

interface CardQuestion {
  readonly paths: readonly BlindedPath[];
  readonly request: Uint8Array;
  readonly pathId: Uint8Array;
}

function askCard(session: Session, question: CardQuestion, done: AbortSignal): Promise<void> {
  let sent = 0;
  return new Promise<void>((resolve, reject) => {
    const stop = session.inbox.expect(question.pathId, ({ card_refusal }) => {
      const refusal = card_refusal && readRefusal(card_refusal);
      if (!refusal) return;
      // Another wallet may answer a message that was sent again with one of these, while it pays the first.
      const mayYetPay = sent > 1 && ['replay', 'paid', 'pending'].includes(refusal);
      void sleep(session.platform.clock, mayYetPay ? LONGEST_WAIT : 0, done).then(() =>
        reject(refusedByCard(refusal)),
      );
    });
    keepSending(session, question, done, () => sent++)
      .then(resolve, reject)
      .finally(stop);
  });
}

/** The same bytes each time, which the card's side knows for one request. */
async function keepSending(
  session: Session,
  { paths, request }: CardQuestion,
  done: AbortSignal,
  onSent: () => void,
): Promise<void> {
  const reachable = [...paths];
  for (let wait = FIRST_WAIT; !done.aborted; wait = Math.min(wait * 1.5, LONGEST_WAIT)) {
    const path = reachable.shift()!;
    try {
      const send = await session.courier(path);
      if (!done.aborted) await send({ card_request: request });
      onSent();
    } catch (error) {
      if (hasCode(error, 'NoRoute') && reachable.length > 0) continue;
      if (!isLinkDown(error)) throw error;
    }
    reachable.push(path);
    await sleep(session.platform.clock, wait, done);
  }
}
