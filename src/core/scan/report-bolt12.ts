// BOLT 12's messages under the names of Core Lightning's `decode`. A field that needs no
// translation keeps its name from the TLV table.
import { encodeAddress, isDestination } from '../bolt11/address.ts';
import { currencyExponent } from '../bolt12/currency.ts';
import type { BlindedPayInfo } from '../bolt12/fields.ts';
import { requestChain } from '../bolt12/invoice-request.ts';
import { DEFAULT_RELATIVE_EXPIRY } from '../bolt12/invoice.ts';
import { namesIssuer, offerId } from '../bolt12/offer.ts';
import { recurrenceOf, TIME_UNITS } from '../bolt12/recurrence.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { networkOfChain } from '../wire/networks.ts';
import { attempt } from '../errors.ts';
import { type AnyBolt12, type Bolt12Type } from './salvage.ts';

/** What takes a field's place in the report. */
const TRANSLATIONS: { readonly [Name in keyof AnyBolt12]?: (fields: AnyBolt12, type: Bolt12Type) => object } =
  {
    offer_currency: currency,
    offer_amount: ({ offer_amount, offer_currency }) =>
      offer_currency === undefined ? { offer_amount_msat: offer_amount } : { offer_amount },
    offer_paths: (fields) => ({ offer_paths: paths(fields.offer_paths!) }),
    offer_recurrence_compulsory: recurrence,
    offer_recurrence_optional: recurrence,
    offer_recurrence_base: () => ({}),
    offer_recurrence_paywindow: () => ({}),
    offer_recurrence_limit: () => ({}),
    invreq_amount: (fields) => ({ invreq_amount_msat: fields.invreq_amount }),
    invreq_paths: (fields) => ({ invreq_paths: paths(fields.invreq_paths!) }),
    invoice_paths: (fields) => ({ invoice_paths: paths(fields.invoice_paths!, fields.invoice_blindedpay) }),
    invoice_blindedpay: () => ({}),
    invoice_amount: (fields) => ({ invoice_amount_msat: fields.invoice_amount }),
    invoice_fallbacks: (fields) => ({ invoice_fallbacks: fallbackAddresses(fields) }),
    unknown: (fields, type) => ({
      [`unknown_${type}_tlvs`]: fields.unknown!.map(({ type, value }) => ({
        type,
        length: value.length,
        value,
      })),
    }),
  };

export function bolt12Report(type: Bolt12Type, fields: AnyBolt12): object {
  const names = Object.keys(fields) as (keyof AnyBolt12)[];
  const report: Record<string, unknown> = {};
  if (type !== 'payer_proof' && namesIssuer(fields)) report.offer_id = attempt(() => offerId(fields));
  for (const name of names)
    Object.assign(report, TRANSLATIONS[name]?.(fields, type) ?? { [name]: fields[name] });
  if (type === 'invoice') report.invoice_relative_expiry ??= DEFAULT_RELATIVE_EXPIRY;
  if (type === 'payer_proof') report.proof_omitted_tlvs ??= [];
  return report;
}

export function fallbackAddresses(
  fields: AnyBolt12,
): { version: number; hex: Uint8Array; address?: string }[] {
  const network = networkOfChain(requestChain(fields));
  return (fields.invoice_fallbacks ?? []).map(({ version, address: program }) => {
    const isUsable = network && version <= 16 && isDestination({ version, program });
    return {
      version,
      hex: program,
      address: isUsable ? encodeAddress({ version, program }, network) : undefined,
    };
  });
}

function currency({ offer_currency }: AnyBolt12, type: Bolt12Type): object {
  const decimals = currencyExponent(offer_currency!);
  if (decimals !== undefined || type === 'payer_proof')
    return { offer_currency, currency_minor_unit: decimals };
  return { offer_currency, warning_unknown_offer_currency: 'unknown currency code' };
}

function paths(list: readonly BlindedPath[], payInfo: readonly BlindedPayInfo[] = []): object[] {
  return list.map(({ first_node_id: first, first_path_key, path }, i) => ({
    ...(first instanceof Uint8Array
      ? { first_node_id: first }
      : { first_scid: first.short_channel_id, first_scid_dir: first.direction }),
    first_path_key,
    payinfo: payInfo[i],
    path,
  }));
}

function recurrence(fields: AnyBolt12): object {
  const { time_unit, period } = recurrenceOf(fields)!;
  return {
    offer_recurrence: {
      compulsory_field: fields.offer_recurrence_compulsory !== undefined,
      time_unit,
      time_unit_name: TIME_UNITS[time_unit],
      period,
      basetime: fields.offer_recurrence_base?.basetime,
      proportional_amount: fields.offer_recurrence_base?.proportional_amount ? true : undefined,
      limit: fields.offer_recurrence_limit,
      paywindow: fields.offer_recurrence_paywindow,
    },
  };
}
