// A short run by default. `npm run faults` makes it 1,000 payments.
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { dialPeer } from '../../src/core/peer/dial-peer.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { restartHome } from '../support/plugin.ts';
import { until } from '../support/until.ts';
import { addressOf } from '../support/wallets.ts';
import { channelBalance, nodeBooks, ordersTo, timesPaid, walletBooks } from './books.ts';
import { dice } from './dice.ts';
import { patientUser } from './patient-user.ts';
import { faultyLineTo, LINE_FAULTS } from './proxy.ts';

const PAYMENTS = Number(process.env.FAULT_PAYMENTS ?? 44);
const IS_LONG = PAYMENTS >= 1000;
const FAULT_EVERY = IS_LONG ? 5 : 2;
const ALREADY_PAID = 219;
const HOUR = 3_600_000;

function heapMegabytes() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return Math.round(process.memoryUsage().heapUsed / 1e5) / 10;
}

function faultsFor(network, user, { pick }) {
  return {
    ...Object.fromEntries(LINE_FAULTS.map((kind) => [kind, { kind }])),
    kill: { action: user.kill },
    eviction: {
      async action() {
        const { nodeId, endpoint } = addressOf(network.home);
        const rival = {
          identity: user.signer,
          remoteId: fromHex(nodeId),
          endpoint,
          platform: nodePlatform(),
        };
        (await dialPeer({ ...rival, onMessage: () => undefined }).catch(() => undefined))?.close();
      },
    },
    'clock jump': {
      async action() {
        const ms = pick([HOUR, -HOUR, 400 * 24 * HOUR]);
        user.clock.jump(ms);
        await sleep(300);
        user.clock.jump(-ms);
      },
    },
    'full storage': {
      async action() {
        user.storageIsFull = true;
        await sleep(500);
        user.storageIsFull = false;
      },
    },
    ...(network.home.restart && { 'node restart': { action: () => restartHome(network) } }),
  };
}

function waysIn({ payer, home }, user, offers) {
  const settle = (invstring) =>
    until('a payment in', () =>
      payer.rpc('xpay', { invstring, retry_for: 5 }).catch(({ code }) => code === ALREADY_PAID),
    );
  const onOffer = (offer) => async (amount_msat) => {
    const { invoice } = await until('an invoice', () =>
      payer.rpc('fetchinvoice', { offer, amount_msat, timeout: 2 }),
    );
    await settle(invoice);
  };
  return {
    offer: onOffer(offers[0].bolt12),
    card: onOffer(offers[1].bolt12),
    invoice: async (amountMsat) =>
      settle((await user.insist((wallet) => wallet.invoices.create({ amountMsat }))).bolt11),
    keysend: (amount_msat) =>
      until('a keysend', () => payer.rpc('xkeysend', { destination: home.id, amount_msat, retry_for: 5 })),
  };
}

describeOnEveryNode('Mixed payments under faults', (network) => {
  it(
    "leave the wallet's books equal to the nodes', to the millisatoshi",
    { timeout: PAYMENTS * 15_000 },
    async () => {
      const [throws, line] = [dice('payments'), await faultyLineTo(network.home)];
      const user = await patientUser(line);
      const offers = [await user.wallet.offers.default(), await user.wallet.offers.createCard()];
      const [ins, outs, faults] = [
        waysIn(network, user, offers),
        ordersTo(network.payer),
        faultsFor(network, user, throws),
      ];
      const [balanceBefore, outcomes, survived, heap, events] = [
        await channelBalance(network.home),
        new Map(),
        {},
        [],
        [],
      ];

      async function readEvents({ peekEvent, eventHandled }) {
        for (let event; (event = await peekEvent()); await eventHandled(event.id)) {
          if (event.payment && events.at(-1)?.id !== event.id)
            events.push({ id: event.id, payment: event.payment.id });
        }
      }

      for (let i = 0, faultsDone = 0; i < PAYMENTS; i++) {
        const [name, amountMsat] = [`payment ${i}`, BigInt(1000 + throws.below(3_000_000))];
        const faultName = Object.keys(faults)[faultsDone % Object.keys(faults).length];
        let striking;
        if (i % FAULT_EVERY === 0) {
          const { kind, action } = faults[faultName];
          line.arm({ kind, after: throws.below(10), action: () => (striking = action?.() ?? true) });
        }
        if (throws.below(2)) await throws.pick(Object.values(ins))(amountMsat);
        else
          outcomes.set(
            name,
            (await user.pay(name, await throws.pick(Object.values(outs))(name, amountMsat))).status,
          );
        if (i % FAULT_EVERY === 0) {
          // A short payment can be over first. Then the fault strikes as the wallet catches up with it.
          await until('the fault', () => striking !== undefined);
          await striking;
          survived[faultName] = (survived[faultName] ?? 0) + 1;
          faultsDone++;
        }
        await user.insist(readEvents);
        if (IS_LONG && (i + 1) % 100 === 0) heap.push(heapMegabytes());
      }

      await user.insist((wallet) => wallet.sync().then(() => readEvents(wallet)));
      const books = await walletBooks(user.wallet);
      expect(books).toEqual(await nodeBooks(network.home));
      const paid = await timesPaid(network.payer);
      expect([...outcomes].filter(([name, status]) => paid(name) !== (status === 'paid' ? 1 : 0))).toEqual(
        [],
      );
      const [{ inMsat, outMsat }] = await user.wallet.activity.flows([0, Date.now() + 500 * 24 * HOUR]);
      await expect
        .poll(async () => (await channelBalance(network.home)) - balanceBefore)
        .toBe(inMsat - outMsat);
      expect(events.map(({ payment }) => payment).sort()).toEqual(
        books.map((entry) => entry.replace(/ paid (\w+).*/, '-$1')),
      );
      expect(Object.keys(survived)).toEqual(Object.keys(faults));
      if (!IS_LONG) return;
      const failed = [...outcomes.values()].filter((status) => status !== 'paid').length;
      console.info({
        payments: PAYMENTS,
        failed,
        inMsat,
        outMsat,
        survived,
        heapMegabytesEvery100: heap.join(' '),
      });
      expect(heap.at(-1)).toBeLessThan(heap[1] * 1.2);
    },
  );
});
