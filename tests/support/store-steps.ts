import fc from 'fast-check';

const table = fc.constantFrom('meta', 'payments');
const key = fc.string({ unit: fc.constantFrom('0', 'A', 'a', '/', '~'), maxLength: 2 });
const value = fc.option(fc.uint8Array({ maxLength: 1, max: 1 }), { nil: undefined, freq: 3 });
const cells = (maxLength) => fc.array(fc.record({ table, key, value }), { maxLength });
const below = fc.oneof(key, fc.constant('\x7f'));
const range = fc.record({ above: key, below, limit: fc.integer({ min: 1, max: 6 }), reverse: fc.boolean() });

/** Calls to a `Store`, each as `[method, ...arguments]`, on few enough keys to meet each other. */
export const storeSteps = fc.array(
  fc.oneof(
    fc.tuple(fc.constant('get'), table, key),
    fc.tuple(fc.constant('range'), table, range),
    fc.tuple(fc.constant('commit'), cells(1), cells(8)),
  ),
  { minLength: 30, maxLength: 40 },
);
