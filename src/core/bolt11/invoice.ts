// Reading BOLT 11 invoices. These checks need no clock and no network; a payer adds those.
import { curve } from '../crypto/curve.ts';
import { bytesToWords } from '../wire/base32.ts';
import { joinBytes } from '../wire/bytes.ts';
import { unknownRequiredBit, type Feature } from '../wire/features.ts';
import type { Network } from '../wire/networks.ts';
import { joinBech32 } from './bech32.ts';
import { Bolt11Error, tagError } from './errors.ts';
import { layoutWords, readLayout, signedHash, type Layout } from './layout.ts';
import { bolt11Network, readPrefix, type PrefixFields } from './prefix.ts';
import { readTags, type TaggedFields } from './tags.ts';

export const DEFAULT_EXPIRY = 3600;
export const DEFAULT_MIN_FINAL_CLTV_EXPIRY = 18;

const KNOWN_FEATURES: readonly Feature[] = [
  'var_onion_optin',
  'payment_secret',
  'basic_mpp',
  'option_route_blinding',
  'option_attribution_data',
  'option_payment_metadata',
];

type Defaulted = 'expiry' | 'minFinalCltvExpiry' | 'fallbacks' | 'routes' | 'features';

/** What the prefix and the tags say, with the defaults filled in. */
export type Bolt11Fields = Layout & PrefixFields & TaggedFields & Required<Pick<TaggedFields, Defaulted>>;

export type UnsignedBolt11 = Bolt11Fields & Required<Pick<TaggedFields, 'paymentHash' | 'paymentSecret'>>;

export type Bolt11 = UnsignedBolt11 & {
  readonly payee: Uint8Array;
  /** 65 bytes: R, S and the recovery id. */
  readonly signature: Uint8Array;
};

/** Checks the syntax alone. */
export function readUnsignedBolt11(text: string): {
  fields: UnsignedBolt11;
  layout: ReturnType<typeof readLayout>;
} {
  const layout = readLayout(text);
  if (layout.fault) throw layout.fault;
  const fields = bolt11Fields(layout);
  checkBolt11Fields(fields);
  return { fields, layout };
}

/** Checks the syntax and the signature. Before paying, also check the network and the expiry. */
export function decodeBolt11(text: string): Bolt11 {
  const { fields, layout } = readUnsignedBolt11(text);
  const signature = layout.signature!;
  const payee = signerOf(signature, signedHash(layout.prefix, layout.data), fields.payee);
  return Object.assign(fields, { payee, signature });
}

/** Writes `prefix`, `timestamp` and `tags` as they were signed; the other properties only explain those. */
export function encodeBolt11(invoice: Bolt11): string {
  return joinBech32(invoice.prefix, joinBytes([layoutWords(invoice), bytesToWords(invoice.signature)]));
}

export function bolt11ExpiresAt({ timestamp, expiry }: Bolt11Fields): number {
  return timestamp + expiry;
}

export function bolt11AcceptsNetwork(invoice: PrefixFields, network: Network): boolean {
  return invoice.network === bolt11Network(network);
}

export function bolt11Fields({ prefix, timestamp, tags }: Layout, lenient = false): Bolt11Fields {
  const defaults = {
    prefix,
    timestamp,
    tags,
    expiry: DEFAULT_EXPIRY,
    minFinalCltvExpiry: DEFAULT_MIN_FINAL_CLTV_EXPIRY,
    fallbacks: [],
    routes: [],
    features: new Uint8Array(0),
  };
  return Object.assign(defaults, readPrefix(prefix), readTags(tags, lenient));
}

export function checkBolt11Fields(fields: Bolt11Fields): asserts fields is UnsignedBolt11 {
  if (!fields.paymentHash) throw tagError('MissingField', 'paymentHash', 'It has no payment hash.');
  if (!fields.paymentSecret) {
    throw tagError('MissingField', 'paymentSecret', 'It has no payment secret, so it cannot be paid safely.');
  }
  if (fields.description === undefined && !fields.descriptionHash) {
    throw tagError('MissingField', 'description', 'It has neither a description nor the hash of one.');
  }
  if (fields.description !== undefined && fields.descriptionHash) {
    throw tagError('UnexpectedField', 'descriptionHash', 'It has both a description and the hash of one.');
  }
  const bit = unknownRequiredBit(fields.features, KNOWN_FEATURES);
  if (bit !== undefined) {
    const message = `It requires feature ${bit}, which this version does not know.`;
    throw new Bolt11Error('UnsupportedFeature', message, { details: { field: 'features', bit } });
  }
}

/** The key that signed: the one that the invoice names, or else the one that the signature yields. */
export function signerOf(signature: Uint8Array, hash: Uint8Array, named?: Uint8Array): Uint8Array {
  const [compact, recoveryId] = [signature.subarray(0, 64), signature[64]!];
  if (recoveryId <= 3) {
    const signer = named ?? curve().recover({ compact, recoveryId }, hash);
    if (signer && (!named || curve().verifyEcdsa(compact, hash, named))) return signer;
  }
  throw wrongSignature();
}

export function wrongSignature(): Bolt11Error {
  return tagError('InvalidSignature', 'signature', 'Its signature is wrong: it was altered, or forged.');
}
