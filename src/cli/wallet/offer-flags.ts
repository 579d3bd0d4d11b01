import type { OfferTerms, RecurrenceTerms } from '../../core/wallet/records/offer-terms.ts';
import type { Flags, Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { given, parseCount, parsePayWindow, parsePeriod, parsePrice, parseTime } from './values.ts';

const RECURRENCE_FLAGS = {
  'recurrence-base': { type: 'string', value: 'TIME', help: 'when period 0 starts' },
  'recurrence-paywindow': {
    type: 'string',
    value: 'BEFORE+AFTER',
    help: "seconds around a period's start in which to pay",
  },
  'recurrence-limit': { type: 'string', value: 'N', help: 'the last period, counting from 0' },
  'proportional-amount': { type: 'boolean', help: 'charge only for what is left of a period' },
  'optional-recurrence': { type: 'boolean', help: 'let wallets without recurrence pay once' },
} as const satisfies Flags;

export const TERM_FLAGS = {
  amount: { type: 'string', value: 'A', help: '21000 (msat), 21sat, 0.001btc, 4.50USD or any' },
  description: { type: 'string', value: 'D', help: 'what it is for; needed with an amount' },
  issuer: { type: 'string', value: 'TEXT', help: 'who is asking' },
  'quantity-max': { type: 'string', value: 'N', help: 'let the payer buy up to N; 0 for any number' },
  expiry: { type: 'string', value: 'TIME', help: 'seconds since 1970, 2030-01-31T12:00Z, or 7days from now' },
  'single-use': { type: 'boolean', help: 'can be paid only once' },
  recurrence: { type: 'string', value: 'PERIOD', help: 'to be paid every 30days, 1month, ...' },
  ...RECURRENCE_FLAGS,
} as const satisfies Flags;

type TermFlags = Invocation<typeof TERM_FLAGS>['flags'];

/** The first of `names` that was given. */
export function anyOf(
  flags: Readonly<Record<string, unknown>>,
  names: readonly string[],
): string | undefined {
  return names.find((name) => flags[name] !== undefined);
}

export function termsFromFlags(flags: TermFlags): OfferTerms {
  return {
    price: given('amount', flags.amount, parsePrice),
    description: flags.description,
    issuer: flags.issuer,
    quantityMax: given('quantity-max', flags['quantity-max'], (flag, text) => BigInt(parseCount(flag, text))),
    expiresAt: given('expiry', flags.expiry, parseTime),
    singleUse: flags['single-use'],
    recurrence: recurrenceFromFlags(flags),
  };
}

function recurrenceFromFlags(flags: TermFlags): RecurrenceTerms | undefined {
  const period = given('recurrence', flags.recurrence, parsePeriod);
  const stray = anyOf(flags, Object.keys(RECURRENCE_FLAGS));
  if (!period && stray) throw wrongUsage(`--${stray} needs --recurrence.`);
  return (
    period && {
      ...period,
      base: given('recurrence-base', flags['recurrence-base'], parseTime),
      payWindow: given('recurrence-paywindow', flags['recurrence-paywindow'], parsePayWindow),
      limit: given('recurrence-limit', flags['recurrence-limit'], parseCount),
      proportional: flags['proportional-amount'],
      optional: flags['optional-recurrence'],
    }
  );
}
