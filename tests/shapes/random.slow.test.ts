// Seeded random shapes. A pool of real nodes is wired at random once, since starting nodes is what costs.
// A shape is then a home and a stranger in that pool, with some nodes stopped and home's liquidity moved.
// SHAPES sets how many there are, and FAULT_SEED changes them all.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { dice } from '../faults/dice.ts';
import { startShape } from '../regtest/shape.ts';
import { skipped } from '../support/skipped.ts';
import { onlineWallet } from '../support/wallets.ts';
import { nodePaysOffer, TRIALS } from './trials.ts';

const SHAPES = Number(process.env.SHAPES ?? 6);
const SHAPES_IN_A_POOL = 12;
const HUBS = ['hub0', 'hub1', 'hub2', 'hub3'];
const HOMES = ['home0', 'home1', 'home2', 'home3', 'home4', 'home5'];
const CAPACITY = 1_000_000;

const shuffled = ({ below }, items) =>
  items
    .map((item) => [below(1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

function randomPool(random) {
  const { pick, below } = random;
  const kinds = shuffled(random, [
    {},
    { relays: false, blinds: pick([true, false]) },
    { address: pick(['none', 'tor']) },
    pick([{}, {}, {}, { relays: false }]),
  ]);
  const fees = () => ({ args: [`--fee-base=${below(3)}`, `--fee-per-satoshi=${below(100)}`] });
  const deep = { sats: 10_000_000 };
  return {
    nodes: {
      ...Object.fromEntries(HUBS.map((name, i) => [name, { ...kinds[i], ...fees() }])),
      ...Object.fromEntries(
        HOMES.map((name, i) => [name, { address: ['clearnet', 'none', pick(['none', 'tor'])][i % 3] }]),
      ),
      witness: { address: 'none' },
    },
    channels: [
      ...HUBS.map((name, i) => [name, HUBS[(i + 1) % HUBS.length], deep]),
      ...HOMES.flatMap((name) =>
        shuffled(random, HUBS)
          .slice(0, pick([1, 2, 2, 3]))
          .map((hub) => [name, hub, { sats: CAPACITY, announce: pick([true, false]) }]),
      ),
      // The best-placed stranger that there can be. Its channels are private, so nothing goes through it.
      ...HUBS.map((hub) => ['witness', hub, { ...deep, announce: false }]),
    ],
  };
}

const tally = { shapes: 0, both: 0, 'only Tender': 0, 'only the control': 0, neither: 0, 'shown payable': 0 };

for (let pool = 0; pool * SHAPES_IN_A_POOL < SHAPES; pool++) {
  describe(`Random shapes from pool ${pool}, on real nodes`, () => {
    if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');
    const plan = randomPool(dice(`pool ${pool}`));
    let shape;
    beforeAll(async () => void (shape = await startShape(plan)), 600_000);
    afterAll(async () => {
      console.info(JSON.stringify(tally));
      await shape?.stop();
    });

    const count = Math.min(SHAPES - pool * SHAPES_IN_A_POOL, SHAPES_IN_A_POOL);
    it.for(Array.from({ length: count }, (_, i) => i))(
      'shape %i: Tender does what the node does, and shows no dead offer as payable',
      { timeout: 300_000 },
      async (i) => {
        const random = dice(`pool ${pool} shape ${i}`);
        const { nodes } = shape;
        const home = nodes[HOMES[i % HOMES.length]];
        const other =
          nodes[random.pick([...HOMES.filter((name) => name !== home.name), 'witness', 'witness'])];
        const offline = random.below(2) === 0 ? [] : [random.pick(HUBS)];
        await shape.takeOffline(...offline.map((name) => nodes[name]));
        const inbound = {};
        for (const peer of other === nodes.witness ? [] : shape.peersOf(other))
          await shape.setInbound(other, peer, CAPACITY / 2);
        for (const peer of shape.peersOf(home))
          await shape.setInbound(
            home,
            peer,
            (inbound[peer.name] = random.pick([0, 60_000, 60_000, 500_000, 500_000, CAPACITY])),
          );
        const msat = random.pick([100, 100, 20_000, 100_000]) * 1000;
        const story = JSON.stringify({ home: home.name, other: other.name, offline, inbound, msat, plan });

        const wallet = await onlineWallet(home);
        await wallet.sync();
        const offer = await wallet.offers.default();
        if (offer.payable !== 'never') {
          tally['shown payable']++;
          await shape.forget();
          expect
            .soft(await nodePaysOffer(nodes.witness, offer.bolt12, 1000), `shown as payable: ${story}`)
            .toBe('paid');
        }
        for (const [name, trial] of Object.entries(TRIALS)) {
          const { tender, control } = await trial(shape, { wallet, home, other, msat });
          tally[
            tender === 'paid'
              ? control === 'paid'
                ? 'both'
                : 'only Tender'
              : control === 'paid'
                ? 'only the control'
                : 'neither'
          ]++;
          if (control === 'paid') expect.soft(tender, `${name}: ${story}`).toBe('paid');
        }
        tally.shapes++;
      },
    );
  });
}
