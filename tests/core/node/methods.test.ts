import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fieldsOf, nodeMethodsPage, PAGE } from '../../../scripts/node-methods-page.ts';
import { METHODS } from '../../../src/core/node/methods/index.ts';
import { describeVectors } from '../../support/vectors.ts';

it('keeps the reference page current: run `npm run docs` after changing a schema', async () => {
  expect(readFileSync(PAGE, 'utf8')).toBe(await nodeMethodsPage());
});

const INTEGERS = ['u8', 'u16', 'u32', 'u64', 'integer'];

/** Core Lightning's types that each of ours can stand for. A string can stand for any text. */
const FITS = {
  integer: INTEGERS,
  time: INTEGERS,
  msat: ['msat', 'u64'],
  'msat or "any"': ['msat_or_any'],
  number: ['number', ...INTEGERS],
  hash: ['hash', 'secret', 'txid'],
  hex: ['hex', 'signature'],
  pubkey: ['pubkey'],
  short_channel_id: ['short_channel_id'],
  boolean: ['boolean'],
  object: ['object'],
};

/** Where ours differ on purpose. */
const DIFFERENCES = [
  // The node calls it plain hex.
  'listinvoices request: payment_hash has another type',
  // We ask for that kind of address.
  'newaddr reply: bech32 may be absent',
  // Nodes before v24.11 send it.
  'close reply: txid is unknown',
];

/** Every declaration of the field at `path`, in whichever branch of a schema it stands. */
function declarations(schema, path) {
  const branches = (each) => [
    each,
    ...[each.allOf, each.oneOf, each.then, each.else].flat().filter(Boolean).flatMap(branches),
  ];
  let found = [{ schema }];
  for (const step of path.split('.')) {
    const name = step.replace('[]', '');
    found = found
      .flatMap((parent) => branches(parent.schema))
      .filter(({ properties }) => properties?.[name])
      .map(({ properties, required }) => ({
        schema: step === name ? properties[name] : (properties[name].items ?? {}),
        required: required?.includes(name),
      }));
  }
  return found;
}

function fits(type, theirs, side) {
  if (type.includes(' or ') && !type.includes('"') && !FITS[type])
    return type.split(' or ').every((each) => fits(each, theirs, side));
  if (theirs.oneOf) return theirs.oneOf.some((each) => fits(type, each, side));
  if (type.startsWith('list of ')) return theirs.type === 'array' && fits(type.slice(8), theirs.items, side);
  if (type.startsWith('map of ')) return theirs.type === 'object';
  if (type === 'string') return ![...INTEGERS, 'boolean', 'object', 'array', 'msat'].includes(theirs.type);
  if (!type.startsWith('"'))
    return (
      FITS[type].includes(theirs.type) ||
      (side === 'request' && theirs.type === 'string' && ['pubkey', 'hash'].includes(type))
    );
  // We send no word that the node does not know, and know every word that it sends.
  const ours = type.split(' or ').map((word) => JSON.parse(word));
  const [some, all] = side === 'request' ? [ours, theirs.enum ?? ours] : [theirs.enum ?? [], ours];
  return some.every((word) => all.includes(word));
}

function faultsOf(ours, theirs, side) {
  const fields = fieldsOf(ours);
  const faults = fields.flatMap(({ path, type, optional }) => {
    const found = declarations(theirs, path);
    if (found.length === 0) return `${path} is unknown`;
    if (!found.some(({ schema }) => fits(type, schema, side))) return `${path} has another type`;
    return side === 'reply' && !optional && !found.some(({ required }) => required)
      ? `${path} may be absent`
      : [];
  });
  const unsent = (side === 'request' ? (theirs.required ?? []) : []).filter(
    (name) => !fields.some(({ path, optional }) => path === name && !optional),
  );
  return [...faults, ...unsent.map((name) => `${name} is required`)];
}

describeVectors("Our schemas, beside Core Lightning's", 'cln-schemas.json', (schemas) => {
  it('cover every method but help and those of the plugin', () => {
    expect(Object.keys(METHODS).filter((name) => !schemas[name] && !name.startsWith('tender-'))).toEqual([
      'help',
    ]);
  });

  it('agree on names, types and what is required', () => {
    const faults = Object.entries(METHODS)
      .filter(([name]) => schemas[name])
      .flatMap(([name, { request, reply }]) => [
        ...faultsOf(request, schemas[name].request, 'request').map((fault) => `${name} request: ${fault}`),
        ...faultsOf(reply, schemas[name].response, 'reply').map((fault) => `${name} reply: ${fault}`),
      ]);
    expect(faults).toEqual(DIFFERENCES);
  });
});
