import { describe, expect, it } from 'vitest';
import { offlineWallet, SOME_NODE } from '../../../support/wallets.ts';

const create = (wallet, limits) => wallet.cards.create({ via: SOME_NODE, ...limits });

describe("a paying card's limits", () => {
  it.each([{}, { dailyLimitMsat: 0n }, { dailyLimitMsat: 5 }, { dailyLimitMsat: 5n, tapLimitMsat: -1n }])(
    'must be amounts, and one for the day is compulsory (%#)',
    async (limits) => {
      const wallet = await offlineWallet();
      await expect(create(wallet, limits)).rejects.toMatchObject({ code: 'InvalidInput' });
      expect(await wallet.cards.list()).toEqual([]);
    },
  );

  it('travel in the backup, where the later choice wins on both devices', async () => {
    const first = await offlineWallet();
    const second = await offlineWallet({ seed: first.seed });
    const { id } = await create(first, { dailyLimitMsat: 9000n, tapLimitMsat: 500n });
    const older = await first.backup.export();
    await second.backup.import(older);
    await second.cards.setLimits(id, { dailyLimitMsat: 2000n });
    await second.backup.import(older);
    await first.backup.import(await second.backup.export());
    for (const wallet of [first, second])
      expect(await wallet.cards.get(id)).toMatchObject({ dailyLimitMsat: 2000n, tapLimitMsat: 500n });
  });
});

describe('a signer without keys for cards', () => {
  it('makes no paying card, and still makes and recovers the other kind', async () => {
    const wrapSigner = (signer) => ({ ...signer, tapSigner: undefined, chipKeys: undefined });
    const wallet = await offlineWallet({ wrapSigner });
    await expect(create(wallet, { dailyLimitMsat: 1n })).rejects.toMatchObject({ code: 'ReceiveOnlyCard' });
    const { id, bolt12 } = await wallet.offers.createCard({ via: SOME_NODE, index: 1 });
    const restored = await offlineWallet({ seed: wallet.seed, wrapSigner });
    expect(await restored.offers.recover(bolt12)).toMatchObject({ id, pays: undefined });
  });
});

describe('a pretend tap', () => {
  it('is refused with real money', async () => {
    const wallet = await offlineWallet({ network: 'mainnet' });
    const { id } = await create(wallet, { dailyLimitMsat: 1n });
    await expect(wallet.cards.pretendTap(id)).rejects.toMatchObject({ code: 'NoChip' });
  });
});
