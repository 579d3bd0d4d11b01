import Lnmessage from 'lnmessage';
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import {
  attachRequestSignature,
  encodeInvoiceRequest,
  invoiceRequestHash,
} from '../../../src/core/bolt12/invoice-request.ts';
import { decodeOffer } from '../../../src/core/bolt12/offer.ts';
import { curve } from '../../../src/core/crypto/curve.ts';
import { seedSigner } from '../../../src/core/keys/signer.ts';
import { parseConnectionString } from '../../../src/core/node/connection-string.ts';
import { narrowRune } from '../../../src/core/node/rune.ts';
import { openLink } from '../../../src/core/peer/link.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { chainHash } from '../../../src/core/wire/networks.ts';
import { nodePlatform } from '../../../src/host/node-platform.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { tender } from '../../support/cli.ts';
import { settingsFor } from '../../support/node-settings.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { until } from '../../support/until.ts';
import { serve, socksServer } from './serving.ts';

const SEED = { mnemonic: `${'abandon '.repeat(11)}about` };
const DOCUMENTED_METHODS = readFileSync(new URL('../../../docs/rest.md', import.meta.url), 'utf8').match(
  /method=\w+/g,
);

function suite(network) {
  let server;
  beforeAll(async () => {
    const rune = narrowRune(network.home.rune, [DOCUMENTED_METHODS.join('|')]);
    server = await serve([], {
      env: { ...settingsFor({ ...network.home, rune }), TENDER_MNEMONIC: SEED.mnemonic },
    });
  });
  const post = (...parts) => server.ask(`/${parts.join('/')}`, { method: 'POST' });
  const offerOf = async (terms) =>
    (await network.payer.rpc('offer', { description: toHex(randomBytes(4)), ...terms })).bolt12;

  it("gives the node's getinfo as its status", async () => {
    const { id, alias, version } = await network.home.rpc('getinfo');
    expect((await server.ask('/status')).json).toMatchObject({ id, alias, version });
  });

  it('fetches an invoice that the node can pay, and pays nothing itself', async () => {
    const { json } = await post(
      'fetchinvoice',
      await offerOf({ amount: '2000msat', quantity_max: 5 }),
      6000,
      3,
    );
    expect(json).toMatchObject({
      changes: {},
      decoded: { valid: true, invoice_amount_msat: 6000, invreq_quantity: 3 },
    });
    const sent = await network.home.rpc('listsendpays', { payment_hash: json.decoded.invoice_payment_hash });
    expect(sent.payments).toEqual([]);
    expect((await network.home.rpc('xpay', { invstring: json.invoice })).amount_msat).toBe(6000);
  });

  it('refuses a request that breaks the terms, and passes on a refusal by the issuer', async () => {
    const [open, priced] = [await offerOf({ amount: 'any' }), await offerOf({ amount: '2000msat' })];
    const monthly = await offerOf({ amount: '2000msat', recurrence: '1month' });
    const answers = [
      await post('fetchinvoice', open),
      await post('fetchinvoice', priced, 2000, 2),
      await post('fetchinvoice', monthly),
    ];
    answers.push(
      await post('fetchinvoicerecurring', monthly, '00'.repeat(32), 0),
      await post('fetchinvoice', priced, 1),
    );
    expect(answers.map(({ status, json }) => `${status} ${json.error.code}`)).toEqual([
      '400 MissingField',
      '400 UnexpectedField',
      '400 BadRequest',
      '400 BadRequest',
      '502 IssuerRefused',
    ]);
  });

  it('follows a series under one payer key, up to its last period', async () => {
    const offer = await offerOf({ amount: '1000msat', recurrence: '1day', recurrence_limit: 1 });
    const fetch = (counter) => post('fetchinvoicerecurring', offer, '22'.repeat(32), counter);
    const { json: first } = await fetch(0);
    const next = first.decoded.invoice_created_at + 86_400;
    expect(first.next_period).toMatchObject({ counter: 1, starttime: next, endtime: next + 86_399 });
    expect((await fetch(1)).json.error.code).toBe('IssuerRefused');
    await network.home.rpc('xpay', { invstring: first.invoice });
    const { json: last } = await fetch(1);
    expect([last.decoded.invreq_recurrence_counter, last.next_period]).toEqual([1, undefined]);
  });

  it('sends a request that was signed elsewhere to the node that is named', async () => {
    const secret = randomBytes(32);
    const request = {
      ...decodeOffer(await offerOf({ amount: '3000msat' })),
      ...{
        invreq_metadata: randomBytes(8),
        invreq_payer_id: curve().publicKey(secret),
        invreq_chain: chainHash('regtest'),
      },
    };
    const text = encodeInvoiceRequest(
      attachRequestSignature(request, curve().signSchnorr(invoiceRequestHash(request), secret)),
    );
    const { json } = await post('rawinvreq', text, network.payer.id);
    expect(json.decoded).toMatchObject({
      invoice_amount_msat: 3000,
      invreq_payer_id: toHex(request.invreq_payer_id),
    });
  });

  it("leaves the phone's link through the proxy alone, as call does, although both are given its seed", async () => {
    const { nodeId, endpoint } = parseConnectionString(server.pairing[0]);
    const phone = openLink({
      platform: nodePlatform(),
      endpoint,
      remoteId: fromHex(nodeId),
      identity: seedSigner(SEED, 'regtest'),
    });
    onTestFinished(() => phone.close());
    await phone.ready();
    const changes = [];
    phone.onStatus((status) => changes.push(status));
    const env = { ...settingsFor(network.home), TENDER_MNEMONIC: SEED.mnemonic };
    expect((await (await serve([], { env })).ask('/status')).json.id).toBe(nodeId);
    expect((await tender(['call', 'getinfo'], { env })).json.id).toBe(nodeId);
    expect(changes).toEqual([]);
  });

  return { post, offerOf };
}

