// Showing a quote, getting a yes, paying, and printing what came of it.
import { toDecimal } from '../../core/bolt12/currency.ts';
import { TenderError } from '../../core/errors.ts';
import type { RoutePreview } from '../../core/wallet/paying/route-preview.ts';
import type { Intent, PaidIntent, Quote } from '../../core/wallet/records/intent.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { oneLine, printNotice } from '../../host/output.ts';
import type { Flags } from '../command.ts';
import { CliError } from '../errors.ts';
import { confirm } from '../prompt.ts';

export interface Consent {
  readonly yes?: boolean;
  /** With `yes`: the most that may be paid, fees apart, whatever the string says. */
  readonly maxAmountMsat?: bigint;
}

export const CONSENT_FLAGS = {
  yes: { type: 'boolean', short: 'y', help: 'pay without asking' },
  'max-amount': {
    type: 'string',
    value: 'A',
    help: 'refuse an invoice above this; with --yes, accept any up to it',
  },
} as const satisfies Flags;

/** How far above the node's rate `--yes` lets a price in a currency be. */
const RATE_TOLERANCE_PERCENT = 2;

export const sats = (msat: bigint): string => `${toDecimal(msat, 3).replace(/\.?0+$/, '')} sat`;

export function describeQuote(quote: Quote): string {
  const { conversion, series, changes } = quote;
  const deviation = conversion?.deviationPercent;
  const rate =
    deviation === undefined
      ? (conversion?.rateRefusal ?? 'your node has no rate to compare with')
      : `${deviation > 0 ? '+' : ''}${deviation}% from your node's rate`;
  const lines = [
    `Amount:    ${sats(quote.amountMsat)}`,
    `Fee limit: ${sats(quote.feeLimitMsat)}`,
    conversion &&
      `Price:     ${toDecimal(conversion.units, conversion.decimals ?? 0)} ${conversion.currency} (${rate})`,
    ...changes.map(({ expectedMsat }) => `Changed:   you were led to expect ${sats(expectedMsat)}`),
    quote.quantity !== undefined && `Quantity:  ${quote.quantity}`,
    series && `Period:    ${series.period.index} of a subscription`,
    `To:        ${quote.payee ?? quote.destination}`,
    quote.description && `For:       ${quote.description}`,
  ];
  return lines.flatMap((line) => (line ? [oneLine(line)] : [])).join('\n');
}

export function routeReport({ hops }: RoutePreview): object[] {
  return hops.map(({ nodeId, alias, channel, feeMsat, delay }) => ({
    id: nodeId,
    alias,
    channel,
    fee_msat: feeMsat,
    delay,
  }));
}

async function agree(quote: Quote, { yes, maxAmountMsat }: Consent): Promise<void> {
  const decline = (reason: string): never => {
    throw new CliError('Declined', `${reason} Nothing was paid.`);
  };
  if (maxAmountMsat !== undefined && quote.amountMsat > maxAmountMsat)
    decline(`The invoice is for ${sats(quote.amountMsat)}, above --max-amount.`);
  if (!yes) {
    printNotice(describeQuote(quote));
    const agreed = await confirm('Pay?').catch(() =>
      decline('There was no answer. Give --yes to pay without being asked.'),
    );
    if (!agreed) decline('You declined.');
    return;
  }
  // Nobody is looking, so `--yes` covers only what the string itself showed.
  const raised = quote.changes.some(({ expectedMsat, askedMsat }) => askedMsat > expectedMsat);
  const offRate = quote.conversion && !(quote.conversion.deviationPercent! <= RATE_TOLERANCE_PERCENT);
  if (maxAmountMsat === undefined && (raised || offRate)) {
    decline(
      `${describeQuote(quote)}\nThat amount cannot be told from the string. Confirm it without --yes, or give --max-amount.`,
    );
  }
}

/** Throws for a payment that failed. One whose outcome is not known yet is waited for. */
export async function checkout(wallet: WalletCalls, prepared: Intent, consent: Consent): Promise<PaidIntent> {
  let intent = prepared;
  if (intent.status === 'quoted' || intent.status === 'failed') {
    await agree(intent.quote, consent);
    intent = await wallet.payments.confirm(intent.id, intent.quote);
  }
  if (intent.status === 'pending') {
    printNotice(
      `The payment is pending. If you stop this command, --id ${intent.id} asks about the same payment again.`,
    );
  }
  const outcome = await wallet.payments.outcome(intent.id);
  if (outcome.status === 'paid') return outcome;
  throw new TenderError(outcome.failure.code, oneLine(outcome.failure.message), outcome.failure);
}

export function paidReport({ id, quote, receipt, earlier, serviceReply }: PaidIntent): object {
  const { amountMsat, feeMsat } = receipt;
  return {
    ...{ status: 'paid', amount_msat: amountMsat, fee_msat: feeMsat, amount_sent_msat: amountMsat + feeMsat },
    ...{ payment_hash: receipt.paymentHash, payment_preimage: receipt.preimage, already_paid: earlier },
    ...{ id, description: quote.description, payee: quote.payee, invoice: quote.invoice },
    ...{ subscription: quote.series?.id, period: quote.series?.period.index },
    service_reply: serviceReply,
  };
}
