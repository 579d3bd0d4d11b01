// BOLT 9's feature bits: big-endian bit fields in which an even bit is required and an odd one optional.

/** The even bit of each pair. */
export const FEATURES = {
  option_data_loss_protect: 0,
  option_upfront_shutdown_script: 4,
  gossip_queries: 6,
  var_onion_optin: 8,
  gossip_queries_ex: 10,
  option_static_remotekey: 12,
  payment_secret: 14,
  basic_mpp: 16,
  option_support_large_channel: 18,
  option_anchors: 22,
  option_route_blinding: 24,
  option_shutdown_anysegwit: 26,
  option_dual_fund: 28,
  option_quiesce: 34,
  option_attribution_data: 36,
  option_onion_messages: 38,
  option_provide_storage: 42,
  option_channel_type: 44,
  option_scid_alias: 46,
  option_payment_metadata: 48,
  option_zeroconf: 50,
  option_simple_close: 60,
  option_splice: 62,
  option_message_padding: 68,
} as const;

export type Feature = keyof typeof FEATURES;

const DEPENDENCIES: readonly (readonly [Feature, Feature])[] = [
  ['basic_mpp', 'payment_secret'],
  ['option_zeroconf', 'option_scid_alias'],
  ['option_simple_close', 'option_shutdown_anysegwit'],
];

/** The bits that are set, ascending. */
export function featureBits(field: Uint8Array): number[] {
  const bits: number[] = [];
  for (let bit = 0; bit < field.length * 8; bit++) if (hasBit(field, bit)) bits.push(bit);
  return bits;
}

/** The shortest field with these bits set. */
export function featureField(bits: readonly number[]): Uint8Array {
  const field = new Uint8Array(bits.reduce((length, bit) => Math.max(length, (bit >> 3) + 1), 0));
  for (const bit of bits) field[field.length - 1 - (bit >> 3)]! |= 1 << (bit & 7);
  return field;
}

function hasBit(field: Uint8Array, bit: number): boolean {
  return (((field[field.length - 1 - (bit >> 3)] ?? 0) >> (bit & 7)) & 1) === 1;
}

export function offersFeature(field: Uint8Array, feature: Feature): boolean {
  return hasBit(field, FEATURES[feature]) || hasBit(field, FEATURES[feature] + 1);
}

/** The first required bit that is not among the `known` features. */
export function unknownRequiredBit(field: Uint8Array, known: readonly Feature[]): number | undefined {
  return featureBits(field).find((bit) => bit % 2 === 0 && !known.some((name) => FEATURES[name] === bit));
}

/** The first feature that is offered without one that it needs, and that one. */
export function missingDependency(field: Uint8Array): readonly [Feature, Feature] | undefined {
  return DEPENDENCIES.find(
    ([feature, needed]) => offersFeature(field, feature) && !offersFeature(field, needed),
  );
}
