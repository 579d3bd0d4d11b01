import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { paymentPaths } from '../../../src/core/answer/payment-paths.ts';
import { openLedger, readLedger, spentToday } from '../../../src/core/cards/ledger.ts';
import {
  readRefusal,
  saleFields,
  signCardInvoice,
  writeCardRequest,
} from '../../../src/core/cards/messages.ts';
import { ABANDONED_AFTER } from '../../../src/core/cards/reservation.ts';
import { TapPayer } from '../../../src/core/cards/tap-payer.ts';
import { makeTap } from '../../../src/core/cards/tap.ts';
import { homeRpc } from '../../../src/core/node/known-methods.ts';
import { resultOf } from '../../../src/core/node/reply.ts';
import { nodeRpc } from '../../../src/core/node/rpc.ts';
import { readAllowance } from '../../../src/core/spending/allowance.ts';
import { fromHex, toHex } from '../../../src/core/wire/bytes.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { paidByCard } from '../../support/cards.ts';
import { keyOf, pathTo, secretOf } from '../../support/codes.ts';
import { nodeInvoice, random, testClock } from '../../support/wallets.ts';

const UID = '04996c6a926980';
const DAY = 86_400_000;

let network;
beforeAll(async () => void (network = await startPracticeNode()));
afterAll(() => network.stop());

/** `around(method, call, params)` stands between the payer and the node. */
function rpcThrough(around = (_, call) => call()) {
  return homeRpc(
    nodeRpc(async (method, params) => {
      const call = () =>
        network.home.rpc(method, params).then(
          (result) => ({ result }),
          ({ code, message }) => ({ error: { code, message } }),
        );
      return resultOf(method, await around(method, call, params));
    }),
  );
}

async function shopInvoice(amountMsat, changes = {}) {
  const made = await nodeInvoice(network.payer, amountMsat);
  const secrets = { paymentHash: fromHex(made.payment_hash), paymentSecret: fromHex(made.payment_secret) };
  const [{ path, payInfo }] = paymentPaths(network.payer.id, { ...secrets, finalDelay: 18 }, [{}]);
  const fields = {
    ...saleFields({ amountMsat, description: 'Tea' }, pathTo('shop'), 'regtest'),
    ...{ invoice_paths: [path], invoice_blindedpay: [payInfo], invoice_payment_hash: secrets.paymentHash },
    ...{ invoice_created_at: BigInt(Math.floor(Date.now() / 1000)), invoice_relative_expiry: 300_000 },
    ...{ invoice_amount: amountMsat, invoice_node_id: keyOf('shop'), ...changes },
  };
  return signCardInvoice(fields, secretOf('shop'));
}

async function setUp(terms = {}) {
  const place = { walletTag: toHex(random(8)), cardId: toHex(random(33)) };
  const card = {
    ...place,
    k1: random(16),
    k2: random(16),
    network: 'regtest',
    frozen: false,
    dailyLimitMsat: 100_000n,
    ...terms,
  };
  const [clock, told, announced] = [testClock(), [], []];
  const courier =
    async () =>
    async ({ card_refusal }) =>
      void told.push(readRefusal(card_refusal));
  const payerThrough = (around) =>
    new TapPayer({ rpc: rpcThrough(around), clock, courier, onPaid: (paid) => announced.push(paid) });
  const request = (counter, invoice, keys = card, uid = UID) =>
    writeCardRequest({ invoice, tap: makeTap(keys, { uid, counter }, random(5)) });
  await openLedger(rpcThrough(), card, { uid: UID, counter: 5 });
  return {
    ...{ card, clock, told, announced, payerThrough, request },
    take: async (counter, invoice, ...more) =>
      payerThrough().take(() => card, request(counter, await invoice, ...more)),
    paid: () => paidByCard(network.home, { id: card.cardId }),
    spent: async () => spentToday(await readLedger(rpcThrough(), card), clock.now()),
    spentByWallet: async () => (await readAllowance({ ...place, rpc: rpcThrough(), clock })).spentMsat,
  };
}

