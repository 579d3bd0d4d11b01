import { encodeAddress } from '../bolt11/address.ts';
import { CHECKSUM_WORDS } from '../bolt11/bech32.ts';
import { bolt11ExpiresAt } from '../bolt11/invoice.ts';
import { SIGNATURE_WORDS, TAG_HEADER_WORDS, TIMESTAMP_WORDS } from '../bolt11/layout.ts';
import { CURRENCIES } from '../bolt11/prefix.ts';
import { readTags, TAG_ROWS, type RouteHop, type Tag } from '../bolt11/tags.ts';
import { wordsToText } from '../wire/base32.ts';
import { toHex } from '../wire/bytes.ts';
import { featureNames, feesOf, inspectedField, shown } from './inspect-value.ts';
import type { Details, FieldMap, InspectedField, InspectedHop, InspectedPath } from './inspection.ts';
import { salvageBolt11, type AnyBolt11 } from './salvage.ts';

/** A field, and how many characters it takes. */
type Piece = readonly [field: InspectedField, length: number];

export function bolt11Details(text: string): Details | undefined {
  const invoice = salvageBolt11(text);
  if (!invoice) return undefined;
  const { amountMsat, payee } = invoice;
  const pieces = piecesOf(invoice);
  return {
    summary: {
      nodeId: payee && toHex(payee),
      price: amountMsat === undefined ? { kind: 'any' } : { kind: 'msat', msat: amountMsat },
      description: shown(invoice.description),
      createdAt: invoice.timestamp,
      expiresAt: bolt11ExpiresAt(invoice),
      networks: [invoice.network],
    },
    fields: pieces.map(([field]) => field),
    paths: invoice.routes.map((route) => pathOf(route, payee)),
    map: mapOf(/^[a-z\d]*/.exec(text.toLowerCase())![0], pieces, invoice.signature !== undefined),
    parts: [],
  };
}

function piecesOf(invoice: AnyBolt11): Piece[] {
  const { prefix, network, amountMsat, signature } = invoice;
  const networkLength = `ln${CURRENCIES[network]}`.length;
  const skipped = new Set(invoice.unknown);
  const pieces: Piece[] = [[inspectedField('network', network), networkLength]];
  if (amountMsat !== undefined)
    pieces.push([inspectedField('amount', amountMsat, 'msat'), prefix.length - networkLength]);
  // The separator counts with the timestamp.
  pieces.push([inspectedField('timestamp', invoice.timestamp, 'time'), 1 + TIMESTAMP_WORDS]);
  for (const tag of invoice.tags) {
    const field = skipped.has(tag)
      ? inspectedField(`skipped_${tag.tag}`, wordsToText(tag.words))
      : fieldOf(tag, invoice);
    pieces.push([{ ...field, code: tag.tag }, TAG_HEADER_WORDS + tag.words.length]);
  }
  if (signature) pieces.push([inspectedField('signature', signature), SIGNATURE_WORDS]);
  return pieces;
}

function fieldOf(tag: Tag, { network }: AnyBolt11): InspectedField {
  const { name } = TAG_ROWS[tag.tag]!;
  const read = readTags([tag]);
  const value = read.features
    ? featureNames(read.features)
    : read.fallbacks
      ? encodeAddress(read.fallbacks[0]!, network)
      : read[name];
  return inspectedField(name.replace(/[A-Z]/g, '_$&').toLowerCase(), value);
}

function mapOf(text: string, pieces: readonly Piece[], isWhole: boolean): FieldMap {
  const rest: Piece = [
    inspectedField(isWhole ? 'checksum' : 'unreadable', ''),
    isWhole ? CHECKSUM_WORDS : text.length,
  ];
  let end = 0;
  const spans = [...pieces, rest].map(([{ name }, length]) => {
    const start = end;
    end = Math.min(start + length, text.length);
    return { field: name, start, end, raw: text.slice(start, end) };
  });
  return { unit: 'character', size: text.length, spans: spans.filter(({ raw }) => raw !== '') };
}

function pathOf(route: readonly RouteHop[], payee: Uint8Array | undefined): InspectedPath {
  const hops = route.map((hop): InspectedHop => ({
    kind: 'node',
    id: toHex(hop.pubkey),
    channel: hop.short_channel_id,
    fees: feesOf(hop),
  }));
  return { field: 'routes', hops: payee ? [...hops, { kind: 'node', id: toHex(payee) }] : hops };
}
