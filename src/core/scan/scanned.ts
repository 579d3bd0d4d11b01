// What `decode` returns: plain data, told apart by `type`. `text` is the clean string, and decodes to the same value.
import type { Address } from '../bolt11/address.ts';
import type { Bolt11 } from '../bolt11/invoice.ts';
import type { Offer } from '../bolt12/fields.ts';
import type { UnsignedInvoiceRequest } from '../bolt12/invoice-request.ts';
import type { Invoice } from '../bolt12/invoice.ts';
import type { PayerProof } from '../bolt12/payer-proof.ts';
import type { NodeConnection } from '../node/connection-string.ts';
import type { Rune } from '../node/rune-format.ts';

type Kind<Type extends string, Fields> = { readonly type: Type; readonly text: string } & Readonly<Fields>;

export type ScannedOffer = Kind<'offer', { offer: Offer }>;
/** Only a refund as LDK writes it has no `signature`. */
export type ScannedRequest = Kind<'invoice_request', { request: UnsignedInvoiceRequest }>;
export type ScannedInvoice = Kind<'invoice', { invoice: Invoice }>;
export type ScannedProof = Kind<'payer_proof', { proof: PayerProof }>;
export type ScannedBolt11 = Kind<'bolt11', { invoice: Bolt11 }>;
export type ScannedAddress = Kind<'address', Address>;
export type ScannedRune = Kind<'rune', { rune: Rune }>;

/** Its `text` holds the rune, so it is a secret. */
export type ScannedConnection = Kind<'connection', NodeConnection>;

/** A node's id in hex, with its address if one was given. */
export type ScannedNode = Kind<'node', { nodeId: string; host?: string; port?: number }>;

/** A BIP 353 name or a lightning address: only resolving it tells which. One with a port is the latter. */
export type ScannedName = Kind<'name', { user: string; domain: string; port?: number }>;

/** Most LNURLs show their purpose only once they are fetched. */
export type ScannedLnurl = Kind<'lnurl', { url: string; purpose?: 'pay' | 'withdraw' | 'channel' | 'login' }>;

export type ScannedLightning =
  ScannedOffer | ScannedRequest | ScannedInvoice | ScannedProof | ScannedBolt11 | ScannedLnurl;

export type PaymentMethod = ScannedOffer | ScannedBolt11 | ScannedLnurl | ScannedAddress;

export interface ScannedUri {
  readonly type: 'uri';
  readonly text: string;
  readonly amountMsat?: bigint;
  readonly label?: string;
  readonly message?: string;
  /** The first on-chain address. */
  readonly address?: string;
  /** Offers, then invoices, LNURLs and on-chain addresses. */
  readonly methods: readonly PaymentMethod[];
  /** Optional parameters that Tender does not use, such as a silent payment address. */
  readonly others: readonly (readonly [key: string, value: string])[];
}

export type Scanned =
  | ScannedLightning
  | ScannedUri
  | ScannedName
  | ScannedAddress
  | ScannedNode
  | ScannedConnection
  | ScannedRune;

export type ScannedType = Scanned['type'];
