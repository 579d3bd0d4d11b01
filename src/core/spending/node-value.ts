// A small value in the node's datastore that several devices change. Each write names the generation
// that it replaces, so no two of them can both act on the same state.
import * as v from 'valibot';
import { isRpcFailure } from '../node/errors.ts';
import { parseExact, stringifyExact } from '../node/exact-json.ts';
import { knownFields, type NodeRpc } from '../node/rpc.ts';
import { WalletError } from '../wallet-errors.ts';
import { fromHex, toHex, utf8ToBytes } from '../wire/bytes.ts';

type Schema<Value> = v.GenericSchema<unknown, Value>;

const VERSION = 1;

/** Each round has a winner, so this many writers at once all get through. */
const ATTEMPTS = 50;

export const isWriteConflict = (error: unknown): boolean =>
  isRpcFailure(error, 'datastoreExists', 'datastoreMissing', 'datastoreChanged');

/** The entry at just this key. */
export async function readEntry(
  rpc: NodeRpc,
  key: readonly string[],
): Promise<{ readonly hex?: string; readonly generation?: number }> {
  const { datastore } = await rpc.call(
    'listdatastore',
    { key: [...key] },
    knownFields('listdatastore', 'string'),
  );
  return datastore.find((entry) => entry.key.length === key.length) ?? {};
}

/** Fails if the entry has been written since it was read at `generation`. Gives the new generation. */
export async function writeEntry(
  rpc: NodeRpc,
  key: readonly string[],
  bytes: Uint8Array,
  generation: number | undefined,
): Promise<number> {
  const mode = generation === undefined ? 'must-create' : 'must-replace';
  await rpc.call(
    'datastore',
    { key: [...key], hex: toHex(bytes), mode, generation },
    knownFields('datastore', 'hex', 'string'),
  );
  return (generation ?? -1) + 1;
}

function parseValue<Value>(key: readonly string[], schema: Schema<Value>, hex: string): Value {
  try {
    const json = parseExact(new TextDecoder().decode(fromHex(hex)));
    if (v.parse(v.object({ version: v.number() }), json).version === VERSION) return v.parse(schema, json);
  } catch (cause) {
    const message = `What your node keeps under ${key.join('/')} is damaged, so it cannot be checked.`;
    throw new WalletError('DamagedBackup', message, { cause });
  }
  throw new WalletError('NewerFormat', 'A newer version has used this wallet on your node. Update the app.');
}

export async function readNodeValue<Value>(
  rpc: NodeRpc,
  key: readonly string[],
  schema: Schema<Value>,
): Promise<Value | undefined> {
  const { hex } = await readEntry(rpc, key);
  return hex === undefined ? undefined : parseValue(key, schema, hex);
}

/** `change` runs again if another writer came between. It gives undefined to leave the value as it is. */
export async function changeNodeValue<Value extends object>(
  rpc: NodeRpc,
  key: readonly string[],
  schema: Schema<Value>,
  change: (value: Value | undefined) => Value | undefined | Promise<Value | undefined>,
): Promise<Value | undefined> {
  for (let attempt = 1; ; attempt++) {
    const { hex, generation } = await readEntry(rpc, key);
    const before = hex === undefined ? undefined : parseValue(key, schema, hex);
    const after = await change(before);
    if (after === undefined) return before;
    try {
      await writeEntry(rpc, key, nodeValueBytes(after), generation);
      return after;
    } catch (error) {
      if (attempt === ATTEMPTS || !isWriteConflict(error)) throw error;
    }
  }
}

export function nodeValueBytes(value: object): Uint8Array {
  return utf8ToBytes(stringifyExact({ ...value, version: VERSION }));
}
