import { expect, it } from 'vitest';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { nodeInvoice, nodePays } from '../../support/wallets.ts';
import { shellUser } from './user.ts';

describeOnEveryNode("The wallet's commands", (network) => {
  let offers = 0;
  const nodeOffer = async (terms) =>
    (await network.payer.rpc('offer', { description: `item ${offers++}`, ...terms })).bolt12;
  const statusOf = async ({ payment_hash }) =>
    (await network.payer.rpc('listinvoices', { payment_hash })).invoices[0].status;

  it('receive on each kind of offer, made before or while `receive` runs, and print each payment once', async () => {
    const user = shellUser(network.home);
    const made = [
      await user.json('offer'),
      await user.json('offer', '--amount', '5sat', '--description', 'tea'),
    ];
    const receiving = await user.receive();
    made.push(await user.json('offer', '--compact'));
    for (const { bolt12, id } of made) {
      const { payment_preimage } = await nodePays(network.payer, bolt12, {
        amount_msat: 5000,
        payer_note: '\u001b[2J hi',
      });
      expect(await receiving.nextLine()).toMatchObject({
        event: 'payment_received',
        amount_msat: 5000,
        offer: id,
        payment_preimage,
      });
    }
    expect((await user.json('activity', '--offer', made[1].id)).payments).toMatchObject([
      { description: 'tea' },
    ]);
    expect(await receiving.stop()).toMatchObject({
      status: 0,
      stdout: expect.not.stringContaining('\u001b'),
    });

    const again = await user.receive();
    await nodePays(network.payer, made[0].bolt12, { amount_msat: 6000 });
    expect((await again.nextLine()).amount_msat).toBe(6000);
    await again.stop();
  });

  it('pay an offer with a proof, and an invoice once however often they are told to', async () => {
    const user = shellUser(network.home);
    const offer = await nodeOffer({ amount: '2000msat', quantity_max: 5 });
    const paid = await user.json(
      'pay',
      offer,
      '--quantity',
      '2',
      '--tip',
      '1sat',
      '--note',
      'thanks',
      '--proof',
      '--yes',
    );
    expect(paid).toMatchObject({ status: 'paid', amount_msat: 5000, proof: expect.stringMatching(/^lnp1/) });
    expect(
      await user.json(
        'decode',
        (await user.json('proof', paid.payment_hash, '--disclose', 'invreq_payer_note')).proof,
      ),
    ).toMatchObject({ valid: true, invreq_payer_note: 'thanks' });
    const { bolt11 } = await nodeInvoice(network.payer, 3000);
    const first = await user.json('pay', bolt11, '--yes');
    expect(await user.json('pay', bolt11, '--yes')).toMatchObject({
      payment_preimage: first.payment_preimage,
      already_paid: true,
    });
    const named = ['pay', offer, '--id', 'rent', '--yes'];
    expect((await user.json(...named)).payment_hash).toBe((await user.json(...named)).payment_hash);
    expect((await user.run(['activity', '--csv', '--search', 'thanks'])).stdout).toContain(
      paid.payment_preimage,
    );
  });

  it('ask before paying, and take anything but a yes for a no', async () => {
    const [user, invoice] = [shellUser(network.home), await nodeInvoice(network.payer, 21_000)];
    for (const answer of ['', 'n\n'])
      expect(await user.run(['pay', invoice.bolt11], answer)).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringMatching(/Amount: +21 sat\nFee limit: 5 sat/),
      });
    expect(await user.json('pay', invoice.bolt11, '--dry-run', '--yes')).toMatchObject({
      status: 'quoted',
      route: [{ id: network.hub.id }, {}],
    });
    expect(await statusOf(invoice)).toBe('unpaid');
    expect((await user.run(['pay', invoice.bolt11], 'y\n')).json.status).toBe('paid');
  });

  it('pay no more with --yes than the string showed, or than --max-amount', async () => {
    const [user, invoice] = [shellUser(network.home), await nodeInvoice(network.payer, 50_000)];
    for (const args of [
      [`bitcoin:?amount=0.0000001&lightning=${invoice.bolt11}`],
      [invoice.bolt11, '--max-amount', '49sat'],
      [invoice.bolt11, '--amount', '1sat'],
    ])
      expect((await user.run(['pay', ...args, '--yes'])).status).toBe(1);
    expect(await statusOf(invoice)).toBe('unpaid');
  });

  it("give Core Lightning's number for an offer that does not answer", async () => {
    const { bolt12 } = await shellUser(network.home).json('offer');
    expect(
      await shellUser(network.home).run(['pay', bolt12, '--amount', '1sat', '--timeout', '1', '--yes']),
    ).toMatchObject({ status: 1, stderr: expect.stringContaining('1005') });
  });

  it('run a subscription and a refund between two wallets', async () => {
    const [shop, member] = [shellUser(network.home), shellUser(network.home)];
    const { bolt12 } = await shop.json(
      'offer',
      '--amount',
      '3sat',
      '--description',
      'club',
      '--recurrence',
      '1day',
    );
    const receiving = await shop.receive();
    const { subscription, payment_hash } = await member.json('pay', bolt12, '--yes');
    expect(await member.run(['pay', bolt12, '--yes'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--another-subscription'),
    });
    const second = await member.json('pay', bolt12, '--yes', '--another-subscription');
    expect([second.period, second.subscription === subscription]).toEqual([0, false]);
    expect((await member.json('subscriptions', 'pay', subscription, '--yes')).period).toBe(1);
    expect((await member.json('subscriptions', 'cap', subscription, '4sat')).cap_msat).toBe(4000);
    expect(await member.json('subscriptions', 'cancel', subscription)).toMatchObject({
      status: 'cancelled',
      periods_paid: 2,
    });
    const refund = await shop.json('refund', 'publish', '--payment', payment_hash);
    expect(await member.json('refund', 'claim', refund.bolt12)).toMatchObject({
      kind: 'refund',
      amount_msat: 3000,
    });
    await receiving.stop();
  });

  it('say that there is no plugin to delegate to', async () => {
    expect(await shellUser(network.home).run(['delegate'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not running/),
    });
  });
});
