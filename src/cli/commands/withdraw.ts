import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { textOperand } from '../input.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';
import { paymentReport } from '../wallet/reports.ts';
import { rememberResolver, RESOLVER_FLAG } from '../wallet/resolver.ts';
import { given, parseDuration, parseMsat } from '../wallet/values.ts';

export const command = defineCommand({
  usage: ['withdraw LNURL [--amount A] [--timeout T]'],
  details: 'The exit status is 0 only once your node has the money.',
  flags: {
    amount: { type: 'string', value: 'A', help: 'what to claim; otherwise all that the code allows' },
    timeout: {
      type: 'string',
      value: 'DURATION',
      help: 'how long to wait for the money; otherwise 90 seconds',
    },
    resolver: RESOLVER_FLAG,
    network: NETWORK_FLAG,
  },
  operands: [1, 1],
  async run({ flags, operands: [operand = ''] }) {
    const claim = {
      amountMsat: given('amount', flags.amount, parseMsat),
      timeoutSeconds: given('timeout', flags.timeout, parseDuration),
    };
    const text = await textOperand(operand);
    await withWallet(flags, async (wallet) => {
      await rememberResolver(wallet, flags.resolver);
      await goOnline(wallet);
      printResult(paymentReport(await wallet.withdrawals.claim(await wallet.withdrawals.terms(text), claim)));
    });
  },
});
