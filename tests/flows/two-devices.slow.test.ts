import { expect, it } from 'vitest';
import { answererOf, deviceWithOldRune, freezableLine, isConnected } from '../support/devices.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import { connectTo, nodeInvoice, nodePays, offlineWallet, onlineWallet, payNow } from '../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };

describeOnEveryNode('Two devices with no companion', (network) => {
  async function twoDevices(firstOptions, secondOptions) {
    const first = await onlineWallet(network.home, firstOptions);
    const card = await first.offers.createCard();
    await first.sync();
    const second = await onlineWallet(network.home, { seed: first.seed, ...secondOptions });
    await second.sync();
    await expect.poll(() => answererOf(first)).toBe('elsewhere');
    return { first, second, card };
  }

  it('keep their own links and both pay, while the one that was opened last answers', async () => {
    const { first, second, card } = await twoDevices();
    const states = [];
    for (const device of [first, second])
      device.onChange(async () => states.push((await device.status()).link?.state));
    const { bolt12 } = await network.payer.rpc('offer', { amount: '1000msat', description: 'two devices' });
    for (const device of [first, second, first, second])
      expect((await payNow(device, { text: bolt12 })).status).toBe('paid');
    await nodePays(network.payer, card.bolt12, { amount_msat: 1000 });
    expect(await answererOf(second)).toBe('here');
    expect([...new Set(states)]).toEqual(['online']);
    expect(await first.nodes.deviceId()).not.toBe(await second.nodes.deviceId());
  });

  it('show a revocation as in force only once the one that answers is silent', async () => {
    const { first, card } = await twoDevices();
    const stranger = strangerAt(network.home);
    expect((await stranger.ask(card.bolt12, AMOUNT)).invoice_amount).toBe(5000n);
    expect((await first.offers.revoke(card.id)).awaitingNode).toBe(true);
    await expect.poll(async () => (await first.offers.get(card.id)).awaitingNode).toBe(false);
    expect(await stranger.probe(card.bolt12, AMOUNT)).toBe(SILENCE);
    expect(await answererOf(first)).toBe('elsewhere');
  });

  it("show each other's revocations within seconds, with no request to prompt them", async () => {
    const { first, second, card } = await twoDevices();
    const payableOn = async (device, { id }) => (await device.offers.get(id)).payable;
    const other = await second.offers.default();
    await second.offers.revoke(other.id);
    await first.offers.revoke(card.id);
    await expect
      .poll(() => Promise.all([payableOn(second, card), payableOn(first, other).catch(() => {})]))
      .toEqual(['never', 'never']);
  });

  it('hand the answering link over when its holder is hidden, and back when it returns', async () => {
    const { first, second, card } = await twoDevices();
    await second.answering.setPresence('hidden');
    await expect.poll(() => Promise.all([first, second].map(answererOf))).toEqual(['here', 'elsewhere']);
    await second.answering.setPresence('front');
    await expect.poll(() => Promise.all([first, second].map(answererOf))).toEqual(['elsewhere', 'here']);
    await nodePays(network.payer, card.bolt12, { amount_msat: 1000 });
  });

  it('take the answering link from a holder that is frozen', async () => {
    const line = freezableLine();
    const { first, card } = await twoDevices({}, { dial: line.dial });
    line.freeze();
    await expect.poll(() => answererOf(first)).toBe('here');
    await nodePays(network.payer, card.bolt12, { amount_msat: 1000 });
  });

  it('leave the link alone for a passing command, and keep it for a hidden page that is alone', async () => {
    const phone = await onlineWallet(network.home);
    await phone.answering.setPresence('hidden');
    const command = await offlineWallet({ seed: phone.seed });
    await command.answering.setPresence('passing');
    await connectTo(command, network.home);
    const { bolt11 } = await nodeInvoice(network.payer, 1000);
    expect((await payNow(command, { text: bolt11 })).status).toBe('paid');
    expect(await Promise.all([phone, command].map(answererOf))).toEqual(['here', 'elsewhere']);
    expect(await isConnected(network.home, phone.id)).toBe(true);
  });

  it('get a revocation to the node while runes that are tied to the wallet throw each other out', async () => {
    const first = await deviceWithOldRune(network.home);
    const card = await first.offers.createCard();
    await first.sync();
    const second = await deviceWithOldRune(network.home, { seed: first.seed });
    await expect.poll(() => second.offers.get(card.id).catch(() => undefined)).toBeDefined();
    await expect
      .poll(async () => {
        const links = await Promise.all([first, second].map(async (device) => (await device.status()).link));
        return links.some(({ contested }) => contested);
      })
      .toBe(true);
    const loser = (await first.status()).link.state === 'online' ? second : first;
    expect((await loser.status()).device).toEqual({ id: first.id, ownLink: false });
    await loser.offers.revoke(card.id);
    await expect.poll(async () => (await loser.offers.get(card.id)).awaitingNode).toBe(false);
    expect(await strangerAt(network.home).probe(card.bolt12, AMOUNT)).toBe(SILENCE);
  });
});
