import { currencyExponent, toDecimal } from '../bolt12/currency.ts';
import { offerTlv } from '../bolt12/fields.ts';
import { DEFAULT_RELATIVE_EXPIRY } from '../bolt12/invoice.ts';
import { recurrenceOf, TIME_UNITS } from '../bolt12/recurrence.ts';
import { toHex } from '../wire/bytes.ts';
import { networkOfChain } from '../wire/networks.ts';
import { featureNames, feesOf, inspectedField, shown } from './inspect-value.ts';
import type { Details, InspectedField, InspectedHop, InspectedPath, Price, Summary } from './inspection.ts';
import { fallbackAddresses } from './report-bolt12.ts';
import { salvageBolt12, type AnyBolt12, type Bolt12Type, type PlacedRecord } from './salvage.ts';
import { plainText } from './text.ts';

const PATH_FIELDS = ['offer_paths', 'invreq_paths', 'invoice_paths'] as const;

const chainName = (chain: Uint8Array): string => networkOfChain(chain) ?? toHex(chain);

export function bolt12Details(type: Bolt12Type, text: string): Details {
  const { bytes, records, fields } = salvageBolt12(type, text);
  const inspected = records.map((record) => ({
    ...fieldOf(type, record, fields),
    code: String(record.type),
  }));
  const ranges = records.map(({ start, end }, i) => ({ field: inspected[i]!.name, start, end }));
  const read = records.at(-1)?.end ?? 0;
  if (read < bytes.length) ranges.push({ field: 'unreadable', start: read, end: bytes.length });
  const spans = ranges.map((range) => ({ ...range, raw: toHex(bytes.subarray(range.start, range.end)) }));
  return {
    summary: summaryOf(type, fields),
    fields: inspected,
    paths: PATH_FIELDS.flatMap((field) => pathsOf(field, fields)),
    map: { unit: 'byte', size: bytes.length, spans },
    parts: [],
  };
}

function fieldOf(type: Bolt12Type, record: PlacedRecord, fields: AnyBolt12): InspectedField {
  const { name, value: bytes } = record;
  if (!name) return inspectedField(`unknown_${record.type}`, bytes);
  const value = fields[name as keyof AnyBolt12];
  if (name.endsWith('_features')) return inspectedField(name, featureNames(bytes));
  if (/_chains?$/.test(name)) return inspectedField(name, [value as Uint8Array].flat().map(chainName));
  if (/_(?:absolute_expiry|created_at|basetime)$/.test(name)) return inspectedField(name, value, 'time');
  if (name === 'invoice_fallbacks') {
    return inspectedField(
      name,
      fallbackAddresses(fields).map((fallback) => fallback.address ?? fallback.hex),
    );
  }
  const isMsat = name === 'offer_amount' ? isPricedInMsat(type, fields) : name.endsWith('_amount');
  return inspectedField(name, value, isMsat ? 'msat' : undefined);
}

/** A proof may hide the currency, and in a damaged string it may be unreadable. */
function isPricedInMsat(type: Bolt12Type, { offer_currency, unknown = [] }: AnyBolt12): boolean {
  const isUnreadable = unknown.some((record) => record.type === BigInt(offerTlv.rows.offer_currency[0]));
  return type !== 'payer_proof' && offer_currency === undefined && !isUnreadable;
}

function summaryOf(type: Bolt12Type, fields: AnyBolt12): Summary {
  const recurrence = recurrenceOf(fields);
  const unit = recurrence && TIME_UNITS[recurrence.time_unit];
  const nodeId = fields.offer_issuer_id;
  return {
    issuer: shown(fields.offer_issuer),
    nodeId: nodeId && toHex(nodeId),
    price: priceOf(type, fields),
    description: shown(fields.offer_description),
    createdAt: fields.invoice_created_at === undefined ? undefined : Number(fields.invoice_created_at),
    expiresAt: expiryOf(type, fields),
    networks: networksOf(type, fields),
    recurrence: unit && { every: recurrence.period, unit },
    quantityMax: type === 'offer' ? fields.offer_quantity_max : undefined,
  };
}

function priceOf(type: Bolt12Type, fields: AnyBolt12): Price | undefined {
  const msat = fields.invoice_amount ?? fields.invreq_amount;
  if (msat !== undefined) return { kind: 'msat', msat };
  if (fields.offer_amount === undefined) return type === 'offer' ? { kind: 'any' } : undefined;
  // A proof may hide the currency or the quantity, so the offer's amount says nothing of what was paid.
  if (type === 'payer_proof') return undefined;
  const units = fields.offer_amount * (fields.invreq_quantity ?? 1n);
  if (isPricedInMsat(type, fields)) return { kind: 'msat', msat: units };
  if (fields.offer_currency === undefined) return undefined;
  const decimals = currencyExponent(fields.offer_currency);
  return {
    kind: 'currency',
    currency: plainText(fields.offer_currency),
    value: toDecimal(units, decimals ?? 0),
    decimals,
  };
}

function expiryOf(type: Bolt12Type, fields: AnyBolt12): number | undefined {
  if (type === 'payer_proof') return undefined;
  const {
    invoice_created_at: created,
    invoice_relative_expiry: lasts,
    offer_absolute_expiry: absolute,
  } = fields;
  if (created !== undefined) return Number(created) + (lasts ?? DEFAULT_RELATIVE_EXPIRY);
  return absolute === undefined ? undefined : Number(absolute);
}

function networksOf(type: Bolt12Type, { invreq_chain, offer_chains }: AnyBolt12): string[] {
  if (invreq_chain) return [chainName(invreq_chain)];
  if (type === 'offer' && offer_chains) return offer_chains.map(chainName);
  return type === 'payer_proof' ? [] : ['mainnet'];
}

function pathsOf(field: (typeof PATH_FIELDS)[number], fields: AnyBolt12): InspectedPath[] {
  return (fields[field] ?? []).map(({ first_node_id: first, path }, index) => {
    // The first hop is the introduction node, under a blinded id.
    const entry: InspectedHop =
      first instanceof Uint8Array
        ? { kind: 'node', id: toHex(first) }
        : { kind: 'channel', id: `${first.short_channel_id}/${first.direction}` };
    const hops = path.map(({ blinded_node_id, encrypted_recipient_data }, i): InspectedHop => ({
      ...(i === 0 ? entry : { kind: 'blinded', id: toHex(blinded_node_id) }),
      dataBytes: encrypted_recipient_data.length,
    }));
    const pay = field === 'invoice_paths' ? fields.invoice_blindedpay?.[index] : undefined;
    return { field, hops, fees: pay && feesOf(pay) };
  });
}
