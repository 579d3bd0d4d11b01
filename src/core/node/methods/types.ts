// The value types of Core Lightning's JSON, under its names for them.
import * as v from 'valibot';

const hexOf = (name: string, pattern: RegExp): v.GenericSchema<string> =>
  v.pipe(v.string(), v.regex(pattern), v.title(name));

export const hex = hexOf('hex', /^[\da-f]*$/);
export const hash = hexOf('hash', /^[\da-f]{64}$/);
export const pubkey = hexOf('pubkey', /^0[23][\da-f]{64}$/);
export const shortChannelId = v.pipe(v.string(), v.regex(/^\d+x\d+x\d+$/), v.title('short_channel_id'));
export const text = v.string();
export const flag = v.boolean();
export const count = v.pipe(v.number(), v.integer());

const wholeNumber = v.union([count, v.bigint()]);

export const msat = v.pipe(wholeNumber, v.transform<number | bigint, bigint>(BigInt), v.title('msat'));

/** Seconds since 1970. A time too far off to be exact is still far off. */
export const time = v.pipe(wholeNumber, v.transform<number | bigint, number>(Number), v.title('time'));

export interface MethodSchema {
  readonly summary: string;
  readonly request: v.GenericSchema;
  readonly reply: v.GenericSchema;
}

export type MethodTable = Readonly<Record<string, MethodSchema>>;
