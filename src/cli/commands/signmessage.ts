import { defineCommand } from '../command.ts';
import { printResult } from '../output.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['signmessage TEXT [--node]'],
  flags: {
    node: { type: 'boolean', help: "sign with the node's key, not the wallet's" },
    network: NETWORK_FLAG,
  },
  operands: [1, 1],
  run: ({ flags, operands }) =>
    withWallet(flags, async (wallet) => {
      if (flags.node) await goOnline(wallet);
      printResult(await wallet.messages.sign(operands[0]!, flags.node ? 'node' : 'wallet'));
    }),
});
