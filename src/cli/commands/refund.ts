import { paymentId } from '../../core/wallet/records/payment.ts';
import type { Refund } from '../../core/wallet/refunds/publish.ts';
import type { WalletCalls } from '../../core/wallet/wallet.ts';
import type { Network } from '../../core/wire/networks.ts';
import { printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';
import { paymentReport } from '../wallet/reports.ts';
import { scannedOperand } from '../wallet/scanned.ts';
import { given, parseDuration, parseMsat } from '../wallet/values.ts';

const FLAGS = {
  timeout: {
    type: 'string',
    value: 'DURATION',
    help: 'claim: how long to wait for the money; otherwise 90 seconds',
  },
  amount: { type: 'string', value: 'A', help: 'publish: what it pays' },
  description: { type: 'string', value: 'D', help: 'publish: what it is for' },
  payment: { type: 'string', value: 'HASH', help: 'publish: the received payment to give back' },
  'max-fee': { type: 'string', value: 'A', help: 'publish: the fee limit' },
  expiry: { type: 'string', value: 'DURATION', help: 'publish: how long it can be claimed; otherwise a day' },
  network: NETWORK_FLAG,
} as const satisfies Flags;

interface Job {
  readonly hint?: Network;
  readonly needsNode?: boolean;
  readonly work: (wallet: WalletCalls) => Promise<object>;
}

function refundReport({
  id,
  bolt12,
  unsignedBolt12,
  status,
  amountMsat,
  feeLimitMsat,
  description,
  expiresAt,
}: Refund): object {
  return {
    bolt12,
    bolt12_unsigned: unsignedBolt12,
    id,
    status,
    amount_msat: amountMsat,
    fee_limit_msat: feeLimitMsat,
    description,
    expires_at: expiresAt,
  };
}

async function jobFor({ flags, operands }: Invocation<typeof FLAGS>): Promise<Job> {
  const [action, operand = ''] = operands;
  switch (`${action}/${operands.length}`) {
    case 'claim/2': {
      const [{ text, hint }, timeoutSeconds] = [
        await scannedOperand(operand),
        given('timeout', flags.timeout, parseDuration),
      ];
      return {
        hint,
        needsNode: true,
        work: async (wallet) => paymentReport(await wallet.refunds.claim(text, { timeoutSeconds })),
      };
    }
    case 'publish/1': {
      const options = {
        amountMsat: given('amount', flags.amount, parseMsat),
        description: flags.description,
        paymentId: flags.payment && paymentId('in', flags.payment.toLowerCase()),
        feeLimitMsat: given('max-fee', flags['max-fee'], parseMsat),
        expirySeconds: given('expiry', flags.expiry, parseDuration),
      };
      const work: Job['work'] = async (wallet) => {
        if (options.paymentId) await wallet.sync();
        return refundReport(await wallet.refunds.publish(options));
      };
      return { needsNode: true, work };
    }
    case 'list/1':
      return { work: async (wallet) => ({ refunds: (await wallet.refunds.list()).map(refundReport) }) };
    case 'withdraw/2':
      return { work: async (wallet) => refundReport(await wallet.refunds.withdraw(operand)) };
    default:
      throw wrongUsage('Give `claim` and a request, `publish`, `list`, or `withdraw` and an id.');
  }
}

export const command = defineCommand({
  usage: [
    'refund claim REQUEST',
    'refund publish (--amount A | --payment HASH) [--description D]',
    'refund list',
    'refund withdraw ID',
  ],
  details:
    'A published request is paid once, to whoever first claims it while `tender receive` runs.\nGive `bolt12_unsigned` to a wallet that is built on LDK, and `bolt12` to any other.',
  flags: FLAGS,
  operands: [1, 2],
  async run(invocation) {
    const { hint, needsNode, work } = await jobFor(invocation);
    await withWallet({ ...invocation.flags, hint }, async (wallet) => {
      if (needsNode) await goOnline(wallet);
      printResult(await work(wallet));
    });
  },
});
