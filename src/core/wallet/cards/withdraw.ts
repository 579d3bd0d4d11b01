// LNURL-withdraw: claiming a voucher, and charging a version 1 Bolt Card, which is one on a chip.
import { invoiceLabel } from '../../answer/memo.ts';
import { type Place, retire, retireRivals } from '../../answer/node-invoice.ts';
import { Refusal } from '../../answer/refusal.ts';
import { CardError } from '../../cards/errors.ts';
import { hasCode } from '../../errors.ts';
import {
  checkWithdrawal,
  fetchWithdrawalTerms,
  requestWithdrawal,
  type WithdrawalTerms,
} from '../../names/lnurl-withdraw.ts';
import { decode } from '../../scan/decode.ts';
import { PayError } from '../../wallet-errors.ts';
import type { HomeSession } from '../home/home.ts';
import { nameOptions } from '../paying/named.ts';
import { plainInvoiceUnder } from '../receiving/plain-invoice.ts';
import type { Payment } from '../records/payment.ts';
import {
  awaitArrival,
  checkRequest,
  placeOfCharge,
  settleSale,
  type Asking,
  type Expected,
} from './arrival.ts';
import type { Shop } from './context.ts';

export type { WithdrawalTerms };

export interface Claim {
  /** Without it, all that the service allows. */
  readonly amountMsat?: bigint;
  readonly timeoutSeconds?: number;
}

export interface Order {
  readonly amountMsat: bigint;
  readonly description: string;
  readonly timeoutSeconds: number;
  readonly saleId?: string;
}

const CLAIM_SECONDS = 90;

/** A voucher is gone once it is claimed, so a service that pays late must still get through. */
const VOUCHER_INVOICE_LIFE = 86_400;
const CARD_INVOICE_LIFE = 600;

/** What an LNURL-withdraw code offers. Asking claims nothing. */
export async function withdrawalTerms(wallet: Shop, text: string): Promise<WithdrawalTerms> {
  const scanned = decode(text);
  const code = (scanned.type === 'uri' ? scanned.methods : [scanned]).find((each) => each.type === 'lnurl');
  if (!code || (code.purpose ?? 'withdraw') !== 'withdraw')
    throw new PayError('NotPayable', 'This is not a code that offers to pay you.');
  return fetchWithdrawalTerms(code.url, await nameOptions(wallet));
}

/** Resolves with the payment once this wallet's node has it. */
export async function claimWithdrawal(
  wallet: Shop,
  terms: WithdrawalTerms,
  claim: Claim = {},
): Promise<Payment> {
  const { amountMsat = terms.maxMsat, timeoutSeconds = CLAIM_SECONDS } = claim;
  checkRequest(amountMsat, timeoutSeconds);
  const session = await wallet.home.online();
  const invoice = {
    label: invoiceLabel(wallet.tag, 'plain', wallet.random(32)),
    expiry: VOUCHER_INVOICE_LIFE,
  };
  const order = { amountMsat, timeoutSeconds, description: terms.description };
  const payment = await awaitArrival(wallet, ...(await prepare(wallet, session, terms, order, invoice)));
  if (payment) return payment;
  throw new CardError(
    'WithdrawalLate',
    `${terms.domain} has not paid yet. If it does within a day, the history will show it.`,
    { details: { domain: terms.domain } },
  );
}

/** This uses the tap up. */
export async function withdrawalTermsAt(
  wallet: Shop,
  url: string,
  amountMsat: bigint,
): Promise<WithdrawalTerms> {
  const terms = await fetchWithdrawalTerms(url, { ...(await nameOptions(wallet)), once: true }).catch(
    asRefusal,
  );
  if (amountMsat > terms.maxMsat) {
    throw new CardError('CardLimit', "This is over the card's limit. Nothing was paid.");
  }
  return terms;
}

export async function chargeService(
  wallet: Shop,
  terms: WithdrawalTerms,
  order: Order,
  pin?: string,
): Promise<Payment> {
  const session = await wallet.home.online();
  const invoice = { ...placeOfCharge(wallet, 'plain', order.saleId), expiry: CARD_INVOICE_LIFE };
  // An earlier tap for this sale may have left its invoice.
  if (invoice.whenPaid && !(await retire(session.rpc, invoice.label))) throw new Refusal(invoice.whenPaid);
  return settleSale(wallet, session, ...(await prepare(wallet, session, terms, order, invoice, pin))).catch(
    asRefusal,
  );
}

async function prepare(
  wallet: Shop,
  { rpc }: HomeSession,
  terms: WithdrawalTerms,
  { amountMsat, description, timeoutSeconds }: Order,
  invoice: Place & { readonly expiry: number },
  pin?: string,
): Promise<[Expected, Asking]> {
  checkWithdrawal(terms, amountMsat);
  const options = await nameOptions(wallet);
  const { bolt11, paymentHash } = await plainInvoiceUnder(wallet, invoice.label, {
    amountMsat,
    // The node takes no control characters here.
    description: description.replace(/\p{Cc}/gu, ' '),
    expirySeconds: invoice.expiry,
  });
  await retireRivals(rpc, invoice);
  const asking: Asking = (signal) =>
    requestWithdrawal(terms, { bolt11, pin }, { ...options, signal }).catch((error: unknown) => {
      // A service may pay before it answers, or its answer may be lost: only a refusal ends the wait.
      if (hasCode(error, 'ServiceRefused', 'ForbiddenUrl')) throw error;
    });
  return [{ label: invoice.label, paymentHash, timeoutSeconds }, asking];
}

function asRefusal(error: unknown): never {
  if (!hasCode(error, 'ServiceRefused')) throw error;
  throw new CardError('CardServiceRefused', `${error.message} Nothing was paid.`, {
    details: { said: error.message },
  });
}
