import { hostname } from 'node:os';
import { parsePairingCode } from '../../core/node/pairing-code.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { textOperand } from '../input.ts';
import { setting } from '../settings.ts';
import { notePairedNetwork } from '../wallet/network.ts';
import { syncIfPossible, withWallet } from '../wallet/open.ts';

export const command = defineCommand({
  usage: ['pair CODE [--name NAME]'],
  details:
    'CODE is what `tender companion` prints, or - for standard input.\n' +
    'Later commands on this TENDER_DIR need no TENDER_NODE and no rune.',
  flags: {
    name: {
      type: 'string',
      value: 'NAME',
      help: "How the companion lists this device: the computer's name unless given",
    },
  },
  operands: [1, 1],
  async run({ flags: { name = hostname() }, operands: [operand] }) {
    const code = await textOperand(operand!);
    const { network } = parsePairingCode(code);
    await withWallet({ network }, async (wallet) => {
      const { nodeId, alias, deviceId, manage, delegated } = await wallet.nodes.pair(code, { name });
      await notePairedNetwork(network);
      if (!delegated) printNotice('The companion does not have the offers yet. Run `tender delegate`.');
      if (setting('TENDER_NODE')) printNotice('TENDER_NODE is set, and wins over this pairing. Unset it.');
      else await syncIfPossible(wallet);
      printResult({ node_id: nodeId, alias, network, device_id: deviceId, manage });
    });
  },
});
