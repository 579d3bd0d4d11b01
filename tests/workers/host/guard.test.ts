import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { stringifyExact } from '../../../src/core/node/exact-json.ts';
import { startPracticeNode } from '../../../src/practice/practice-node.ts';
import { createGuard } from '../../../src/workers/host/guard.ts';
import { nodeInvoice } from '../../support/wallets.ts';
import { openTab, outcomeOf, QUICK_KEY, TEST_SEED, unlockedTab, useFreshStorage, WRONG_KEY } from '../tab.ts';

useFreshStorage();

let network;
beforeEach(async () => void (network = await startPracticeNode()));
afterEach(() => network.stop());

const LIMIT = 100_000n;
const limitedTab = () => unlockedTab({ home: network.home, payLimitMsat: LIMIT });

async function confirmer({ wallet }, amountMsat, feeLimitMsat = 5000n) {
  const { bolt11 } = await nodeInvoice(network.payer, amountMsat);
  const { id } = await wallet.payments.prepare({ text: bolt11 });
  return (fee = feeLimitMsat) => outcomeOf(wallet.payments.confirm(id, { amountMsat, feeLimitMsat: fee }));
}

const paidAmounts = async () =>
  (await network.payer.rpc('listinvoices')).invoices
    .filter(({ status }) => status === 'paid')
    .map(({ amount_msat }) => amount_msat);

describe('a payment', () => {
  it('needs no key up to the limit, in which its fee limit counts', async () => {
    const tab = await limitedTab();
    expect(await (await confirmer(tab, 95_000n))()).toBe('done');
    expect(await (await confirmer(tab, 95_001n))()).toBe('ApprovalNeeded');
    expect(await paidAmounts()).toEqual([95_000]);
  });

  it('goes out after the right key, and not after a wrong one', async () => {
    const tab = await limitedTab();
    const confirm = await confirmer(tab, 200_000n);
    await confirm();
    expect(await outcomeOf(tab.session.approve(WRONG_KEY))).toBe('WrongPasskey');
    expect(await confirm()).toBe('ApprovalNeeded');
    await tab.session.approve(QUICK_KEY);
    expect(await confirm()).toBe('done');
    expect(await paidAmounts()).toEqual([200_000]);
  });

  it("cannot use another payment's approval, or raise its fee limit after its own", async () => {
    const tab = await limitedTab();
    const [first, second] = [await confirmer(tab, 200_000n), await confirmer(tab, 200_000n)];
    await first();
    await tab.session.approve(QUICK_KEY);
    expect(await second()).toBe('ApprovalNeeded');
    await tab.session.approve(QUICK_KEY);
    expect(await second(900_000n)).toBe('ApprovalNeeded');
    expect(await paidAmounts()).toEqual([]);
  });
});

describe('with a limit set', () => {
  it.each([
    ['a console command that spends', ({ node }) => node.run('xpay lnbc1')],
    ['a console command that it does not know', ({ node }) => node.run('some-plugin')],
    [
      'opening a channel above it',
      ({ wallet }) => wallet.node.openChannel({ peer: network.hub.id, amountMsat: 10n ** 9n }),
    ],
    ['closing a channel', ({ wallet }) => wallet.node.closeChannel(network.hub.id)],
    ['signing as the node', ({ wallet }) => wallet.messages.sign('log me in', 'node')],
    ['clearing a spending limit', ({ wallet }) => wallet.settings.update({ dailyLimitMsat: undefined })],
    [
      'publishing a refund above it',
      ({ wallet }) => wallet.refunds.publish({ amountMsat: 2n * LIMIT, description: 'Back' }),
    ],
  ])('%s asks for a key', async (_, call) => {
    expect(await outcomeOf(call(await limitedTab()))).toBe('ApprovalNeeded');
  });

  it('reading from the node and signing as the wallet ask for nothing', async () => {
    const { node, wallet } = await limitedTab();
    expect(JSON.parse(await node.run('getinfo')).id).toBe(network.home.id);
    expect((await wallet.messages.sign('hello')).pubkey).toBe(await wallet.id());
  });
});

describe('the page', () => {
  it('gets a copy of the rune only with a key, and once for each time that it is shown', async () => {
    const { node, session } = await unlockedTab({ home: network.home });
    const narrow = () => outcomeOf(node.narrowRune(['method=getinfo']));
    expect(await narrow()).toBe('ApprovalNeeded');
    await session.approve(QUICK_KEY);
    expect([await narrow(), await narrow()]).toEqual(['done', 'ApprovalNeeded']);
  });

  it('cannot read the rune, call the node unchecked, or approve for itself', async () => {
    const { wallet, controls, node } = await limitedTab();
    for (const call of [
      wallet.node.rune,
      wallet.node.callUnchecked,
      wallet.hooks.before_pay.names,
      controls.approve,
    ])
      expect(await outcomeOf(call('getinfo'))).toBe('UnknownCall');
    const told = [await wallet.status(), await wallet.nodes.list(), await node.runeTerms()];
    expect(stringifyExact(told)).not.toContain(network.home.rune);
  });

  it('is asked for no key by a practice wallet that has none', async () => {
    const { session, wallet } = await openTab('practice');
    await session.create({ seed: TEST_SEED, key: { kind: 'none' }, network: 'regtest' });
    await session.setSecurity({ idleSeconds: 300, payLimitMsat: 0n });
    expect(await outcomeOf(wallet.settings.update({ dailyLimitMsat: 1n }))).toBe('done');
  });
});

it('forgets an approval after two minutes', () => {
  const timers = [];
  const clock = { after: (ms, action) => timers.push({ ms, action }) };
  const guard = createGuard(clock, () => ({ hasKey: true }));
  expect(() => guard.always('rune')).toThrow(/passphrase or passkey/);
  guard.approve();
  expect(timers.map(({ ms }) => ms)).toEqual([120_000]);
  timers[0].action();
  expect(() => guard.always('rune')).toThrow(/passphrase or passkey/);
});
