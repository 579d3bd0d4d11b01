// The card commands that need no reader.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { makeTap, tapToQuery } from '../../../src/core/cards/tap.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { startCompanion } from '../../support/companion.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { random } from '../../support/wallets.ts';
import { startWithdrawServer } from '../../support/withdraw-server.ts';
import { shellUser } from '../wallet/user.ts';

const UID = '04996c6a926980';

describeOnEveryNode('the card commands', (network) => {
  let companion;
  beforeAll(async () => void (companion = await startCompanion(network.home)));
  afterAll(() => companion.stop());

  const startService = (options) =>
    startWithdrawServer({ pay: (invstring) => network.payer.rpc('xpay', { invstring }), ...options });

  it('hand a card to the programmer app, link it by a tap, and charge it', async () => {
    const [holder, shop] = [shellUser(), shellUser(network.home)];
    await holder.json('pair', await companion.newCode());
    const { id, bolt12 } = await holder.json('card', 'new', '--daily-limit', '50sat');
    const { url, dns_record } = await holder.json('card', 'program', id, '--name', 'card@shop.test', '--app');
    expect(JSON.stringify(dns_record)).toContain('card.user._bitcoin-payment.shop.test');
    const { k1, k2, lnurlw_base } = await (await fetch(url)).json();
    const query = (counter) =>
      tapToQuery(makeTap({ k1: fromHex(k1), k2: fromHex(k2) }, { uid: UID, counter }, random(5)));

    expect(await holder.json('card', 'link', `${bolt12}?${query(1)}`)).toMatchObject({
      card_status: 'ready',
      uid: UID,
    });
    expect(await shop.run(['charge', `${lnurlw_base}&${query(2)}`, '--amount', '3sat'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Give --resolver URL'),
    });
    const charge = ['charge', `${bolt12}?${query(2)}`, '--amount', '3sat'];
    expect(await shop.json(...charge)).toMatchObject({ kind: 'card', amount_msat: 3000 });
    expect(await shop.run(charge)).toMatchObject({ status: 1, stderr: expect.stringContaining('used') });
  });

  it("take a version 1 card's PIN on standard input", async () => {
    const service = await startService({ terms: { pinLimit: 10_000 }, pin: '0420' });
    const shop = shellUser(network.home);
    const charge = (pin) =>
      shop.run(['charge', service.tap(), '--amount', '20sat', '--resolver', service.resolver], pin);
    expect(await charge('1111\n')).toMatchObject({ status: 1, stderr: expect.stringContaining('Wrong PIN') });
    expect((await charge('0420\n')).json).toMatchObject({ kind: 'card', amount_msat: 20_000 });
  });

  it('claim a voucher, within its bounds', async () => {
    const { voucher, resolver } = await startService();
    const user = shellUser(network.home, { TENDER_RESOLVER: resolver });
    expect((await user.run(['withdraw', voucher, '--amount', '51sat'])).status).toBe(1);
    const { payment_hash } = await user.json('withdraw', voucher);
    expect((await network.home.rpc('listinvoices', { payment_hash })).invoices).toMatchObject([
      { status: 'paid', amount_received_msat: 50_000 },
    ]);
  });
});
