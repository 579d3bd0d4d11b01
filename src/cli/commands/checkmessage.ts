import { checkedNodeId } from '../../core/node/connection-string.ts';
import { checkSignedMessage, type MessageCheck } from '../../core/wallet/home/messages.ts';
import { printNotice, printResult } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { textOperand } from '../input.ts';
import { homeNode, setting } from '../settings.ts';
import { pairedNetwork } from '../wallet/network.ts';

export const command = defineCommand({
  usage: ['checkmessage TEXT ZBASE [PUBKEY]'],
  details:
    'With PUBKEY it works offline. Without it, the signer must be a node that your own knows.\n' +
    'A TEXT of - is read from standard input.',
  operands: [2, 3],
  flags: {},
  async run({ operands: [text, zbase, key] }) {
    const expected = key === undefined ? undefined : expectedKey(key);
    const { verdict, pubkey } = await check(await textOperand(text!), zbase!, expected);
    if (verdict === 'verified') return printResult({ pubkey, verified: true });
    if (verdict === 'other-signer') {
      printResult({ pubkey, verified: false });
      printNotice('That key did not sign this text.');
    } else {
      printResult({ verified: false, error: 'unknown signer', claimed_key: pubkey });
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

async function check(text: string, zbase: string, expected: string | undefined): Promise<MessageCheck> {
  if (!expected && !setting('TENDER_NODE') && (await pairedNetwork())) {
    const { goOnline, withWallet } = await import('../wallet/open.ts');
    return withWallet({}, async (wallet) => {
      await goOnline(wallet);
      // The wallet asks the node only once its link is up.
      await wallet.node.info();
      return wallet.messages.check(text, zbase);
    });
  }
  if (expected || !setting('TENDER_NODE')) return checkSignedMessage(text, zbase, expected);
  const { openGuestLink } = await import('../guest-link.ts');
  const { link, rpc } = openGuestLink(homeNode());
  return checkSignedMessage(text, zbase, undefined, rpc).finally(() => link.close());
}
