import { toHex } from '../../core/wire/bytes.ts';
import { printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { NETWORK_FLAG } from '../wallet/network.ts';
import { withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['rune [--node-tools]'],
  details:
    'Run the command that it prints on your node. The rune works only for this wallet, and only for what it needs.',
  flags: {
    network: NETWORK_FLAG,
    'node-tools': { type: 'boolean', help: 'also allow funds, channels and signing as the node' },
  },
  operands: [0, 0],
  run: ({ flags }) =>
    withWallet(flags, async (wallet, { nodeId }) => {
      printResult({
        wallet_id: toHex(nodeId),
        ...(await wallet.nodes.runeRequest({ nodeTools: flags['node-tools'] })),
      });
    }),
});
