import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { decodeBolt11 } from '../../src/core/bolt11/index.ts';
import { narrowRune } from '../../src/core/node/rune.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import { balanceOf, connectWallet, startForTest } from './plain-wallet.ts';

const codeOf = (call) =>
  call.then(
    () => 'success',
    ({ code }) => code,
  );
const invoiceOn = (node, label, more = {}) =>
  node.rpc('invoice', { amount_msat: 500_000, label, description: 'Tea', ...more });

/** What the practice node must do just as Core Lightning does. */
function likeCoreLightning(network) {
  it('refuses a label twice, and deletes an invoice only in the status given', async () => {
    const { home } = await network();
    await invoiceOn(home, 'twice');
    expect(await codeOf(invoiceOn(home, 'twice'))).toBe(900);
    expect(await codeOf(home.rpc('delinvoice', { label: 'twice', status: 'expired' }))).toBe(906);
    expect(await codeOf(home.rpc('delinvoice', { label: 'twice', status: 'unpaid' }))).toBe('success');
    expect(await codeOf(home.rpc('delinvoice', { label: 'twice', status: 'unpaid' }))).toBe(905);
  });

  it('keeps a description of which the invoice has only the hash', async () => {
    const { home } = await network();
    const { bolt11 } = await invoiceOn(home, 'hashed', { deschashonly: true });
    expect(decodeBolt11(bolt11).description).toBeUndefined();
    expect((await home.rpc('listinvoices', { label: 'hashed' })).invoices).toMatchObject([
      { description: 'Tea' },
    ]);
  });

  it('pays an invoice once, within the fee limit and the balance', async () => {
    const { home, payer } = await network();
    const [{ bolt11: invstring }, before] = [await invoiceOn(payer, 'once'), await balanceOf(home)];
    expect(await codeOf(home.rpc('xpay', { invstring, maxfee: 5 }))).toBe(206);
    expect(await home.rpc('xpay', { invstring, maxfee: 6 })).toMatchObject({ amount_sent_msat: 500_006 });
    expect(await codeOf(home.rpc('xpay', { invstring }))).toBe(219);
    const tooMuch = await invoiceOn(payer, 'too much', { amount_msat: before + 1 });
    expect(await codeOf(home.rpc('xpay', { invstring: tooMuch.bolt11 }))).toBe(205);
    await expect.poll(() => balanceOf(home)).toBe(before - 500_006);
  });

  it('wakes a wait, and pages invoices in the order in which they were paid', async () => {
    const { home, payer } = await network();
    const { updated } = await home.rpc('wait', ['invoices', 'updated', 0]);
    const [early, late] = [await invoiceOn(home, 'early'), await invoiceOn(home, 'late')];
    const woken = home.rpc('wait', { subsystem: 'invoices', indexname: 'updated', nextvalue: updated + 2 });
    for (const { bolt11 } of [late, early]) await payer.rpc('xpay', { invstring: bolt11 });
    expect(await woken).toMatchObject({ updated: updated + 2 });
    const labels = async (page) => (await home.rpc('listinvoices', page)).invoices.map(({ label }) => label);
    expect(await labels({ index: 'updated', start: updated + 1 })).toEqual(['late', 'early']);
    expect(await labels({ index: 'created', start: early.created_index, limit: 1 })).toEqual(['early']);
  });

  it('guards the datastore with modes and generations, and lists one level of it', async () => {
    const { home } = await network();
    const store = (params) => codeOf(home.rpc('datastore', { key: ['a', 'b', 'c'], hex: 'ff', ...params }));
    expect(await store({ mode: 'must-replace' })).toBe(1203);
    expect([await store({}), await store({})]).toEqual(['success', 1202]);
    const replace = { mode: 'must-replace', generation: 0 };
    expect([await store(replace), await store(replace)]).toEqual(['success', 1204]);
    expect([await store({ key: ['a'] }), await store({ key: ['a', 'b', 'c', 'd'] })]).toEqual([1205, 1206]);
    expect(await home.rpc('listdatastore', { key: ['a'] })).toEqual({ datastore: [{ key: ['a', 'b'] }] });
    expect(await home.rpc('listdatastore', { key: ['a', 'b'] })).toEqual({
      datastore: [{ key: ['a', 'b', 'c'], generation: 1, hex: 'ff' }],
    });
  });

  it('files a keysend with its message', async () => {
    const { home, payer } = await network();
    const extratlvs = { 34349334: Buffer.from('Thank you for the tea').toString('hex') };
    const { payment_preimage } = await payer.rpc('xkeysend', {
      destination: home.id,
      amount_msat: 7000,
      extratlvs,
    });
    const { invoices } = await home.rpc('listinvoices');
    expect(invoices.find((row) => row.payment_preimage === payment_preimage)).toMatchObject({
      label: expect.stringMatching(/^keysend-/),
      description: 'keysend: Thank you for the tea',
      amount_received_msat: 7000,
    });
  });

  it('tells an unknown method from a bad parameter', async () => {
    const { home } = await network();
    expect(await codeOf(home.rpc('constructor'))).toBe(-32_601);
    expect(await codeOf(invoiceOn(home, 'bad', { amount_msat: 'lots' }))).toBe(-32_602);
  });

  it('checks the rune and its restrictions', async () => {
    const nodes = await network();
    const { rpc } = await connectWallet(nodes, { rune: narrowRune(nodes.home.rune, ['method=getinfo']) });
    expect(await rpc.call('getinfo', {})).toMatchObject({ id: nodes.home.id, network: 'regtest' });
    expect(await codeOf(rpc.call('listpeers', {}))).toBe('RuneRefused');
    const stranger = await connectWallet(nodes, { rune: (await startForTest()).home.rune });
    expect(await codeOf(stranger.rpc.call('getinfo', {}))).toBe('RuneRefused');
  });

  it('takes and gives messages longer than one chunk', async () => {
    const { rpc } = await connectWallet(await network());
    const hex = randomBytes(100_000).toString('hex');
    expect((await rpc.call('datastore', { key: ['long'], hex, mode: 'must-create' })).hex).toBe(hex);
  });

  it('lets a second connection of one wallet replace the first', async () => {
    const [nodes, secret] = [await network(), randomBytes(32)];
    const { link } = await connectWallet(nodes, { secret });
    const dropped = new Promise((resolve) => link.onStatus(resolve)).finally(() => link.close());
    const { rpc } = await connectWallet(nodes, { secret });
    expect(await dropped).toMatchObject({ state: 'waiting' });
    expect((await rpc.call('getinfo', {})).id).toBe(nodes.home.id);
  });
}

describe('the practice node', () => {
  likeCoreLightning(startForTest);
});
describeRealNodes("the practice node's model", (network) => likeCoreLightning(() => network));
