// Which network a command is for. The wallet's key depends on it, so it must be known before connecting as the wallet.
import { dialPeer } from '../../core/peer/dial-peer.ts';
import { keyIdentity } from '../../core/peer/noise-handshake.ts';
import type { Platform } from '../../core/platform.ts';
import { networkNamed, NETWORKS, type Network } from '../../core/wire/networks.ts';
import type { NodeSetting } from '../../host/node-setting.ts';
import { readIfPresent, writePrivateFile } from '../../host/private-file.ts';
import type { Flag } from '../command.ts';
import { CliError, wrongUsage } from '../errors.ts';
import { optionalHomeNode, setting } from '../settings.ts';
import { inWalletDirectory } from './directory.ts';

export const NETWORK_FLAG = {
  type: 'string',
  value: 'N',
  help: `${NETWORKS.join(', ')}; otherwise the node's, or the one last used`,
} as const satisfies Flag;

const LAST_USED = 'network-1';
const PAIRED = 'paired-network-1';

const storedNetwork = async (name: string): Promise<Network | undefined> =>
  networkNamed((await readIfPresent(inWalletDirectory(name)))?.trim() ?? '');

/** That of the node which `tender pair` last paired this folder with. */
export const pairedNetwork = (): Promise<Network | undefined> => storedNetwork(PAIRED);

export function notePairedNetwork(network: Network): Promise<void> {
  return writePrivateFile(inWalletDirectory(PAIRED), `${network}\n`, { replace: true });
}

/** Under a throwaway key, so that it evicts nobody's link. */
export async function askNode(
  { remoteId, endpoint }: NodeSetting,
  platform: Platform,
  signal?: AbortSignal,
): Promise<Network> {
  const connection = await dialPeer(
    {
      identity: keyIdentity(platform.random(32)),
      remoteId,
      endpoint,
      platform,
      onMessage: () => undefined,
    },
    signal,
  );
  connection.close();
  const [network] = connection.greeting.networks;
  if (!network)
    throw new CliError(
      'MissingSetting',
      'The node does not name a network that Tender knows. Give --network.',
    );
  return network;
}

/** In order: the flag, TENDER_NETWORK, the node (named, or else paired), `hint` (the network of the string at hand), the one last used, mainnet. */
export async function chooseNetwork(
  flag: string | undefined,
  hint: Network | undefined,
  platform: Platform,
): Promise<Network> {
  const lastUsed = await storedNetwork(LAST_USED);
  const otherwise = (await pairedNetwork()) ?? hint ?? lastUsed;
  const network = givenNetwork(flag) ?? (await networkOfNode(otherwise, platform)) ?? 'mainnet';
  if (network !== lastUsed)
    await writePrivateFile(inWalletDirectory(LAST_USED), `${network}\n`, { replace: true });
  return network;
}

export function givenNetwork(flag: string | undefined): Network | undefined {
  const name = flag ?? setting('TENDER_NETWORK');
  const network = networkNamed(name?.toLowerCase() ?? '');
  if (name !== undefined && !network)
    throw wrongUsage(`"${name}" is not a network. Use one of ${NETWORKS.join(', ')}.`);
  return network;
}

async function networkOfNode(
  otherwise: Network | undefined,
  platform: Platform,
): Promise<Network | undefined> {
  const node = optionalHomeNode();
  try {
    return node ? await askNode(node, platform) : otherwise;
  } catch (error) {
    // Guessing mainnet for a node that is down would make an offer for the wrong chain.
    if (!otherwise) throw error;
    return otherwise;
  }
}
