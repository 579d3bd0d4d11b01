import { afterAll, beforeAll, expect, it } from 'vitest';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { SILENCE, strangerAt } from '../../support/stranger.ts';
import { nodePays } from '../../support/wallets.ts';
import { shellUser } from './user.ts';

const AMOUNT = { invreq_amount: 5000n };

describeOnEveryNode('The commands of a wallet that is paid while away', (network) => {
  let companion;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterAll(() => companion.stop());

  it('have offers, sales and revocations in force when they end, and can take the keys back', async () => {
    const user = shellUser(undefined);
    await user.json('pair', await companion.newCode());
    const stranger = strangerAt(network.home);
    const offer = await user.json('offer', '--amount', '2sat', '--description', 'tea');
    expect([offer.payable, (await nodePays(network.payer, offer.bolt12)).amount_msat]).toEqual([
      'always',
      2000,
    ]);
    expect(await user.json('offers', 'revoke', offer.id)).toMatchObject({
      payable: 'never',
      awaiting_node: false,
    });
    expect(await stranger.probe(offer.bolt12)).toBe(SILENCE);

    const sale = await user.json('sale', '--amount', '3sat', '--description', 'cake');
    expect(sale).toMatchObject({ payable: 'always', amount_msat: 3000 });
    await nodePays(network.payer, sale.bolt12);
    await expect(nodePays(network.payer, sale.bolt12)).rejects.toThrow(
      /has been paid|Remote node sent failure/,
    );
    expect((await user.json('activity')).payments[0]).toMatchObject({ offer: sale.id, description: 'cake' });
    expect((await user.run(['sale', '--amount', 'any'])).stderr).toMatch(/needs --amount/);

    expect(await user.json('delegate', '--off')).toEqual({ delegated: 0 });
    const { bolt12, payable } = await user.json('offer');
    expect([payable, await stranger.probe(bolt12, AMOUNT)]).toEqual(['while-open', SILENCE]);
  });
});
