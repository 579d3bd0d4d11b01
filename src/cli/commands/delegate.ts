import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, syncIfPossible, withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['delegate [--off]'],
  details:
    'The plugin then answers them while the wallet is away. New offers, pauses and revocations follow by themselves.',
  flags: {
    off: { type: 'boolean', help: 'take the keys back: offers are then paid only while a device is open' },
    network: NETWORK_FLAG,
  },
  operands: [0, 0],
  run: ({ flags }) =>
    withWallet(flags, async (wallet) => {
      await goOnline(wallet);
      const { offers } = flags.off
        ? await wallet.offers.undelegate().then(() => ({ offers: 0 }))
        : await wallet.offers.delegate();
      await syncIfPossible(wallet);
      printResult({ delegated: offers });
    }),
});
