// The node leaves out of a reply whatever a call's `filter` does not name.
import type { GenericSchema } from 'valibot';

/** `true` keeps a whole value, an object keeps its fields, and a list of one filter applies it to each row. */
export type Filter = true | { readonly [field: string]: Filter } | readonly [Filter];

interface Shape {
  readonly entries?: Readonly<Record<string, GenericSchema>>;
  readonly item?: GenericSchema;
  readonly wrapped?: GenericSchema;
}

/** The fields that a schema knows, less any with a name in `without`. */
export function filterOf(schema: GenericSchema, without: readonly string[] = []): Filter {
  const { entries, item, wrapped } = schema as Shape;
  if (wrapped) return filterOf(wrapped, without);
  const row = item && filterOf(item, without);
  if (row && row !== true) return [row];
  if (!entries) return true;
  const kept = Object.entries(entries).filter(([field]) => !without.includes(field));
  return Object.fromEntries(kept.map(([field, value]) => [field, filterOf(value, without)]));
}

/** What the node would send of `value`. As there, a filter that names no field keeps them all. */
export function filtered(value: unknown, filter: Filter): unknown {
  if (filter === true || typeof value !== 'object' || !value || Object.keys(filter).length === 0)
    return value;
  if (Array.isArray(value)) return Array.isArray(filter) ? value.map((row) => filtered(row, filter[0])) : [];
  const fields = filter as Readonly<Record<string, Filter>>;
  const kept = Object.entries(value).filter(([field]) => Object.hasOwn(fields, field));
  return Object.fromEntries(kept.map(([field, inner]) => [field, filtered(inner, fields[field]!)]));
}
