import { labelPrefix } from '../../answer/memo.ts';
import type { Method } from '../../node/methods/index.ts';
import type { Random } from '../../platform.ts';
import { toHex } from '../../wire/bytes.ts';
import type { AtHome } from './context.ts';
import { deviceId } from './device.ts';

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
  ...(['invoice', 'listinvoices', 'delinvoice', 'wait'] as const),
  ...(['offer', 'listoffers', 'disableoffer', 'enableoffer'] as const),
  ...(['xpay', 'pay', 'xkeysend', 'keysend', 'listpays', 'listsendpays'] as const),
  ...(['datastore', 'listdatastore'] as const),
];

const NODE_TOOL_METHODS: readonly Method[] = ['listfunds', 'newaddr', 'fundchannel', 'close', 'signmessage'];

/** A comment, which restricts nothing. By it a device knows, offline, that it has a companion. */
export const COMPANION_MARK = 'tender#companion';

export interface RuneTerms {
  /** The peers that may use the rune. */
  readonly ids: readonly string[];
  /** The wallet's tag. */
  readonly tag: string;
  /** Adds funds, channels and signing. */
  readonly nodeTools?: boolean;
  readonly companion?: boolean;
}

/** The `restrictions` of `createrune`. One that names a parameter also refuses parameters by position. */
export function runeRestrictions({ ids, tag, nodeTools, companion }: RuneTerms): string[][] {
  const methods = nodeTools ? [...WALLET_METHODS, ...NODE_TOOL_METHODS] : WALLET_METHODS;
  const only = (condition: string, ...guarded: readonly string[]): string[][] =>
    guarded.map((method) => [`method/${method}`, condition]);
  return [
    ids.map((id) => `id=${id}`),
    [...methods.map((method) => `method=${method}`), 'method^tender-'],
    ...only(`pnamelabel^${labelPrefix(tag)}`, 'invoice', 'delinvoice'),
    // One at a time: the whole list would give away the ids of other programs' offers.
    ...only('pnameoffer_id/null', 'listoffers'),
    // The node compares the parameter's JSON text.
    ...only(`pnamekey^["tender","${tag}"`, 'datastore', 'listdatastore'),
    ...only(`pnamewallet=${tag}`, 'tender-delegate'),
    ...(companion ? [[COMPANION_MARK]] : []),
  ];
}

export interface RuneRequest {
  /** The `restrictions` of `createrune`. */
  readonly restrictions: readonly (readonly string[])[];
  /** For a shell on the node. */
  readonly command: string;
}

/** A rune that only this wallet can use, for only what it needs. `nodeTools` adds funds, channels and signing. */
export async function runeRequest(
  wallet: Pick<AtHome, 'signer' | 'tag' | 'db'> & { readonly random: Random },
  { nodeTools = false } = {},
): Promise<RuneRequest> {
  const { signer, tag } = wallet;
  // With the wallet's id too, it works on the owner's other devices, though not under their own keys.
  const ids = [await deviceId(wallet), toHex(signer.nodeId)];
  const restrictions = runeRestrictions({ ids, tag, nodeTools });
  const network = signer.network === 'mainnet' ? '' : ` --network=${signer.network}`;
  return {
    restrictions,
    command: `lightning-cli${network} -k createrune restrictions='${JSON.stringify(restrictions)}'`,
  };
}
