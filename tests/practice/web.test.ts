import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { balanceOf, publishOffer, startForTest } from './plain-wallet.ts';

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'practice-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function ask({ url, home }, path, { body, headers } = {}) {
  const posted = {
    method: 'POST',
    headers: { origin: url.slice(0, -1), 'content-type': 'application/json' },
  };
  const options = body === undefined ? {} : posted;
  const allHeaders = { host: new URL(url).host, ...options.headers, ...headers };
  const sent = request({
    host: '127.0.0.1',
    port: home.wsPort,
    path,
    method: options.method,
    headers: allHeaders,
  });
  const [response] = await once(sent.end(typeof body === 'object' ? JSON.stringify(body) : body), 'response');
  const [text, type] = [await textOf(response), response.headers['content-type']];
  return { status: response.statusCode, type, text, json: type === 'application/json' && JSON.parse(text) };
}

const pay = (practice, body, headers) => ask(practice, '/practice/customer/pay', { body, headers });

describe('the practice routes', () => {
  it('give the connection string and one item of each kind', async () => {
    const practice = await startForTest();
    const { id, wsPort, rune } = practice.home;
    const { json } = await ask(practice, '/practice/node');
    expect(json.connection).toBe(`commando+ws://localhost:${wsPort}?pubkey=${id}&rune=${rune}`);
    expect(json.shop.map(({ kind }) => kind)).toEqual(['fixed', 'any', 'quantity', 'currency', 'recurring']);
  });

  it('give a fresh invoice of the shop each time', async () => {
    const practice = await startForTest();
    for (let i = 0; i < 2; i++) {
      const { json } = await ask(practice, '/practice/shop/invoice', { body: {} });
      expect(await practice.home.rpc('xpay', { invstring: json.invoice })).toMatchObject({
        amount_msat: 2_500_000,
      });
    }
  });

  it('have the customer pay an offer or an invoice, choosing only an amount that is left open', async () => {
    const practice = await startForTest();
    const { offer } = await publishOffer(practice);
    const { bolt11 } = await practice.home.rpc('invoice', { amount_msat: 5000, label: 'a', description: '' });
    expect((await pay(practice, { text: offer.toUpperCase() })).json.amountMsat).toBe('21000000');
    expect((await pay(practice, { text: offer, amountMsat: '77', note: 'Hi' })).json.amountMsat).toBe('77');
    expect((await pay(practice, { text: bolt11, amountMsat: '77' })).json.amountMsat).toBe('5000');
    expect(await pay(practice, { text: bolt11 })).toMatchObject({
      status: 400,
      json: { error: { code: 219 } },
    });
  });

  it('have the customer join a series in its current period, and go on with it', async () => {
    const practice = await startForTest();
    const recurrence_base = Math.floor(Date.now() / 1000) - 100.5 * 86_400;
    const { bolt12 } = await practice.home.rpc('offer', {
      amount: '1sat',
      description: 'Daily',
      recurrence: '1day',
      recurrence_base,
    });
    const attempt = async () => (await pay(practice, { text: bolt12 })).json.error?.message ?? 'paid';
    expect([await attempt(), await attempt(), await attempt()]).toEqual([
      'paid',
      'paid',
      expect.stringContaining('102 too early'),
    ]);
  });

  it.each([['{'], [{}], [{ text: 'lno1' }], [{ text: 'x', amountMsat: '-1' }], ['x'.repeat(70_000)]])(
    'refuse bad input (%#) as such',
    async (body) => {
      expect(await pay(await startForTest(), body)).toMatchObject({
        status: 400,
        json: { error: { code: -32_602 } },
      });
    },
  );

  it('give nothing to a page of another site', async () => {
    const practice = await startForTest();
    const origin = 'https://shop.example';
    expect((await ask(practice, '/practice/node', { headers: { host: 'shop.example' } })).status).toBe(403);
    expect((await ask(practice, '/practice/node', { headers: { origin } })).status).toBe(403);
    expect((await pay(practice, {}, { origin })).status).toBe(403);
    const [refusal] = await once(
      new WebSocket(`ws://127.0.0.1:${practice.home.wsPort}`, { origin }),
      'error',
    );
    expect(refusal.message).toContain('401');
  });

  it("serve the app's folder and nothing beside it", async () => {
    const folder = scratch();
    const appDirectory = join(folder, 'app');
    mkdirSync(appDirectory);
    writeFileSync(join(appDirectory, 'index.html'), 'the app');
    writeFileSync(join(folder, 'beside'), 'private');
    const practice = await startForTest({ appDirectory });
    expect(await ask(practice, '/?from=home')).toMatchObject({
      text: 'the app',
      type: 'text/html; charset=utf-8',
    });
    for (const path of ['/../beside', '/%2e%2e/beside', '/..%2fbeside', '/missing.js']) {
      expect((await ask(practice, path)).status).toBe(404);
    }
  });
});

describe('the ledger file', () => {
  it('keeps the id, the rune, the balance and open invoices across a restart', async () => {
    const ledgerFile = join(scratch(), 'cache', 'node.json');
    const before = await startForTest({ ledgerFile });
    const { bolt11 } = await before.home.rpc('invoice', { amount_msat: 5000, label: 'a', description: '' });
    await before.payer.rpc('xkeysend', { destination: before.home.id, amount_msat: 1 });
    await before.stop();
    const after = await startForTest({ ledgerFile });
    await after.payer.rpc('xpay', { invstring: bolt11 });
    expect(after.home).toMatchObject({ id: before.home.id, rune: before.home.rune });
    expect(await balanceOf(after.home)).toBe(1_000_005_001);
  });

  it.each(['{"version":1,"led', '{"version":2}', '{"version":1}', 'null'])(
    'is left alone, with advice, when it holds %s',
    async (text) => {
      const ledgerFile = join(scratch(), 'node.json');
      writeFileSync(ledgerFile, text);
      await expect(startForTest({ ledgerFile })).rejects.toThrow('Delete it to start a new practice node');
      expect(readFileSync(ledgerFile, 'utf8')).toBe(text);
    },
  );
});
