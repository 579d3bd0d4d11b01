// Values under keys that form a tree. Each write counts up a generation, by which a writer sees a rival.
import { isUtf8 } from 'node:buffer';
import { array, nonEmpty, optional, picklist, pipe, transform, union } from 'valibot';
import { hex, text } from '../../core/node/methods/types.ts';
import { fromHex, toHex, utf8ToBytes } from '../../core/wire/bytes.ts';
import { PracticeError } from '../errors.ts';
import type { DatastoreRow } from '../ledger.ts';
import { method, natural, type MethodTable } from './method.ts';

const keyPath = union([
  array(text),
  pipe(
    text,
    transform((name) => [name]),
  ),
]);

const isWithin = (key: readonly string[], parent: readonly string[]): boolean =>
  parent.every((name, i) => key[i] === name);

/** `string` is there if the bytes are text. */
function shown(row: DatastoreRow): object {
  const bytes = Buffer.from(row.hex, 'hex');
  return { ...row, string: isUtf8(bytes) ? bytes.toString() : undefined };
}

function rowAt(rows: readonly DatastoreRow[], key: readonly string[]): DatastoreRow | undefined {
  const related = rows.find((row) => isWithin(row.key, key) || isWithin(key, row.key));
  if (!related || related.key.length === key.length) return related;
  if (related.key.length > key.length) throw new PracticeError('DatastoreHasChildren', 'Key has children');
  throw new PracticeError('DatastoreHasNoChildren', `Parent key [${related.key.join(',')}] exists`);
}

export const DATASTORE_METHODS: MethodTable = {
  datastore: method(
    {
      key: pipe(keyPath, nonEmpty()),
      string: optional(text),
      hex: optional(hex),
      mode: optional(picklist(['must-create', 'must-replace', 'create-or-replace']), 'must-create'),
      generation: optional(natural),
    },
    ({ ledger, changes }, { key, string, hex: data, mode, generation }) => {
      if ((string === undefined) === (data === undefined)) {
        throw new PracticeError('InvalidParameters', 'Must have either string or hex');
      }
      if (generation !== undefined && mode !== 'must-replace') {
        throw new PracticeError(
          'InvalidParameters',
          'generation only valid with must-replace or must-append',
        );
      }
      const value = toHex(data === undefined ? utf8ToBytes(string!) : fromHex(data));
      const old = rowAt(ledger.datastore, key);
      if (old && mode === 'must-create') throw new PracticeError('DatastoreExists', 'Key already exists');
      if (!old && mode === 'must-replace') throw new PracticeError('DatastoreMissing', 'Key does not exist');
      if (generation !== undefined && generation !== old?.generation) {
        throw new PracticeError('DatastoreChanged', 'generation is different');
      }
      const row = { key, hex: value, generation: old ? old.generation + 1 : 0 };
      if (old) Object.assign(old, row);
      else ledger.datastore.push(row);
      changes.emit();
      return shown(row);
    },
  ),

  listdatastore: method({ key: optional(keyPath, []) }, ({ ledger }, { key }) => {
    const entries = new Map<string, object>();
    for (const row of ledger.datastore.filter((each) => isWithin(each.key, key))) {
      const child = row.key.slice(0, key.length + 1);
      entries.set(JSON.stringify(child), child.length === row.key.length ? shown(row) : { key: child });
    }
    return { datastore: [...entries.keys()].sort().map((name) => entries.get(name)) };
  }),
};
