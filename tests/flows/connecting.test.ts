import { expect, it } from 'vitest';
import { narrowRune } from '../../src/core/node/rune.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { freePort } from '../support/free-port.ts';
import { describeRealNodes } from '../support/real-nodes.ts';
import {
  addressOf,
  connectTo,
  nodeInvoice,
  offlineWallet,
  onlineWallet,
  SOME_NODE,
} from '../support/wallets.ts';

describeOnEveryNode('Connecting', (network) => {
  const access = () => ({ ...addressOf(network.home), rune: network.home.rune });
  const stepOf = (attempt) =>
    attempt.then(
      () => 'connected',
      ({ details }) => details.step,
    );

  it('names the step that failed, and saves nothing', async () => {
    const wallet = await offlineWallet();
    const closedPort = { kind: 'websocket', url: `ws://127.0.0.1:${await freePort()}` };
    expect(await stepOf(wallet.nodes.read('nothing@all'))).toBe('address');
    const steps = [];
    for (const change of [
      { nodeId: '02ab' },
      { endpoint: closedPort },
      { nodeId: SOME_NODE },
      { rune: '' },
      { rune: '?' },
      { rune: narrowRune(network.home.rune, [`id=${SOME_NODE}`]) },
    ])
      steps.push(await stepOf(wallet.nodes.connect({ ...access(), ...change })));
    expect(steps).toEqual(['address', 'socket', 'handshake', 'rune', 'rune', 'rune']);
    expect(await stepOf((await offlineWallet({ network: 'mainnet' })).nodes.connect(access()))).toBe(
      'network',
    );
    expect(await wallet.nodes.list()).toEqual([]);
  });

  it('keeps its home node when another one fails', async () => {
    const wallet = await onlineWallet(network.home);
    expect(await stepOf(wallet.nodes.connect({ ...access(), nodeId: SOME_NODE }))).toBe('handshake');
    await expect
      .poll(() => wallet.status())
      .toMatchObject({ home: { nodeId: network.home.id }, link: { state: 'online' } });
  });

  it("asks for a rune that another wallet cannot use, and that can neither withdraw nor delete others' invoices", async () => {
    const wallet = await onlineWallet(network.home);
    const rune = await wallet.node.rune();
    expect(await stepOf((await offlineWallet()).nodes.connect({ ...access(), rune }))).toBe('rune');
    await nodeInvoice(network.home, 1000, { label: 'not the wallet' });
    for (const [method, params] of [
      ['listfunds'],
      ['createrune'],
      ['withdraw', {}],
      ['delinvoice', { label: 'not the wallet', status: 'unpaid' }],
    ])
      await expect(wallet.node.callUnchecked(method, params)).rejects.toMatchObject({ code: 'RuneRefused' });
  });

  it('shows no rune in its status', async () => {
    const wallet = await onlineWallet(network.home);
    expect(JSON.stringify([await wallet.status(), await wallet.nodes.list()])).not.toContain(
      await wallet.node.rune(),
    );
  });
});

describeRealNodes('Several nodes', (network) => {
  it('work with a rune that the node makes from the restrictions shown', async () => {
    const wallet = await offlineWallet();
    const { command } = await wallet.nodes.runeRequest();
    const { rune } = await network.home.rpc('createrune', {
      restrictions: JSON.parse(/restrictions='(.*)'$/.exec(command)[1]),
    });
    await wallet.nodes.connect({ ...addressOf(network.home), rune });
    await wallet.sync();
    expect((await wallet.status()).problems).toEqual({});
  });

  it('show which offers stopped working after a change of home, until it is changed back', async () => {
    const wallet = await onlineWallet(network.home);
    const card = await wallet.offers.createCard({ label: 'Old home' });
    await connectTo(wallet, network.hub);
    expect(await wallet.offers.get(card.id)).toMatchObject({ problem: 'other-home', payable: 'never' });
    await wallet.sync();
    const restored = await (await wallet.close(), onlineWallet(network.hub, { seed: wallet.seed }));
    await restored.sync();
    await connectTo(restored, network.home);
    await restored.nodes.switchTo(network.hub.id);
    await restored.nodes.switchTo(network.home.id);
    expect(await restored.offers.get(card.id)).toMatchObject({
      label: 'Old home',
      problem: undefined,
      payable: 'while-open',
    });
    await restored.nodes.forget(network.hub.id);
    expect(await restored.nodes.list()).toMatchObject([{ nodeId: network.home.id, isHome: true }]);
  });
});