describe('REST, on the practice node', () => {
  const network = {};
  beforeAll(async () => void Object.assign(network, await startPracticeNode()));
  afterAll(() => network.stop());
  suite(network);
});

describeRealNodes(
  'REST',
  (network) => {
    const { post, offerOf } = suite(network);
    // Its peer drops what goes beyond four onion messages a second, and the node does not ask again.
    const nodeFetch = (params) =>
      until('an invoice', () => network.home.rpc('fetchinvoice', { ...params, timeout: 3 }));

    it("decodes and reports changes as the node's own fetchinvoice does", async () => {
      for (const [terms, msat] of [
        [{ amount: 'any' }, 7000],
        [{ amount: '5000msat' }],
        [{ amount: '5000msat' }, 6000],
        [{ amount: '0.01USD' }],
      ]) {
        const offer = await offerOf(terms);
        const { json } = await post('fetchinvoice', offer, ...(msat ? [msat] : []));
        expect(json.changes).toEqual((await nodeFetch({ offer, amount_msat: msat })).changes);
        expect(json.decoded).toMatchObject(await network.home.rpc('decode', { string: json.invoice }));
      }
    });

    it.each([{}, { recurrence_paywindow: '-600+86400' }])(
      'gives the next period as the node does for %j',
      async (terms) => {
        const recurrence_base = Math.floor(Date.now() / 1000) - 100;
        const offer = await offerOf({ amount: '1000msat', recurrence: '1month', recurrence_base, ...terms });
        const series = { recurrence_counter: 0, recurrence_start: 0, recurrence_label: offer.slice(-40) };
        const theirs = await nodeFetch({ offer, ...series });
        expect((await post('fetchinvoicerecurring', offer, '33'.repeat(32), 0, 0)).json.next_period).toEqual(
          theirs.next_period,
        );
      },
    );

    it('calls a node at an onion address through SOCKS5, by TCP and by WebSocket', async () => {
      const { id, port, wsPort, rune } = network.home;
      for (const [address, behind] of [
        ['home.onion:9735', port],
        ['home.onion:7272', wsPort],
      ]) {
        const env = { TENDER_SOCKS: (await socksServer(behind)).address, CLN_COMMANDO_RUNE: rune };
        expect((await tender(['call', `${id}@${address}`, 'getinfo'], { env })).json.id).toBe(id);
      }
    });

    it('serves lnmessage as its proxy', async () => {
      const { id, port, rune } = network.home;
      const { url } = await serve(['--node', `${id}@127.0.0.1:${port}`]);
      const client = new Lnmessage({
        remoteNodePublicKey: id,
        ip: '127.0.0.1',
        port,
        wsProxy: `${url.replace('http', 'ws')}proxy`,
      });
      onTestFinished(() => client.disconnect());
      await client.connect();
      expect((await client.commando({ method: 'getinfo', rune })).id).toBe(id);
    });
  },
  { rates: { USD: 1_000_000 } },
);
