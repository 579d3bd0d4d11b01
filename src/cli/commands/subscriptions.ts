import type { WalletCalls } from '../../core/wallet/wallet.ts';
import { printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { checkout, CONSENT_FLAGS, paidReport } from '../wallet/checkout.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';
import { subscriptionReport } from '../wallet/reports.ts';
import { given, parseMsat } from '../wallet/values.ts';

const FLAGS = { ...CONSENT_FLAGS, network: NETWORK_FLAG } as const satisfies Flags;

type Work = (wallet: WalletCalls) => Promise<object>;

function workFor({ flags, operands }: Invocation<typeof FLAGS>): Work {
  const [action, id = '', cap = ''] = operands;
  switch (`${action}/${operands.length}`) {
    case 'list/1':
      return async (wallet) => ({
        subscriptions: (await wallet.subscriptions.list()).map(subscriptionReport),
      });
    case 'pay/2': {
      const consent = { yes: flags.yes, maxAmountMsat: given('max-amount', flags['max-amount'], parseMsat) };
      return async (wallet) => {
        await goOnline(wallet);
        return paidReport(await checkout(wallet, await wallet.subscriptions.prepareNext(id), consent));
      };
    }
    case 'cap/3': {
      const capMsat = cap === 'none' ? undefined : parseMsat('The cap', cap);
      return async (wallet) => subscriptionReport(await wallet.subscriptions.setCap(id, capMsat));
    }
    case 'cancel/2':
      return async (wallet) => {
        const cancelled = await wallet.subscriptions.cancel(id);
        return { ...subscriptionReport(cancelled), issuer_told: cancelled.told };
      };
    default:
      throw wrongUsage('Give `list`, or `pay`, `cap` or `cancel` with an id from the list.');
  }
}

export const command = defineCommand({
  usage: [
    'subscriptions list',
    'subscriptions pay ID [--yes]',
    'subscriptions cap ID AMOUNT|none',
    'subscriptions cancel ID',
  ],
  details:
    'Paying a recurring offer starts one. Under a cap, each period that is due is paid by itself while the wallet is online.',
  flags: FLAGS,
  operands: [1, 3],
  async run(invocation) {
    const work = workFor(invocation);
    await withWallet(invocation.flags, async (wallet) => {
      const inStep = await syncIfPossible(wallet);
      printResult(await work(wallet));
      if (inStep) await syncIfPossible(wallet);
    });
  },
});
