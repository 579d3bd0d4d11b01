// An LNURL-withdraw service on loopback, which is also the host of one version 1 Bolt Card.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { checkTap, makeTap, tapFromQuery } from '../../src/core/cards/tap.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { encodeLnurl } from './lnurl-server.ts';

/** `pay(bolt11)` runs after the answer, as LUD-03 has it. With `pin`, the card wants one from `terms.pinLimit` up. */
export async function startWithdrawServer({ pay, terms = {}, pin = undefined }) {
  const keys = { k1: randomBytes(16), k2: randomBytes(16) };
  const [requests, payments, open] = [[], [], new Set()];
  let [taps, lastUsed] = [0, 0];

  function answer({ pathname, search, searchParams }) {
    if (pathname === '/callback') {
      if (!open.has(searchParams.get('k1'))) throw new Error('Unknown k1');
      if (pin !== (searchParams.get('pin') ?? undefined)) throw new Error('Wrong PIN');
      open.delete(searchParams.get('k1'));
      setImmediate(() => payments.push(pay(searchParams.get('pr'))));
      return { status: 'OK' };
    }
    if (pathname === '/card') {
      const tap = tapFromQuery(search);
      const { counter = 0 } = (tap && checkTap(keys, tap)) ?? {};
      if (counter <= lastUsed) throw new Error(`This link is already used: ${search}`);
      lastUsed = counter;
    }
    const k1 = toHex(randomBytes(32));
    open.add(k1);
    const bounds = { minWithdrawable: 1000, maxWithdrawable: 50_000 };
    return {
      tag: 'withdrawRequest',
      callback: `${origin}/callback?via=test`,
      k1,
      defaultDescription: 'A voucher',
      ...bounds,
      ...terms,
    };
  }

  const server = createServer((request, response) => {
    requests.push(request.url);
    response.writeHead(200, { 'content-type': 'application/json', 'access-control-allow-origin': '*' });
    try {
      response.end(JSON.stringify(answer(new URL(request.url, origin))));
    } catch (error) {
      response.end(JSON.stringify({ status: 'ERROR', reason: error.message }));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  // The payee hears of a payment before its payer does, and the nodes must not stop in between.
  onTestFinished(() => Promise.all(payments));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    requests,
    /** A resolver on this device is what lets a wallet call a service here. */
    resolver: `${origin}/dns-query`,
    voucher: encodeLnurl(`${origin}/voucher`),
    tap() {
      const { piccData, cmac } = makeTap(keys, { uid: '04996c6a926980', counter: ++taps }, randomBytes(5));
      return `${origin}/card?p=${toHex(piccData)}&c=${toHex(cmac)}`;
    },
  };
}
