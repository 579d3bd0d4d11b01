import { pathTo } from '../../support/codes.ts';

export const MONTHLY = { offer_recurrence_compulsory: { time_unit: 2, period: 1 } };
export const BASE = { offer_recurrence_base: { proportional_amount: 0, basetime: 1000n } };
export const NO_HOPS = { ...pathTo('payee'), path: [] };
export const NOT_A_KEY = new Uint8Array(33).fill(3);

/** What turns a request for an offer into one that is published on its own. */
export const NO_OFFER = { offer_issuer_id: undefined, offer_amount: undefined, invreq_amount: 21_000n };

export const unknownField = (...types) => ({
  unknown: types.map((type) => ({ type: BigInt(type), value: Uint8Array.of(1, 2) })),
});
