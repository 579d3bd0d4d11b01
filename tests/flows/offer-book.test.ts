import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../support/every-node.ts';
import { SILENCE, strangerAt } from '../support/stranger.ts';
import { connectTo, nodePays, offlineWallet, onlineWallet, takeEvent } from '../support/wallets.ts';

const AMOUNT = { invreq_amount: 5000n };

describeOnEveryNode('The offer book', (network) => {
  const backupKeys = async () => {
    const wallets = (await network.home.rpc('listdatastore', { key: ['tender'] })).datastore;
    const parts = await Promise.all(
      wallets.map(({ key }) => network.home.rpc('listdatastore', { key: [...key, 'backup'] })),
    );
    return parts.flatMap(({ datastore }) => datastore);
  };

  it('pauses, resumes and revokes the default offer', async () => {
    const wallet = await onlineWallet(network.home);
    const [{ id, bolt12 }, stranger] = [await wallet.offers.default(), strangerAt(network.home)];
    await wallet.offers.pause(id);
    expect(await stranger.ask(bolt12, AMOUNT)).toEqual({
      error: 'This offer is not available at the moment.',
    });
    await wallet.offers.resume(id);
    expect((await stranger.ask(bolt12, AMOUNT)).invoice_amount).toBe(5000n);
    await wallet.offers.revoke(id);
    expect(await stranger.probe(bolt12, AMOUNT)).toBe(SILENCE);
    wallet.clock.jump(-86_400_000);
    expect(await stranger.probe(bolt12, AMOUNT)).toBe(SILENCE);
    await expect(wallet.offers.resume(id)).rejects.toMatchObject({ code: 'OfferRevoked' });
  });

  it('passes over a reserved index that was taken by hand', async () => {
    const { offers, sync } = await onlineWallet(network.home);
    await sync();
    await offers.createCard({ index: 0 });
    expect((await offers.createCard()).index).toBe(1);
  });

  it('keeps a paused card silent', async () => {
    const wallet = await onlineWallet(network.home);
    const { id, bolt12 } = await wallet.offers.createCard();
    await wallet.offers.pause(id);
    expect(await strangerAt(network.home).probe(bolt12, AMOUNT)).toBe(SILENCE);
  });

  it("answers a rotated card's old offer for its grace period, and the new one for good", async () => {
    const wallet = await onlineWallet(network.home);
    const old = await wallet.offers.createCard({ label: 'Blue card' });
    const fresh = await wallet.offers.rotate(old.id, { graceSeconds: 3600 });
    await nodePays(network.payer, old.bolt12, { amount_msat: 2000 });
    await takeEvent(wallet);
    wallet.clock.jump(3601_000);
    const stranger = strangerAt(network.home);
    expect(await stranger.probe(old.bolt12, AMOUNT)).toBe(SILENCE);
    expect((await stranger.ask(fresh.bolt12, AMOUNT)).invoice_amount).toBe(5000n);
    expect(await wallet.offers.history(fresh.id)).toMatchObject([
      { id: old.id, label: 'Blue card', received: { count: 1 } },
    ]);
  });

  it('answers a recovered card only after its owner says so', async () => {
    const lost = await offlineWallet();
    const { bolt12 } = await lost.offers.createCard({ via: network.home.id, index: 41 });
    const wallet = await onlineWallet(network.home, { seed: lost.seed });
    const found = await wallet.offers.recover(bolt12);
    expect(await strangerAt(network.home).probe(bolt12, AMOUNT)).toBe(SILENCE);
    await wallet.offers.resume(found.id);
    await nodePays(network.payer, bolt12, { amount_msat: 2000 });
    expect((await takeEvent(wallet)).payment.offerId).toBe(found.id);
  });

  it('is restored from seed and node: the old card is paid, and what was revoked stays silent from the first moment', async () => {
    const lost = await onlineWallet(network.home);
    const [kept, revoked, first] = [
      await lost.offers.createCard({ label: 'Kept' }),
      await lost.offers.createCard(),
      await lost.offers.default(),
    ];
    await lost.offers.revoke(revoked.id);
    const second = await lost.offers.rotate(first.id);
    await lost.contacts.save({ name: 'Myself', address: second.bolt12 });
    await nodePays(network.payer, kept.bolt12, { amount_msat: 1000, payer_note: 'before' });
    await expect.poll(() => lost.backup.status()).toMatchObject({ upToDate: true });
    await lost.close();

    const wallet = await offlineWallet({ seed: lost.seed });
    // The request arrives while the backup is still on its way.
    const { range } = wallet.store;
    let release;
    const released = new Promise((resolve) => (release = resolve));
    wallet.store.range = async (table, keys) => {
      if (table === 'contacts') await released;
      return range(table, keys);
    };
    await connectTo(wallet, network.home);
    const stranger = strangerAt(network.home);
    expect(await stranger.probe(first.bolt12, AMOUNT)).toBe(SILENCE);
    release();

    await nodePays(network.payer, kept.bolt12, { amount_msat: 2000 });
    expect(await Promise.all([revoked, first].map(({ bolt12 }) => stranger.probe(bolt12, AMOUNT)))).toEqual([
      SILENCE,
      SILENCE,
    ]);
    await wallet.sync();
    expect(await wallet.offers.get(kept.id)).toMatchObject({
      label: 'Kept',
      received: { count: 2, amountMsat: 3000n },
    });
    expect((await wallet.activity.page({ search: 'before' })).payments).toHaveLength(1);
    expect((await wallet.offers.default()).bolt12).toBe(second.bolt12);
    expect(await wallet.contacts.list()).toMatchObject([{ name: 'Myself' }]);
  });

  it('merges two devices without loss, never gives both one index, and lets a revocation win', async () => {
    const phone = await onlineWallet(network.home);
    const shared = await phone.offers.createCard({ label: 'Shared' });
    await phone.sync();
    await phone.close();
    const tablet = await onlineWallet(network.home, { seed: phone.seed });
    await tablet.sync();
    await tablet.close();

    const [a, b] = [await offlineWallet({ ...phone }), await offlineWallet({ ...tablet })];
    const cards = [];
    for (let i = 0; i < 10; i++) cards.push(await a.offers.createCard(), await b.offers.createCard());
    await a.offers.revoke(shared.id);
    b.clock.jump(60_000);
    await b.offers.pause(shared.id).then(() => b.offers.resume(shared.id));
    await b.offers.rename(shared.id, 'Renamed');
    for (const device of [a, b, a]) {
      const online = await onlineWallet(network.home, { ...device });
      await online.sync();
      await online.close();
    }

    expect(new Set([shared, ...cards].map(({ index }) => index)).size).toBe(21);
    expect(Math.max(...cards.map(({ index }) => index))).toBeLessThan(100);
    for (const device of [a, b]) {
      expect((await device.offers.list()).offers).toHaveLength(21);
      expect(await device.offers.get(shared.id)).toMatchObject({
        label: 'Renamed',
        state: { status: 'revoked' },
      });
    }
  });

  it('keeps nothing readable on the node, refuses a damaged backup without touching it, and repairs it when told to', async () => {
    const before = new Set((await backupKeys()).map(({ key }) => key.join()));
    const first = await onlineWallet(network.home);
    const card = await first.offers.createCard({ label: 'A private label' });
    await first.sync();
    await first.close();
    const parts = (await backupKeys()).filter(({ key }) => !before.has(key.join()));
    expect(parts.map(({ hex }) => hex).join()).not.toMatch(
      new RegExp(`${Buffer.from('private').toString('hex')}|${card.id}`),
    );

    const { key, hex } = parts.find((part) => part.key.at(-1) !== 'head');
    const damaged = hex.slice(0, -2);
    await network.home.rpc('datastore', { key, hex: damaged, mode: 'must-replace' });
    const restored = await onlineWallet(network.home, { seed: first.seed });
    await expect(restored.sync()).rejects.toMatchObject({ code: 'DamagedBackup' });
    await expect.poll(async () => (await restored.status()).problems.backup?.code).toBe('DamagedBackup');
    expect((await restored.offers.list()).offers).toEqual([]);
    expect((await network.home.rpc('listdatastore', { key })).datastore[0].hex).toBe(damaged);
    await restored.close();

    const survivor = await onlineWallet(network.home, { ...first });
    await survivor.backup.repair();
    await survivor.close();
    const again = await onlineWallet(network.home, { seed: first.seed });
    await again.sync();
    expect((await again.offers.get(card.id)).label).toBe('A private label');
  });

  it('lists a node-held offer, which is paid with the wallet closed and stops when revoked', async () => {
    const first = await onlineWallet(network.home);
    const offer = await first.offers.createOnNode({
      price: { msat: 4000n },
      description: 'held by the node',
      label: 'Held',
    });
    expect(offer).toMatchObject({ kind: 'node', payable: 'always', awaitingNode: false });
    await first.close();
    await nodePays(network.payer, offer.bolt12, { payer_note: 'hello' });

    const wallet = await offlineWallet({ ...first });
    expect(await wallet.offers.revoke(offer.id)).toMatchObject({ awaitingNode: true });
    await connectTo(wallet, network.home);
    await expect
      .poll(() => wallet.offers.get(offer.id))
      .toMatchObject({ awaitingNode: false, received: { count: 1 } });
    expect((await wallet.activity.page({ offerId: offer.id })).payments).toMatchObject([{ note: 'hello' }]);
    await expect(network.payer.rpc('fetchinvoice', { offer: offer.bolt12, timeout: 5 })).rejects.toThrow(
      /fetchinvoice/,
    );
  });
});
