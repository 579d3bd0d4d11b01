import { expect, it } from 'vitest';
import { shellUser } from '../cli/wallet/user.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { onlineWallet } from '../support/wallets.ts';

describeOnEveryNode('"Can I be paid?"', (network) => {
  const fundsOf = async (node) =>
    (await node.rpc('listpeerchannels')).channels.map(({ to_us_msat }) => to_us_msat);

  it('asks for the default offer through a peer, reports on each topic, and moves no money', async () => {
    const [wallet, before] = [await onlineWallet(network.home), await fundsOf(network.home)];
    const { canBePaid, trips, findings } = await wallet.doctor();
    expect([canBePaid, trips]).toEqual([
      true,
      [{ start: network.home.id, through: network.hub.id, outcome: 'answered' }],
    ]);
    expect(findings.map(({ code }) => code)).toEqual(['answered', 'room', 'no-companion', 'rate', 'saved']);
    expect(findings[1].amountMsat).toBe((await wallet.balance()).receivableMsat);
    expect([await fundsOf(network.home), (await wallet.activity.page()).payments]).toEqual([before, []]);
  });

  it('says no when the request is refused', async () => {
    const wallet = await onlineWallet(network.home);
    wallet.hooks.invoice_request.register({
      name: 'closed',
      run: () => ({ action: 'refuse', reason: 'Closed.' }),
    });
    expect(await wallet.doctor()).toMatchObject({ canBePaid: false, trips: [{ outcome: 'refused' }] });
  });

  it('is a command, which exits 1 with what to do for a paused offer', async () => {
    const user = shellUser(network.home);
    const { can_be_paid, offer } = await user.json('doctor');
    expect(can_be_paid).toBe(true);
    await user.json('offers', 'pause', offer);
    const { status, stdout } = await user.run(['doctor']);
    expect([status, JSON.parse(stdout).checks[0]]).toMatchObject([
      1,
      { code: 'not-active', advice: expect.stringContaining('resume') },
    ]);
  });
});
