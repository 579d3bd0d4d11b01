import { expect, it, onTestFinished } from 'vitest';
import { invoiceTlv } from '../../src/core/bolt12/fields.ts';
import { readInvoiceRequest } from '../../src/core/bolt12/invoice-request.ts';
import { invoiceHash, mirrorRequest } from '../../src/core/bolt12/invoice.ts';
import { decodeOffer, encodeOffer } from '../../src/core/bolt12/offer.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { blindPath, hopsAlong } from '../../src/core/onion/route-blinding.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { openSession } from '../../src/core/reach/session.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { chainHash } from '../../src/core/wire/networks.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { addressOf, offlineWallet, onlineWallet, random, SOME_NODE } from '../support/wallets.ts';

const pathTo = (...nodes) => blindPath(random(32), hopsAlong(nodes, { path_id: random(32) })).path;
const FREE = {
  fee_base_msat: 0,
  fee_proportional_millionths: 0,
  cltv_expiry_delta: 18,
  htlc_minimum_msat: 0n,
  htlc_maximum_msat: 10n ** 12n,
  features: new Uint8Array(0),
};

describeOnEveryNode('Fetching an invoice', (network) => {
  /** An issuer of a 5,000 msat offer that answers with `alter` applied to the right invoice. */
  async function issuer({
    alter = (invoice) => invoice,
    signWith = undefined,
    ignoreFirst = 0,
    deadPaths = [],
  } = {}) {
    const secret = random(32);
    const [identity, homeId, requests] = [keyIdentity(secret), fromHex(network.home.id), []];
    async function answer({ contents }, session) {
      const request = readInvoiceRequest(contents.invoice_request);
      if (requests.push(request) <= ignoreFirst) return;
      const invoice = alter({
        ...mirrorRequest(request),
        ...{
          invoice_paths: [pathTo(homeId)],
          invoice_blindedpay: [FREE],
          invoice_amount: request.invreq_amount ?? 5000n,
        },
        ...{
          invoice_created_at: BigInt(Math.floor(Date.now() / 1000)),
          invoice_payment_hash: random(32),
          invoice_node_id: identity.nodeId,
        },
      });
      const signature = curve().signSchnorr(invoiceHash(invoice), signWith ?? secret);
      await (
        await session.courier(contents.reply_path)
      )({ invoice: invoiceTlv.write({ ...invoice, signature }) });
    }
    const session = openSession({
      node: { ...addressOf(network.home), rune: network.home.rune },
      identity,
      platform: nodePlatform(),
      onDelivery: answer,
    });
    onTestFinished(() => session.close());
    await session.rpc.call('getinfo', {});
    const text = encodeOffer({
      ...{ offer_chains: [chainHash('regtest')], offer_amount: 5000n, offer_description: 'a thing' },
      ...{ offer_paths: [...deadPaths, pathTo(homeId, identity.nodeId)], offer_issuer_id: identity.nodeId },
    });
    return { text, requests };
  }
  const failureOf = (wallet, order) => wallet.payments.prepare(order).catch((error) => error);
  const stranger = random(32);

  it.for([
    ['asks for more than the price', { alter: (invoice) => ({ ...invoice, invoice_amount: 5001n }) }],
    [
      'is not for the amount asked',
      { alter: (invoice) => ({ ...invoice, invoice_amount: 6001n }) },
      { amountMsat: 6000n },
    ],
    ['is for nothing', { alter: (invoice) => ({ ...invoice, invoice_amount: 0n }) }],
    ['describes another thing', { alter: (invoice) => ({ ...invoice, offer_description: 'another' }) }],
    [
      'drops the note',
      { alter: (invoice) => ({ ...invoice, invreq_payer_note: undefined }) },
      { note: 'mine' },
    ],
    ['has expired', { alter: (invoice) => ({ ...invoice, invoice_created_at: 1n }) }],
    ['has a false signature', { signWith: stranger }],
    [
      'comes from another key',
      {
        signWith: stranger,
        alter: (invoice) => ({ ...invoice, invoice_node_id: curve().publicKey(stranger) }),
      },
    ],
  ])('refuses one that %s', async ([, dishonesty, order]) => {
    const [wallet, { text }] = [await onlineWallet(network.home), await issuer(dishonesty)];
    expect((await failureOf(wallet, { text, ...order })).code).toBe('InvoiceMismatch');
    expect(await wallet.payments.open()).toEqual([]);
  });

  it('shows one that asks for less than the price as a change', async () => {
    const { text } = await issuer({ alter: (invoice) => ({ ...invoice, invoice_amount: 4000n }) });
    const { quote } = await (await onlineWallet(network.home)).payments.prepare({ text });
    expect(quote.changes).toEqual([{ field: 'amount', expectedMsat: 5000n, askedMsat: 4000n }]);
  });

  it('asks again, with the very same request, when no answer comes', async () => {
    const { text, requests } = await issuer({ ignoreFirst: 1 });
    expect((await (await onlineWallet(network.home)).payments.prepare({ text })).status).toBe('quoted');
    expect(requests[1]).toEqual(requests[0]);
  });

  it("tries the offer's other paths", async () => {
    const [unknown, absent] = [fromHex(SOME_NODE), curve().publicKey(random(32))];
    const { text } = await issuer({
      deadPaths: [pathTo(unknown, absent), pathTo(fromHex(network.home.id), absent)],
    });
    expect((await (await onlineWallet(network.home)).payments.prepare({ text })).quote.amountMsat).toBe(
      5000n,
    );
  });

  it('gives each payment a payer key of its own', async () => {
    const [wallet, { text, requests }] = [await onlineWallet(network.home), await issuer()];
    await wallet.payments.prepare({ text });
    await wallet.payments.prepare({ text });
    const keys = new Set(requests.map(({ invreq_payer_id }) => Buffer.from(invreq_payer_id).toString('hex')));
    expect([keys.size, keys.has(wallet.id)]).toEqual([2, false]);
  });

  it('tells apart expired, no route, the refusal with its text, and no answer', async () => {
    const [wallet, shop] = [await onlineWallet(network.home), await onlineWallet(network.home)];
    const paused = await shop.offers.pause((await shop.offers.default()).id);
    const absent = await offlineWallet();
    const texts = [
      encodeOffer({ ...decodeOffer(paused.bolt12), offer_absolute_expiry: 1n }),
      (await absent.offers.default({ via: SOME_NODE })).bolt12,
      paused.bolt12,
    ];
    const failures = [];
    for (const text of texts) failures.push(await failureOf(wallet, { text, amountMsat: 1n }));
    failures.push(
      await failureOf(wallet, {
        text: (await absent.offers.default({ via: network.home.id })).bolt12,
        amountMsat: 1n,
        timeoutSeconds: 1,
      }),
    );
    expect(failures.map(({ code, details }) => [code, details.number])).toEqual([
      ['Expired', 1002],
      ['NoRoute', 1003],
      ['IssuerRefused', 1004],
      ['NoAnswer', 1005],
    ]);
    expect(failures[2].details.issuerText).toBe('This offer is not available at the moment.');
  });

  it('sends nothing for an offer on another network, or an order that breaks its terms', async () => {
    const [wallet, { text, requests }] = [await onlineWallet(network.home), await issuer()];
    const onMainnet = encodeOffer({ ...decodeOffer(text), offer_chains: undefined });
    expect(await failureOf(wallet, { text: onMainnet })).toMatchObject({
      code: 'WrongNetwork',
      details: { theirs: 'mainnet' },
    });
    expect((await failureOf(wallet, { text, amountMsat: 4999n })).code).toBe('InvalidAmount');
    expect((await failureOf(wallet, { text, amountMsat: 5000 })).code).toBe('InvalidAmount');
    expect((await failureOf(wallet, { text, quantity: 2n })).message).toMatch(/quantity/);
    expect((await failureOf(wallet, { text, note: 'é'.repeat(501) })).message).toMatch(/1000 bytes/);
    await wallet.payments.prepare({ text });
    expect(requests).toHaveLength(1);
  });
});
