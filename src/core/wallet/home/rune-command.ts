import { labelPrefix } from '../../answer/memo.ts';
import type { Method } from '../../node/methods/index.ts';
import { toHex } from '../../wire/bytes.ts';
import type { AtHome } from './context.ts';

const WALLET_METHODS: readonly Method[] = [
  ...([
    'getinfo',
    'help',
    'listpeers',
    'listpeerchannels',
    'listnodes',
    'listchannels',
    'currencyconvert',
  ] as const),
  ...(['connect', 'injectonionmessage', 'getroutes', 'getroute'] as const),
  ...(['invoice', 'listinvoices', 'delinvoice', 'wait', 'offer', 'disableoffer', 'enableoffer'] as const),
  ...(['xpay', 'pay', 'xkeysend', 'keysend', 'listpays', 'listsendpays'] as const),
  ...(['datastore', 'listdatastore', 'tender-delegate'] as const),
];

const NODE_TOOL_METHODS: readonly Method[] = ['listfunds', 'newaddr', 'fundchannel', 'close', 'signmessage'];

export interface RuneRequest {
  /** The `restrictions` of `createrune`. */
  readonly restrictions: readonly (readonly string[])[];
  /** For a shell on the node. */
  readonly command: string;
}

/** A rune that only this wallet can use, for only what it needs. `nodeTools` adds funds, channels and signing. */
export async function runeRequest(
  { signer, tag }: Pick<AtHome, 'signer' | 'tag'>,
  { nodeTools = false } = {},
): Promise<RuneRequest> {
  const methods = nodeTools ? [...WALLET_METHODS, ...NODE_TOOL_METHODS] : WALLET_METHODS;
  const restrictions = [
    [`id=${toHex(signer.nodeId)}`],
    methods.map((method) => `method=${method}`),
    ['method/delinvoice', `pnamelabel^${labelPrefix(tag)}`],
  ];
  const network = signer.network === 'mainnet' ? '' : ` --network=${signer.network}`;
  return {
    restrictions,
    command: `lightning-cli${network} -k createrune restrictions='${JSON.stringify(restrictions)}'`,
  };
}
