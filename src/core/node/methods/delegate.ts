// The one call by which a wallet talks to Tender's plugin. Every rune that Tender has proposed allows it,
// and each side ignores the fields that it does not know.
import { array, looseObject as reply, object as request, optional, picklist, pipe, regex } from 'valibot';
import { count, flag, hash, hex, pubkey, text, time, type MethodSchema } from './types.ts';

export const DELEGATION_VERSION = 1;

/** A call with `wait` is answered after this long at the latest. */
export const LONGEST_WAIT = 55_000;

const digits = pipe(text, regex(/^\d+$/));

export const delegationSchema = request({
  path_key: pubkey,
  state: picklist(['active', 'paused', 'revoked']),
  /** When the state was chosen, so that a device that is behind cannot undo a later choice. */
  changed_at: optional(time),
  forms: optional(array(text)),
  spent: optional(flag),
  secret: optional(hash),
  until: optional(time),
  /** Makes this the path of sales, which have no forms: each proves itself under this secret. */
  till: optional(hash),
  card: optional(
    request({
      k1: hex,
      k2: hex,
      changed_at: optional(time),
      daily_limit_msat: digits,
      tap_limit_msat: optional(digits),
    }),
  ),
});

/** `hooks`: it wants every request of its wallet while it is connected. */
export const deviceSchema = request({ id: pubkey, wallet_id: pubkey, hooks: flag });

/** When to disable an offer that the node holds, in milliseconds since 1970. */
export const offerEndSchema = request({ offer_id: hash, until: time });

export const DELEGATE_METHOD = {
  summary: "Tells Tender's plugin which offers to answer. An empty list only asks whether it runs.",
  request: request({
    version: count,
    wallet: hex,
    offers: array(delegationSchema),
    device: optional(deviceSchema),
    ends: optional(array(offerEndSchema)),
    turn: optional(picklist(['on', 'off'])),
    /** Holds the reply back while the wallet's `revision` is this one. */
    wait: optional(text),
  }),
  reply: reply({
    version: count,
    instance: hex,
    features: optional(array(text)),
    revision: optional(text),
    off: optional(flag),
  }),
} as const satisfies MethodSchema;
