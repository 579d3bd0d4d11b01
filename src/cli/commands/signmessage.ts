import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { textOperand } from '../input.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { goOnline, withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['signmessage TEXT [--node]'],
  details: 'A TEXT of - is read from standard input.',
  flags: {
    node: { type: 'boolean', help: "sign with the node's key, not the wallet's" },
    network: NETWORK_FLAG,
  },
  operands: [1, 1],
  async run({ flags, operands }) {
    const text = await textOperand(operands[0]!);
    await withWallet(flags, async (wallet) => {
      if (flags.node) await goOnline(wallet);
      printResult(await wallet.messages.sign(text, flags.node ? 'node' : 'wallet'));
    });
  },
});
