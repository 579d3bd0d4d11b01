import { expect, it, onTestFinished } from 'vitest';
import { openGuestLink } from '../../../src/cli/guest-link.ts';
import { filtered } from '../../../src/core/node/commando-filter.ts';
import { knownFields } from '../../../src/core/node/rpc.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { describeOnEveryNode } from '../../support/every-node.ts';
import { addressOf, nodeInvoice } from '../../support/wallets.ts';

describeOnEveryNode("a call's filter", (network) => {
  function connect() {
    const { home } = network;
    const { link, rpc } = openGuestLink({ remoteId: fromHex(home.id), ...addressOf(home), rune: home.rune });
    onTestFinished(() => link.close());
    return rpc;
  }

  it.each(['getinfo', 'listpeers', 'listpeerchannels', 'listnodes', 'help'])(
    'brings all that the schema of %s knows, and no more',
    async (method) => {
      const [rpc, options] = [connect(), knownFields(method)];
      await expect
        .poll(async () => {
          const [whole, narrow] = await Promise.all([rpc.call(method, {}), rpc.call(method, {}, options)]);
          expect(narrow).toEqual(filtered(whole, options.filter));
          return true;
        })
        .toBe(true);
    },
  );

  it('leaves out the optional fields that are named', async () => {
    const { payment_hash } = await nodeInvoice(network.home, 1000);
    const { invoices } = await connect().call(
      'listinvoices',
      { payment_hash },
      knownFields('listinvoices', 'bolt11', 'description'),
    );
    expect(Object.keys(invoices[0]).sort().join(' ')).toBe(
      'amount_msat created_index expires_at label payment_hash status',
    );
  });

  it('can name fields itself, and leaves a refusal whole', async () => {
    const [rpc, options] = [connect(), { filter: { id: true } }];
    expect(await rpc.callUnchecked('getinfo', {}, options)).toEqual({ id: network.home.id });
    const refusal = (...more) =>
      rpc
        .callUnchecked('delinvoice', { label: 'none', status: 'paid' }, ...more)
        .catch(({ message, details }) => ({ message, details }));
    expect(await refusal(options)).toEqual(await refusal());
  });
});
