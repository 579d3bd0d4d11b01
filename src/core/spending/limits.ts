// The wallet's limits on spending, and how two copies of them become one.
import * as v from 'valibot';
import { msat } from '../node/methods/types.ts';
import { PayError } from '../wallet-errors.ts';

export const LIMIT_NAMES = ['paymentLimitMsat', 'dailyLimitMsat'] as const;

export type Limits = { readonly [Name in (typeof LIMIT_NAMES)[number]]?: bigint };

/** Without `msat`, the limit was turned off. */
const datedLimit = v.optional(v.object({ msat: v.optional(msat), changedAt: v.number() }));

export const datedLimits = v.object({ paymentLimitMsat: datedLimit, dailyLimitMsat: datedLimit });

export type DatedLimits = v.InferOutput<typeof datedLimits>;

type DatedLimit = DatedLimits['dailyLimitMsat'];

export const LIMIT_WINDOW = 86_400_000;

/** The later one, and of two that are as old, the stricter. */
function mergeLimit(a: DatedLimit, b: DatedLimit): DatedLimit {
  if (!a || !b) return a ?? b;
  if (a.changedAt !== b.changedAt) return a.changedAt > b.changedAt ? a : b;
  return (a.msat ?? Infinity) <= (b.msat ?? Infinity) ? a : b;
}

export const mergeLimits = (a: DatedLimits, b: DatedLimits): DatedLimits => ({
  paymentLimitMsat: mergeLimit(a.paymentLimitMsat, b.paymentLimitMsat),
  dailyLimitMsat: mergeLimit(a.dailyLimitMsat, b.dailyLimitMsat),
});

export const sameLimits = (a: DatedLimits, b: DatedLimits): boolean =>
  LIMIT_NAMES.every((name) => a[name]?.msat === b[name]?.msat && a[name]?.changedAt === b[name]?.changedAt);

export const limitsOf = ({ paymentLimitMsat, dailyLimitMsat }: DatedLimits): Limits => ({
  paymentLimitMsat: paymentLimitMsat?.msat,
  dailyLimitMsat: dailyLimitMsat?.msat,
});

/** The refusal for a payment that may cost `mostMsat`, if it would pass a limit. */
export async function passedLimit(
  { paymentLimitMsat, dailyLimitMsat }: Limits,
  mostMsat: bigint,
  spentMsat: () => Promise<bigint>,
): Promise<PayError | undefined> {
  const over = (reason: string, limitMsat: bigint): PayError =>
    new PayError('SpendingLimit', `${reason} Nothing was paid.`, { details: { limitMsat } });
  if (paymentLimitMsat !== undefined && mostMsat > paymentLimitMsat)
    return over('This is above your limit for one payment.', paymentLimitMsat);
  if (dailyLimitMsat !== undefined && mostMsat + (await spentMsat()) > dailyLimitMsat)
    return over('This would pass your limit for 24 hours.', dailyLimitMsat);
  return undefined;
}