describe('a tap', () => {
  it('pays once, and counts with its fee for the card and for the wallet', async () => {
    const { take, paid, spent, spentByWallet, told, announced } = await setUp();
    const invoice = await shopInvoice(21_000n);
    expect([await take(6, invoice), await take(6, invoice), await take(6, shopInvoice(1000n))]).toEqual([
      'sent',
      'silence',
      'replay',
    ]);
    expect((await paid()).map((part) => part.amount_sent_msat)).toEqual([21_001]);
    expect([await spent(), await spentByWallet(), told, announced.length]).toEqual([
      21_001n,
      21_001n,
      ['replay'],
      1,
    ]);
  });

  it('that is forged gets silence, and changes nothing', async () => {
    const { take, card, told } = await setUp();
    expect(await take(900, shopInvoice(1000n), { ...card, k2: random(16) })).toBe('silence');
    expect([told, await take(6, shopInvoice(1000n))]).toEqual([[], 'sent']);
  });

  it("pays nothing from another chip, from before the owner's reading, or without a ledger", async () => {
    const { take, card, paid } = await setUp();
    await openLedger(rpcThrough(), card, { uid: UID, counter: 2 });
    expect([
      await take(6, shopInvoice(1000n), card, '04000000000000'),
      await take(5, shopInvoice(1000n)),
    ]).toEqual(['unknown', 'replay']);
    expect(await paid()).toEqual([]);
    card.cardId = toHex(random(33));
    expect(await take(6, shopInvoice(1000n))).toBe('unknown');
  });

  it.each([
    ['frozen', { frozen: true }, 1000n, {}],
    ['limit', { tapLimitMsat: 10_000n }, 5001n, {}],
    ['limit', {}, 95_001n, {}],
    ['invoice', {}, 1000n, { invreq_chain: undefined }],
    ['invoice', {}, 1000n, { invoice_created_at: 1n }],
    ['invoice', {}, 1000n, { invoice_node_id: keyOf('another') }],
    ['invoice', {}, 1000n, { invoice_amount: 0n }],
  ])('is refused as "%s", and is used up by that (%#)', async (refusal, terms, amountMsat, changes) => {
    const { take, card, paid, told } = await setUp(terms);
    await take(6, shopInvoice(amountMsat, changes));
    card.frozen = false;
    await take(6, shopInvoice(1000n));
    expect([told, await paid()]).toEqual([[refusal, 'replay'], []]);
  });

  it('may reach a limit exactly, and has room again a day later', async () => {
    const { take, clock } = await setUp({ tapLimitMsat: 100_000n });
    expect([await take(6, shopInvoice(95_000n)), await take(7, shopInvoice(1n))]).toEqual(['sent', 'limit']);
    clock.jump(DAY - 60_000);
    expect(await take(8, shopInvoice(1n))).toBe('limit');
    clock.jump(60_000);
    expect(await take(9, shopInvoice(95_000n))).toBe('sent');
  });

  it('does not pay an invoice that an earlier tap paid', async () => {
    const { take, spent } = await setUp();
    const invoice = await shopInvoice(1000n);
    expect([await take(6, invoice), await take(7, invoice), await spent()]).toEqual(['sent', 'paid', 1001n]);
  });

  it('gives one payment to ten payers that share nothing but the node', async () => {
    const { take, paid } = await setUp();
    const invoices = await Promise.all(Array.from({ length: 10 }, () => shopInvoice(1000n)));
    const outcomes = await Promise.all(invoices.map((invoice) => take(6, invoice)));
    expect([outcomes.sort(), (await paid()).length]).toEqual([[...Array(9).fill('replay'), 'sent'], 1]);
  });

  it('gives its reservation back when the payment fails for good', async () => {
    const { take, spent, spentByWallet } = await setUp();
    expect(await take(6, shopInvoice(1000n, { invoice_payment_hash: random(32) }))).toBe('internal');
    expect([await spent(), await spentByWallet()]).toEqual([0n, 0n]);
  });

  it('keeps its reservation for as long as the node is still trying', async () => {
    const { card, clock, payerThrough, request, spent } = await setUp();
    let asked;
    const payer = payerThrough((method, call, { payment_hash }) => {
      if (method === 'xpay') return (asked = { error: { code: 209, message: 'Timed out' } });
      return asked && method === 'listpays'
        ? { result: { pays: [{ payment_hash, status: 'pending' }] } }
        : call();
    });
    expect(await payer.take(() => card, request(6, await shopInvoice(1000n)))).toBe('silence');
    clock.jump(2 * DAY);
    await payer.settle(card);
    expect(await spent()).toBe(6000n);
  });

  it.each(['before', 'after'])(
    'is paid at most once and counted exactly, with a crash %s any call to the node',
    async (when) => {
      const paidCounts = new Set();
      for (let step = 1, crashed = true; crashed; step++) {
        const { card, clock, payerThrough, request, take, paid, spent, spentByWallet } = await setUp();
        const invoice = await shopInvoice(1000n);
        let calls = 0;
        crashed = await new Promise((resolve) => {
          const dying = payerThrough(async (_, call) => {
            if (++calls < step) return call();
            if (when === 'after') await call();
            return new Promise(() => resolve(true));
          });
          void dying.take(() => card, request(6, invoice)).then(() => resolve(false));
        });
        const cost = async () => BigInt((await paid()).length) * 1001n;
        await payerThrough().settle(card);
        expect(await spent()).toBeGreaterThanOrEqual(await cost());
        paidCounts.add((await paid()).length);
        await take(6, shopInvoice(1000n));
        await take(6, invoice);
        clock.jump(ABANDONED_AFTER + 1);
        await payerThrough().settle(card);
        expect((await paid()).length).toBeLessThanOrEqual(1);
        expect([await spent(), await spentByWallet()]).toEqual([await cost(), await cost()]);
      }
      expect([...paidCounts]).toEqual([0, 1]);
    },
  );
});
