import { toHex } from '../../core/wire/bytes.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { optionalHomeNode } from '../settings.ts';
import { wordsFor } from '../wallet/advice.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { withWallet } from '../wallet/open.ts';
import { given, parseDuration, parsePrice } from '../wallet/values.ts';

export const command = defineCommand({
  usage: ['sale --amount A [--description D] [--expiry DURATION]'],
  details:
    'It can be paid once, at this price, and waits for no network. Its payment is in `tender activity`, with this id as `offer`.',
  flags: {
    amount: { type: 'string', value: 'A', help: 'the price, such as 21000msat, 21sat or 4.50USD' },
    description: { type: 'string', value: 'D', help: 'what the payer sees' },
    expiry: { type: 'string', value: 'DURATION', help: 'how long it can be paid; a day unless given' },
    network: NETWORK_FLAG,
  },
  operands: [0, 0],
  async run({ flags }) {
    const price = given('amount', flags.amount, parsePrice);
    if (!price) throw wrongUsage('A sale needs --amount, such as 21sat or 4.50USD.');
    const expirySeconds = given('expiry', flags.expiry, parseDuration);
    const home = optionalHomeNode();
    const via = home && toHex(home.remoteId);
    await withWallet(flags, async (wallet) => {
      const sale = await wallet.sales.create({ price, description: flags.description, expirySeconds, via });
      const { bolt12, id, description, expiresAt, payable, problem } = sale;
      if (problem) printNotice(`This sale cannot be paid now. ${wordsFor(problem, false).message}`);
      else if (payable !== 'always')
        printNotice(
          'No companion is known to answer for this wallet, so it is paid only while a device is open.',
        );
      printResult({
        ...{ bolt12, id, description, absolute_expiry: expiresAt, payable, problem },
        ...('msat' in price
          ? { amount_msat: price.msat }
          : { currency: price.currency, amount: price.units }),
      });
    });
  },
});
