// The TLV tables of BOLT 12. A request repeats its offer's fields, and an invoice its request's.
// Recurrence is lightning/bolts PR 1240, under the experimental numbers that Core Lightning gives it.
import { blindedPath } from '../wire/blinded-path.ts';
import {
  bytes32,
  bytes64,
  flag,
  many,
  point,
  restBytes,
  sized,
  struct,
  tu32,
  tu64,
  u16,
  u32,
  u64,
  u8,
  utf8,
} from '../wire/codec.ts';
import { tlvTable, type TlvValue } from '../wire/tlv.ts';

export interface Recurrence {
  /** 0 for seconds, 1 for days, 2 for months. */
  readonly time_unit: number;
  readonly period: number;
}

export interface BlindedPayInfo {
  readonly fee_base_msat: number;
  readonly fee_proportional_millionths: number;
  readonly cltv_expiry_delta: number;
  readonly htlc_minimum_msat: bigint;
  readonly htlc_maximum_msat: bigint;
  readonly features: Uint8Array;
}

const recurrence = struct<Recurrence>({ time_unit: u8, period: tu32 });

const blindedPayInfo = struct<BlindedPayInfo>({
  fee_base_msat: u32,
  fee_proportional_millionths: u32,
  cltv_expiry_delta: u16,
  htlc_minimum_msat: u64,
  htlc_maximum_msat: u64,
  features: sized(u16, restBytes),
});

export const offerTlv = tlvTable({
  offer_chains: [2, many(bytes32)],
  offer_metadata: [4, restBytes],
  offer_currency: [6, utf8],
  offer_amount: [8, tu64],
  offer_description: [10, utf8],
  offer_features: [12, restBytes],
  offer_absolute_expiry: [14, tu64],
  offer_paths: [16, many(blindedPath)],
  offer_issuer: [18, utf8],
  offer_quantity_max: [20, tu64],
  offer_issuer_id: [22, point],
  offer_recurrence_compulsory: [1_000_000_024, recurrence],
  offer_recurrence_optional: [1_000_000_025, recurrence],
  offer_recurrence_base: [1_000_000_026, struct({ proportional_amount: u8, basetime: tu64 })],
  offer_recurrence_paywindow: [1_000_000_027, struct({ seconds_before: u32, seconds_after: tu32 })],
  offer_recurrence_limit: [1_000_000_029, tu32],
});

export const invoiceRequestTlv = tlvTable({
  invreq_metadata: [0, restBytes],
  ...offerTlv.rows,
  invreq_chain: [80, bytes32],
  invreq_amount: [82, tu64],
  invreq_features: [84, restBytes],
  invreq_quantity: [86, tu64],
  invreq_payer_id: [88, point],
  invreq_payer_note: [89, utf8],
  invreq_paths: [90, many(blindedPath)],
  invreq_bip_353_name: [91, struct({ name: sized(u8, utf8), domain: sized(u8, utf8) })],
  signature: [240, bytes64],
  invreq_recurrence_counter: [2_000_000_092, tu32],
  invreq_recurrence_start: [2_000_000_093, tu32],
  invreq_recurrence_cancel: [2_000_000_094, flag],
});

export const invoiceTlv = tlvTable({
  ...invoiceRequestTlv.rows,
  invoice_paths: [160, many(blindedPath)],
  invoice_blindedpay: [162, many(blindedPayInfo)],
  invoice_created_at: [164, tu64],
  invoice_relative_expiry: [166, tu32],
  invoice_payment_hash: [168, bytes32],
  invoice_amount: [170, tu64],
  invoice_fallbacks: [172, many(struct({ version: u8, address: sized(u16, restBytes) }))],
  invoice_features: [174, restBytes],
  invoice_node_id: [176, point],
  invoice_recurrence_basetime: [3_000_000_177, tu64],
});

export const invoiceErrorTlv = tlvTable({
  erroneous_field: [1, tu64],
  suggested_value: [3, restBytes],
  error: [5, utf8],
});

export type Offer = TlvValue<typeof offerTlv.rows>;
export type InvoiceRequestFields = TlvValue<typeof invoiceRequestTlv.rows>;
export type InvoiceFields = TlvValue<typeof invoiceTlv.rows>;
export type InvoiceError = TlvValue<typeof invoiceErrorTlv.rows>;

/** `Fields`, with the named ones known to be present. */
export type Having<Fields, Names extends keyof Fields> = Fields & Required<Pick<Fields, Names>>;

const within = (type: bigint, least: bigint, most: bigint): boolean => type >= least && type <= most;

export function isOfferType(type: bigint): boolean {
  return within(type, 1n, 79n) || within(type, 1_000_000_000n, 1_999_999_999n);
}

export function isRequestType(type: bigint): boolean {
  return within(type, 0n, 159n) || within(type, 1_000_000_000n, 2_999_999_999n);
}

export function isInvoiceType(type: bigint): boolean {
  return within(type, 0n, 239n) || within(type, 1_000_000_000n, 3_999_999_999n);
}

export function isSignatureType(type: bigint): boolean {
  return within(type, 240n, 1000n);
}
