import { expect, it } from 'vitest';
import { METHODS } from '../../src/core/node/methods/index.ts';
import { WITHOUT_EFFECT } from '../../src/practice/methods/request-rules.ts';
import { takeRequestFaults } from '../support/checked-requests.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { requestValidator } from '../support/node-schemas.ts';
import { describeVectors } from '../support/vectors.ts';
import { SOME_NODE } from '../support/wallets.ts';
import { startForTest } from './plain-wallet.ts';

const BY_TITLE = {
  hex: 'ab',
  hash: 'ab'.repeat(32),
  pubkey: SOME_NODE,
  short_channel_id: '1x2x3',
  msat: 1000n,
  time: 1,
};

/** Text that the node reads further. */
const BY_NAME = { amount: '1000sat', exposeprivatechannels: ['1x2x3'] };

/** A value that the wallet's own schema allows, with every optional field. */
function example(schema, name) {
  const title = schema.pipe?.find(({ type }) => type === 'title')?.title;
  if (title) return BY_TITLE[title];
  if (schema.wrapped) return example(schema.wrapped, name);
  if (schema.entries)
    return Object.fromEntries(Object.entries(schema.entries).map(([key, each]) => [key, example(each, key)]));
  if (schema.item) return [example(schema.item)];
  if (schema.type === 'union') return example(schema.options[0], name);
  if (schema.type === 'string') return BY_NAME[name] ?? 'text';
  return { number: 1, boolean: true, record: {} }[schema.type] ?? schema.options?.[0] ?? schema.literal;
}

describeVectors("Core Lightning's request schemas", 'cln-schemas.json', (file) => {
  const schemas = file.methods ?? file;

  it.each(Object.keys(METHODS).filter((method) => method in schemas))(
    "allow every parameter of the wallet's %s, in its type",
    (method) => expect(requestValidator(schemas[method])(example(METHODS[method].request))).toEqual([]),
  );

  it('have every parameter that the practice node takes', async () => {
    const { help } = await (await startForTest()).home.rpc('help');
    const invented = help.flatMap(({ command }) => {
      const [method, ...names] = command.match(/[\w-]+/g);
      const taken = method in schemas ? [...names, ...(WITHOUT_EFFECT[method] ?? [])] : [];
      return taken.filter((name) => !(name in schemas[method].request.properties));
    });
    expect(invented).toEqual([]);
  });

  it('are held against every request that a practice node carries out', async () => {
    const { home } = await startForTest();
    await home.rpc('invoice', { amount_msat: 1, label: 'a', description: 'b', exposeprivatechannels: 7 });
    expect(takeRequestFaults()).toContain('invoice: /exposeprivatechannels must be boolean');
  });
});

describeOnEveryNode('a request', (network) => {
  const invoice = { amount_msat: 1000, label: 'refused', description: 'Tea' };

  it.each([
    ['invoice', { ...invoice, colour: 'red' }, /unknown parameter/],
    ['invoice', { ...invoice, description: 'a\u0007b' }, /without \\u/],
    ['invoice', { ...invoice, description: 'x'.repeat(640) }, /./],
    ['offer', { amount: 'any', description: 'a\u0001' }, /without \\u/],
    ['listinvoices', { start: 1 }, /only specify \{start\} with \{index\}/],
    ['listsendpays', { limit: 1 }, /only specify \{limit\} with \{index\}/],
    ['listinvoices', { label: 'a', payment_hash: 'ab'.repeat(32) }, /only specify one of/],
    ['datastore', { key: [], string: 'a' }, /./],
    ['getinfo', [1], /too many parameters/],
  ])('to %s is refused with %j', async (method, params, message) => {
    await expect(network.home.rpc(method, params)).rejects.toMatchObject({
      code: -32_602,
      message: expect.stringMatching(message),
    });
  });
});
