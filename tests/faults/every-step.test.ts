import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { nodeBooks, ordersTo, timesPaid, walletBooks } from './books.ts';
import { patientUser } from './patient-user.ts';
import { faultyLineTo } from './proxy.ts';

const CUTS = [
  ['the link drops before a message of the wallet', { sender: 'wallet', kind: 'drop' }],
  ['the link drops after a message of the wallet', { sender: 'wallet', kind: 'deliver and drop' }],
  ['the wallet is killed as the node answers', { sender: 'node', kills: true }],
];

describeOnEveryNode('A payment that is cut at every step in turn', (network) => {
  const cases = ['offer', 'invoice', 'keysend'].flatMap((kind) => CUTS.map(([how, cut]) => [kind, how, cut]));

  it.for(cases)(
    'is paid once or not at all, and the wallet says which: %s, when %s',
    { timeout: 600_000 },
    async ([kind, how, cut]) => {
      const line = await faultyLineTo(network.home);
      const user = await patientUser(line);
      const [orders, outcomes] = [ordersTo(network.payer), new Map()];
      // It ends with the first payment that was over before its cut came.
      for (let after = 0, whole = false; !whole; after++) {
        const name = `${kind}, ${how}, step ${after}`;
        const order = await orders[kind](name, 2_000_000n);
        await user.insist((wallet) => wallet.sync());
        line.arm({ ...cut, after, action: () => cut.kills && user.kill() });
        outcomes.set(name, (await user.pay(name, order)).status);
        whole = line.disarm();
      }

      const paid = await timesPaid(network.payer);
      expect([...outcomes.keys()].map((name) => [name, paid(name)])).toEqual(
        [...outcomes].map(([name, status]) => [name, status === 'paid' ? 1 : 0]),
      );
      await user.insist((wallet) => wallet.sync());
      expect(await walletBooks(user.wallet)).toEqual(await nodeBooks(network.home));
      expect(outcomes.size).toBeGreaterThan(1);
      if (kind !== 'keysend') expect(new Set(outcomes.values())).toEqual(new Set(['paid']));
      console.info(`${kind}, when ${how}: ${outcomes.size - 1} cuts`);
    },
  );
});
