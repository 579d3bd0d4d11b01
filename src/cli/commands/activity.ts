import { printResult, terminalSafe } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { syncIfPossible, withWallet } from '../wallet/open.ts';
import { paymentReport } from '../wallet/reports.ts';
import { given, parseCount } from '../wallet/values.ts';

export const command = defineCommand({
  usage: [
    'activity [--search WORDS] [--direction in|out] [--offer ID] [--limit N] [--after CURSOR]',
    'activity --csv',
  ],
  details: 'Newest first. Without a node it lists what the wallet last knew.',
  flags: {
    search: { type: 'string', value: 'WORDS', help: 'in the description, note, payee, hash or amount' },
    direction: { type: 'string', value: 'in|out', help: 'only these' },
    offer: { type: 'string', value: 'ID', help: 'only payments to this offer' },
    limit: { type: 'string', value: 'N', help: 'how many; otherwise 1000' },
    after: { type: 'string', value: 'CURSOR', help: 'the `next` of the page before' },
    csv: { type: 'boolean', help: 'all that match, as CSV' },
    network: NETWORK_FLAG,
  },
  operands: [0, 0],
  async run({ flags }) {
    const { direction, search, after, offer: offerId } = flags;
    if (direction !== undefined && direction !== 'in' && direction !== 'out')
      throw wrongUsage('--direction is `in` or `out`.');
    const limit = given('limit', flags.limit, parseCount) ?? 1000;
    await withWallet(flags, async (wallet) => {
      await syncIfPossible(wallet, { history: true });
      if (flags.csv) {
        const csv = await wallet.activity.csv({ direction, search, offerId });
        return void process.stdout.write(
          process.stdout.isTTY ? terminalSafe(csv.replaceAll('\r\n', '\n')) : csv,
        );
      }
      const { payments, next } = await wallet.activity.page({ direction, search, offerId, after, limit });
      printResult({ payments: payments.map(paymentReport), next });
    });
  },
});
