import { randomBytes } from 'node:crypto';
import { expect, it } from 'vitest';
import { METHODS } from '../../src/core/node/methods/index.ts';
import { checkReply } from '../../src/core/node/rpc.ts';
import { buildOnionMessage } from '../../src/core/onion/onion-message.ts';
import { blindPath } from '../../src/core/onion/route-blinding.ts';
import { onionPacket } from '../../src/core/onion/sphinx.ts';
import { fromHex, toHex } from '../../src/core/wire/bytes.ts';
import { replyValidator } from '../support/node-schemas.ts';
import { describeVectors } from '../support/vectors.ts';
import { connectWallet, startForTest } from './plain-wallet.ts';

/** Calls every method, with lists that have a row in each state. */
async function tour(practice, call) {
  const { home, payer } = practice;
  const terms = (label, more) => ({ amount_msat: 9000, label, description: 'Tea', ...more });
  await connectWallet(practice);
  await payer.rpc('xpay', { invstring: (await call('invoice', terms('paid'))).bolt11 });
  await call('invoice', terms('open', { amount_msat: 'any' }));
  await call('invoice', terms('lapsed', { expiry: 0 }));
  const { bolt12, offer_id } = await call('offer', { amount: '2sat', description: 'Mine', label: 'mine' });
  await payer.rpc('xpay', { invstring: bolt12, payer_note: 'Hello' });
  for (const method of ['disableoffer', 'enableoffer']) await call(method, { offer_id });
  const theirs = await payer.rpc('offer', { amount: '1USD', description: 'Theirs' });
  await call('xpay', {
    invstring: (await call('fetchinvoice', { offer: theirs.bolt12 })).invoice,
    label: 'x',
  });
  await call('xkeysend', { destination: payer.id, amount_msat: 1000 });
  const withdrawn = await payer.rpc('invoice', terms('withdrawn'));
  await payer.rpc('delinvoice', { label: 'withdrawn', status: 'unpaid' });
  await expect(home.rpc('xpay', { invstring: withdrawn.bolt11 })).rejects.toMatchObject({ code: 203 });
  await call('datastore', { key: ['a', 'b'], string: 'text' });
  await call('wait', { subsystem: 'sendpays', indexname: 'updated', nextvalue: 1 });
  await call('connect', { id: payer.id });
  await call('getroutes', {
    source: home.id,
    destination: payer.id,
    amount_msat: 1,
    layers: [],
    maxfee_msat: 9,
    final_cltv: 9,
  });
  await call('signmessage', { message: 'Hello' });
  await call('currencyconvert', { amount: 1.5, currency: 'EUR' });
  const { path } = blindPath(randomBytes(32), [{ nodeId: fromHex(home.id), data: {} }]);
  const { path_key, packet } = buildOnionMessage(path, {}, randomBytes(32));
  await call('injectonionmessage', { path_key: toHex(path_key), message: toHex(onionPacket.write(packet)) });
  const { help } = await call('help');
  const names = help.map(({ command }) => command.split(' ')[0]);
  for (const name of names.filter((each) => /^list|^getinfo/.test(each))) await call(name);
  await call('delinvoice', { label: 'paid', status: 'paid' });
  return names;
}

describeVectors("the practice node's replies", 'cln-schemas.json', (file) => {
  it("fit Core Lightning's schemas and the wallet's, for every method", async () => {
    const [practice, called] = [await startForTest(), new Set()];
    const names = await tour(practice, async (method, params) => {
      const reply = await practice.home.rpc(method, params);
      called.add(method);
      if (METHODS[method]) checkReply(method, reply);
      if (method === 'help') return reply;
      const faults = replyValidator((file.methods ?? file)[method])(reply);
      expect({ method, faults }).toEqual({ method, faults: [] });
      return reply;
    });
    expect(called).toEqual(new Set(names));
  });
});
