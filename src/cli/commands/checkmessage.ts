import { recoverMessageSigner } from '../../core/keys/signed-message.ts';
import { checkedNodeId } from '../../core/node/connection-string.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { textOperand } from '../input.ts';
import { printNotice, printResult } from '../output.ts';
import { homeNode, setting } from '../settings.ts';

export const command = defineCommand({
  usage: ['checkmessage TEXT ZBASE [PUBKEY]'],
  details:
    'With PUBKEY it works offline. Without it, the signer must be a node that TENDER_NODE knows.\n' +
    'A TEXT of - is read from standard input.',
  operands: [2, 3],
  flags: {},
  async run({ operands: [text, zbase, pubkey] }) {
    const expected = pubkey === undefined ? undefined : expectedKey(pubkey);
    const signer = toHex(recoverMessageSigner(await textOperand(text!), zbase!.trim()));
    // Any signature gives some key for any text, so only a key that was already known proves anything.
    if (expected ? signer === expected : await isInGraph(signer))
      return printResult({ pubkey: signer, verified: true });
    if (expected) {
      printResult({ pubkey: signer, verified: false });
      printNotice('That key did not sign this text.');
    } else {
      printResult({ verified: false, error: 'unknown signer', claimed_key: signer });
      printNotice(
        'The signature is from an unknown signer, and proves nothing. Give the key that you expect.',
      );
    }
    return 1;
  },
});

function expectedKey(text: string): string {
  try {
    return checkedNodeId(text);
  } catch (cause) {
    throw wrongUsage('PUBKEY is not a public key of 66 hex digits.', { cause });
  }
}

async function isInGraph(id: string): Promise<boolean> {
  if (!setting('TENDER_NODE')) return false;
  const { openGuestLink } = await import('../guest-link.ts');
  const { link, rpc } = openGuestLink(homeNode());
  const { nodes } = await rpc.call('listnodes', { id }).finally(() => link.close());
  return nodes.some(({ nodeid }) => nodeid === id);
}
