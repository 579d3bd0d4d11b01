// `tender-wallet`: reading and writing Lightning's strings. Nothing here does I/O.
export { TenderError, type ErrorDetails, type Failure } from '../core/errors.ts';
export { loadFastCurve } from '../core/crypto/curve.ts';
export { fromHex, toHex } from '../core/wire/bytes.ts';
export { featureField } from '../core/wire/features.ts';
export type { BlindedHop, BlindedPath } from '../core/wire/blinded-path.ts';
export { chainHash, networkOfChain, type Network } from '../core/wire/networks.ts';

export { decode, ScanError, type ScanErrorCode } from '../core/scan/decode.ts';
export type * from '../core/scan/scanned.ts';
export { decodeReport, type Report } from '../core/scan/report.ts';
export { inspect, type Inspection } from '../core/scan/inspect.ts';
export { encodeUri, type UriTerms } from '../core/scan/uri.ts';

export {
  attachBolt11Signature,
  bolt11ExpiresAt,
  bolt11FromCompact,
  bolt11Hash,
  bolt11ToCompact,
  decodeBolt11,
  encodeBolt11,
  signBolt11,
  unsignedBolt11,
  type Bolt11,
  type Bolt11Terms,
  type CompactBolt11,
  type UnsignedBolt11,
} from '../core/bolt11/index.ts';
export { decodeAddress } from '../core/bolt11/address.ts';

export type { Offer } from '../core/bolt12/fields.ts';
export { decodeOffer, encodeOffer, offerId } from '../core/bolt12/offer.ts';
export {
  attachRequestSignature,
  decodeInvoiceRequest,
  encodeInvoiceRequest,
  invoiceRequestHash,
  signInvoiceRequest,
  type InvoiceRequest,
  type UnsignedInvoiceRequest,
} from '../core/bolt12/invoice-request.ts';
export {
  attachInvoiceSignature,
  checkInvoiceAnswers,
  decodeInvoice,
  encodeInvoice,
  invoiceExpiresAt,
  invoiceHash,
  mirrorRequest,
  signInvoice,
  type Invoice,
  type UnsignedInvoice,
} from '../core/bolt12/invoice.ts';
export {
  attachProofSignature,
  decodePayerProof,
  encodePayerProof,
  payerProofHash,
  signPayerProof,
  type PayerProof,
  type UnsignedPayerProof,
} from '../core/bolt12/payer-proof.ts';
export { unsignedPayerProof } from '../core/bolt12/payer-proof-builder.ts';

export { recoverMessageSigner, signMessage, type MessageSignature } from '../core/keys/signed-message.ts';
