import { hasCode, TenderError } from '../../core/errors.ts';
import type { Intent, PaymentOrder } from '../../core/wallet/records/intent.ts';
import { paymentId } from '../../core/wallet/records/payment.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { CliError } from '../errors.ts';
import { checkout, CONSENT_FLAGS, paidReport, routeReport } from '../wallet/checkout.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';
import { askingForResolver, rememberResolver, RESOLVER_FLAG } from '../wallet/resolver.ts';
import { scannedOperand } from '../wallet/scanned.ts';
import { given, parseCount, parseDuration, parseMsat } from '../wallet/values.ts';

const FLAGS = {
  amount: {
    type: 'string',
    value: 'A',
    help: '21000 (msat), 21sat or 0.001btc, where the string leaves it to you',
  },
  tip: { type: 'string', value: 'A', help: "on top of an offer's price" },
  quantity: { type: 'string', value: 'N', help: 'how many, for an offer that sells several' },
  note: { type: 'string', value: 'TEXT', help: "a note for the payee, or a keysend's message" },
  'max-fee': { type: 'string', value: 'A', help: 'the fee limit; otherwise 0.5%, and at least 5 sat' },
  'retry-for': {
    type: 'string',
    value: 'DURATION',
    help: 'how long the node may go on trying; otherwise 60 seconds',
  },
  timeout: {
    type: 'string',
    value: 'DURATION',
    help: 'how long to wait for an invoice; otherwise 60 seconds',
  },
  'start-period': { type: 'string', value: 'N', help: 'where to join a recurring offer with a base time' },
  'another-subscription': { type: 'boolean', help: 'start a second subscription to an offer that has one' },
  resolver: RESOLVER_FLAG,
  id: { type: 'string', value: 'TEXT', help: 'your own name for this payment: the same id never pays twice' },
  'dry-run': { type: 'boolean', help: 'fetch the invoice and show the quote and the route, without paying' },
  proof: { type: 'boolean', help: 'add a payer proof to the result' },
  ...CONSENT_FLAGS,
  network: NETWORK_FLAG,
} as const satisfies Flags;

type PayFlags = Invocation<typeof FLAGS>['flags'];

function orderFromFlags(flags: PayFlags): Omit<PaymentOrder, 'text'> {
  return {
    amountMsat: given('amount', flags.amount, parseMsat),
    tipMsat: given('tip', flags.tip, parseMsat),
    quantity: given('quantity', flags.quantity, (flag, text) => BigInt(parseCount(flag, text))),
    note: flags.note,
    feeLimitMsat: given('max-fee', flags['max-fee'], parseMsat),
    retrySeconds: given('retry-for', flags['retry-for'], parseDuration),
    timeoutSeconds: given('timeout', flags.timeout, parseDuration),
    anotherSubscription: flags['another-subscription'],
    startPeriod: given('start-period', flags['start-period'], parseCount),
  };
}

const sameOrder = (a: PaymentOrder, b: PaymentOrder): boolean =>
  a.text === b.text && a.amountMsat === b.amountMsat && a.tipMsat === b.tipMsat && a.quantity === b.quantity;

/** A command that was stopped in the middle of this same payment is taken up again, not repeated. */
async function interrupted(wallet: WalletCalls, order: PaymentOrder): Promise<Intent | undefined> {
  const { link } = await wallet.status();
  // With a link, another command is running, and a pending payment is that one's.
  const pending = link
    ? undefined
    : (await wallet.payments.open()).find(
        (open) => open.status === 'pending' && sameOrder(open.order, order),
      );
  if (pending)
    printNotice(
      'An earlier run of this payment has no outcome yet. Asking the node about that one, and not paying again.',
    );
  return pending;
}

async function dryRun(wallet: WalletCalls, intent: Exclude<Intent, { status: 'draft' }>): Promise<object> {
  const { amountMsat, feeLimitMsat, invoice, description, payee, changes, conversion } = intent.quote;
  const route = await wallet.payments
    .route(intent.id)
    .catch((error: unknown) => (hasCode(error, 'NoRoute') ? undefined : Promise.reject(error)));
  return {
    ...{
      status: intent.status,
      id: intent.id,
      amount_msat: amountMsat,
      fee_limit_msat: feeLimitMsat,
      description,
      payee,
      invoice,
    },
    ...{ expected_msat: changes[0]?.expectedMsat, rate_deviation_percent: conversion?.deviationPercent },
    route: route && routeReport(route),
  };
}

async function pay(
  wallet: WalletCalls,
  order: PaymentOrder,
  flags: PayFlags,
  maxAmountMsat: bigint | undefined,
): Promise<object> {
  await rememberResolver(wallet, flags.resolver);
  const earlier = flags.id === undefined ? await interrupted(wallet, order) : undefined;
  await goOnline(wallet);
  const prepare = (): Promise<Intent> => wallet.payments.prepare(order, { id: flags.id });
  const intent = earlier ?? (await askingForResolver(wallet, prepare, flags));
  if (flags.id !== undefined && !sameOrder(intent.order, order))
    throw new CliError('InvalidInput', 'That --id belongs to another payment.');
  if (flags['dry-run'] && intent.status !== 'draft') return dryRun(wallet, intent);
  const paid = await checkout(wallet, intent, { yes: flags.yes, maxAmountMsat });
  if (paid.quote.series) await syncIfPossible(wallet);
  // The money has moved, so a proof that cannot be made must not turn this into a failure.
  const proof = flags.proof
    ? await wallet.activity
        .proof(paymentId('out', paid.receipt.paymentHash))
        .catch((error: Error) => printNotice(error.message))
    : undefined;
  return { ...paidReport(paid), proof };
}

function remarkOn({ details: { number, subscriptionId } }: TenderError): string | undefined {
  if (number !== undefined) return `(error ${String(number)})`;
  return subscriptionId === undefined ? undefined : 'For a second one, give --another-subscription.';
}

export const command = defineCommand({
  usage: ['pay STRING [--amount A] [--yes] [...]'],
  details:
    'STRING is an offer, an invoice, a bitcoin: URI, a name, an LNURL, or a node id for a keysend. It asks before paying.',
  flags: FLAGS,
  operands: [1, 1],
  async run({ flags, operands }) {
    const [choices, maxAmountMsat] = [
      orderFromFlags(flags),
      given('max-amount', flags['max-amount'], parseMsat),
    ];
    const { text, hint } = await scannedOperand(operands[0]!, { mayAsk: !flags.yes });
    try {
      await withWallet({ ...flags, hint }, async (wallet) =>
        printResult(await pay(wallet, { ...choices, text }, flags, maxAmountMsat)),
      );
    } catch (error) {
      const remark = error instanceof TenderError && remarkOn(error);
      throw remark ? new TenderError(error.code, `${error.message} ${remark}`, { cause: error }) : error;
    }
  },
});
