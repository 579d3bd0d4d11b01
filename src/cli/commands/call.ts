import { toFailure } from '../../core/errors.ts';
import { RpcError } from '../../core/node/errors.ts';
import type { Parameters } from '../../core/node/rpc.ts';
import type { NodeSetting } from '../../host/node-setting.ts';
import { jsonText, printResult } from '../../host/output.ts';
import { callParameters } from '../call-parameters.ts';
import { defineCommand } from '../command.ts';
import { CliError, wrongUsage } from '../errors.ts';
import { openGuestLink } from '../guest-link.ts';
import { nodeNamed, setting, runeIn } from '../settings.ts';
import { pairedNetwork } from '../wallet/network.ts';

export const command = defineCommand({
  usage: ['call [NODEID@HOST:PORT] METHOD [PARAMS…]'],
  details:
    'Without a node it calls TENDER_NODE, or else the paired one.\n' +
    'A value that is JSON is sent as JSON, and any other as text.\n' +
    'Put -- before a parameter that looks like a flag.',
  operands: [1, Infinity],
  flags: {
    auth: { type: 'string', short: 'R', value: 'RUNE', help: 'The rune, in place of CLN_COMMANDO_RUNE' },
    named: { type: 'boolean', short: 'k', help: 'The parameters are KEY=VALUE pairs' },
    text: { type: 'boolean', help: 'Send every value as text' },
    'strict-json': { type: 'boolean', help: 'Refuse a value that is not JSON' },
    'params-json': { type: 'string', value: 'JSON', help: 'All the parameters, as one object or array' },
  },
  async run({ flags, operands }) {
    const namesNode = /[@:]|^[\da-f]{66}$/i.test(operands[0]!);
    const [address, method, ...words] = namesNode ? operands : [setting('TENDER_NODE') ?? '', ...operands];
    if (!address && flags.auth === undefined && (await pairedNetwork()))
      return callAsPaired(method!, callParameters(words, flags));
    if (!address) throw wrongUsage('Name the node as NODEID@HOST:PORT, or set TENDER_NODE.');
    if (!method) throw wrongUsage('The method is missing.');
    const node = checkedNode(address);
    const params = callParameters(words, flags);
    const rune = flags.auth === undefined ? node.rune : runeIn(flags.auth);
    if (!rune) throw wrongUsage('Give a rune with -R, or set CLN_COMMANDO_RUNE.');
    const { link, rpc } = openGuestLink({ ...node, rune });
    await link.ready().catch(failedTo('Connecting failed'));
    printResult(
      await rpc.callUnchecked(method, params, { timeoutMs: Infinity }).catch(failedTo('The call failed')),
    );
    link.close();
  },
});

/** A paired rune works only under the device's own key, so the wallet makes the call. */
async function callAsPaired(method: string, params: Parameters): Promise<void> {
  const { goOnline, withWallet } = await import('../wallet/open.ts');
  await withWallet({}, async (wallet) => {
    await goOnline(wallet);
    printResult(
      await wallet.node
        .callUnchecked(method, params, { timeoutMs: Infinity })
        .catch(failedTo('The call failed')),
    );
  });
}

function checkedNode(address: string): NodeSetting {
  try {
    return nodeNamed(address);
  } catch (cause) {
    throw wrongUsage(`Invalid node address: ${toFailure(cause).message}`, { cause });
  }
}

function failedTo(stage: string): (cause: unknown) => never {
  return (cause) => {
    const refusal = cause instanceof RpcError && cause.rpcCode !== undefined;
    const facts = refusal ? ` ${jsonText({ code: cause.rpcCode, data: cause.data })}` : '';
    throw new CliError('CallFailed', `${stage}: ${toFailure(cause).message}${facts}`, { cause });
  };
}
