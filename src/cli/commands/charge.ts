import { readFile } from '../../core/cards/chip/commands.ts';
import { printResult } from '../../host/output.ts';
import { READER_FLAGS, withChip } from '../cards/reader.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { textOperand } from '../input.ts';
import { askSecret } from '../prompt.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';
import { paymentReport } from '../wallet/reports.ts';
import { askingForResolver, rememberResolver, RESOLVER_FLAG } from '../wallet/resolver.ts';
import { given, parseDuration, parseMsat } from '../wallet/values.ts';

export const command = defineCommand({
  usage: ['charge [TAP] --amount A [--description D] [--timeout T]'],
  details:
    'TAP is what a reader gives, or - for standard input; without it, a USB reader is used. ' +
    'A PIN is asked for where the card wants one. The exit status is 0 only once your node has the money.',
  flags: {
    amount: { type: 'string', value: 'A', help: 'what to charge' },
    description: { type: 'string', value: 'D', help: "what it is for; the card's holder sees it" },
    timeout: {
      type: 'string',
      value: 'DURATION',
      help: 'how long to wait for the money; otherwise 60 seconds',
    },
    resolver: RESOLVER_FLAG,
    ...READER_FLAGS,
    network: NETWORK_FLAG,
  },
  operands: [0, 1],
  async run({ flags, operands: [operand] }) {
    const amountMsat = given('amount', flags.amount, parseMsat);
    if (amountMsat === undefined) throw wrongUsage('Give --amount.');
    const charge = {
      amountMsat,
      description: flags.description,
      timeoutSeconds: given('timeout', flags.timeout, parseDuration),
    };
    await withWallet(flags, async (wallet) => {
      await rememberResolver(wallet, flags.resolver);
      await goOnline(wallet);
      const tap = operand === undefined ? await withChip(flags, readFile) : await textOperand(operand);
      const result = await askingForResolver(wallet, () => wallet.cards.charge(tap, charge));
      const payment =
        result.status === 'paid'
          ? result.payment
          : await wallet.cards.chargeWithPin(
              result.service,
              charge,
              (await askSecret("The card's PIN:")).trim(),
            );
      printResult(paymentReport(payment));
    });
  },
});
