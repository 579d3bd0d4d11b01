// Everything that needs the wallet key. A signer gets whole messages, never a bare hash, so that it
// can read what it signs, refuse, and live in another device.
import { invoiceRequestHash, type UnsignedInvoiceRequest } from '../bolt12/invoice-request.ts';
import { invoiceHash, type UnsignedInvoice } from '../bolt12/invoice.ts';
import { payerProofHash, type UnsignedPayerProof } from '../bolt12/payer-proof.ts';
import { curve, ecdh } from '../crypto/curve.ts';
import { hmacSha256 } from '../crypto/hashes.ts';
import { multiplyScalars } from '../crypto/scalar.ts';
import { blindingTweak } from '../onion/route-blinding.ts';
import { Recent } from '../recent.ts';
import { toHex } from '../wire/bytes.ts';
import { u32, u8 } from '../wire/codec.ts';
import type { Network } from '../wire/networks.ts';
import {
  deriveOffer,
  findCompactIndex,
  type CompactSearch,
  type DerivedOffer,
  type OfferRecipe,
} from './offer-derivation.ts';
import { walletKey, type Seed } from './seed.ts';
import { signMessage, type MessageSignature } from './signed-message.ts';

export type DataPurpose = 'storage' | 'backup';

export interface Signer {
  readonly network: Network;
  /** The wallet's id as a Lightning peer. */
  readonly nodeId: Uint8Array;
  /** With the wallet key, for Noise and for onions. */
  ecdh(point: Uint8Array): Promise<Uint8Array>;
  deriveOffer(recipe: OfferRecipe): Promise<DerivedOffer>;
  findCompactIndex(search: CompactSearch): Promise<number | undefined>;
  /** Signs with the wallet key as `pathKey` blinds it. */
  signInvoice(invoice: UnsignedInvoice, pathKey: Uint8Array): Promise<Uint8Array>;
  /** The payer id that belongs to this `invreq_metadata`. */
  payerId(metadata: Uint8Array): Promise<Uint8Array>;
  signInvoiceRequest(request: UnsignedInvoiceRequest): Promise<Uint8Array>;
  /** `metadata` is that of the invoice, which a proof leaves out. */
  signPayerProof(proof: UnsignedPayerProof, metadata: Uint8Array): Promise<Uint8Array>;
  signMessage(text: string): Promise<MessageSignature>;
  /**
   * One offer's blinded private key, for the node's plugin. Alone it does not reveal the wallet key, but
   * with `ecdh(pathKey)` it does: a signer that does not trust its host refuses this.
   */
  exportOfferKey(pathKey: Uint8Array): Promise<Uint8Array>;
  /** A key for the wallet's own data. It signs nothing. */
  dataKey(purpose: DataPurpose): Promise<Uint8Array>;
  /**
   * A signer over the tap key, from which paying cards' offers are derived. That key never connects, so
   * the companion gets every tap. Without this and `chipKeys`, the wallet makes no paying cards.
   */
  tapSigner?(): Promise<Signer>;
  /** K0 to K4 of the paying card with this index. With K1 and K2, anyone can spend up to the card's limits. */
  chipKeys?(index: number): Promise<readonly Uint8Array[]>;
}

const REMEMBERED_OFFER_KEYS = 256;
const CHIP_KEYS = 5;
const CHIP_KEY_BYTES = 16;

export function seedSigner(seed: Seed, network: Network): Signer {
  return keySigner(walletKey(seed, network), network);
}

export function keySigner(secret: Uint8Array, network: Network): Signer {
  const nodeId = curve().publicKey(secret);
  const offerKeys = new Recent<Uint8Array>(REMEMBERED_OFFER_KEYS);
  const offerKey = (pathKey: Uint8Array): Uint8Array =>
    offerKeys.obtain(toHex(pathKey), () => multiplyScalars(secret, blindingTweak(ecdh(secret, pathKey))));
  const payerKey = (metadata: Uint8Array): Uint8Array => hmacSha256(secret, 'payer key', metadata);
  let tapSigner: Signer | undefined;

  return {
    network,
    nodeId,
    ecdh: async (point) => ecdh(secret, point),
    deriveOffer: async (recipe) => deriveOffer({ secret, nodeId, network }, recipe),
    findCompactIndex: async (search) => findCompactIndex(secret, search),
    signInvoice: async (invoice, pathKey) => curve().signSchnorr(invoiceHash(invoice), offerKey(pathKey)),
    payerId: async (metadata) => curve().publicKey(payerKey(metadata)),
    signInvoiceRequest: async (request) =>
      curve().signSchnorr(invoiceRequestHash(request), payerKey(request.invreq_metadata)),
    signPayerProof: async (proof, metadata) => curve().signSchnorr(payerProofHash(proof), payerKey(metadata)),
    signMessage: async (text) => signMessage(text, secret),
    exportOfferKey: async (pathKey) => offerKey(pathKey).slice(),
    dataKey: async (purpose) => hmacSha256(secret, 'data key ', purpose, ' ', network),
    tapSigner: async () => (tapSigner ??= keySigner(hmacSha256(secret, 'tap key'), network)),
    chipKeys: async (index) =>
      Array.from({ length: CHIP_KEYS }, (_, n) =>
        hmacSha256(secret, 'card chip key', u32.write(index), u8.write(n)).slice(0, CHIP_KEY_BYTES),
      ),
  };
}
