// Any field's value, as the lines that the Inspect screen shows.
import type { RouteHop } from '../bolt11/tags.ts';
import { toHex } from '../wire/bytes.ts';
import { featureBits, FEATURES } from '../wire/features.ts';
import type { Fees, InspectedField } from './inspection.ts';
import { plainText } from './text.ts';

const MOST_FEATURE_LINES = 64;

export function inspectedField(
  name: string,
  value: unknown,
  format?: InspectedField['format'],
): InspectedField {
  const isNumber = typeof value === 'number' || typeof value === 'bigint';
  format ??= value instanceof Uint8Array ? 'hex' : isNumber ? 'number' : 'text';
  return { name: plainText(name), value: linesOf(value), format };
}

function linesOf(value: unknown): string {
  if (value instanceof Uint8Array) return toHex(value);
  if (Array.isArray(value)) return value.map(linesOf).join('\n');
  if (typeof value !== 'object' || value === null) return plainText(String(value));
  return Object.entries(value)
    .map(([name, item]) => `${name}:${Array.isArray(item) ? '\n' : ' '}${linesOf(item)}`)
    .join('\n');
}

export function featureNames(field: Uint8Array): string[] {
  const names = new Map<number, string>(Object.entries(FEATURES).map(([name, bit]) => [bit, name]));
  const bits = featureBits(field);
  const lines = bits
    .slice(0, MOST_FEATURE_LINES)
    .map((bit) => `${bit} ${names.get(bit & ~1) ?? 'unknown'} (${bit % 2 === 0 ? 'required' : 'optional'})`);
  return bits.length > lines.length ? [...lines, `and ${bits.length - lines.length} more`] : lines;
}

export function shown(text: string | undefined): string | undefined {
  return text && plainText(text);
}

export function feesOf(
  terms: Pick<RouteHop, 'fee_base_msat' | 'fee_proportional_millionths' | 'cltv_expiry_delta'>,
): Fees {
  return {
    baseMsat: terms.fee_base_msat,
    proportionalMillionths: terms.fee_proportional_millionths,
    cltvExpiryDelta: terms.cltv_expiry_delta,
  };
}
