export interface CardLimits {
  /** For any 24 hours, fees included. */
  readonly dailyLimitMsat: bigint;
  readonly tapLimitMsat?: bigint;
}

/** No limit is the highest. */
export function lowerLimit<Limit extends bigint | string | undefined>(a: Limit, b: Limit): Limit {
  return a === undefined || (b !== undefined && BigInt(b) < BigInt(a)) ? b : a;
}
