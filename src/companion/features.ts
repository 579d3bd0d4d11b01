// What the companion adds to the plugin, whatever carries it to the node: the shim, or the practice node itself.
import { hasCode } from '../core/errors.ts';
import { sleep } from '../core/time.ts';
import { networkNamed } from '../core/wire/networks.ts';
import { programmerHandover } from './cards/handover.ts';
import { cardPayments } from './cards/paying.ts';
import type { CompanionContext, Feature } from './context.ts';
import { codesIn } from './devices/codes.ts';
import { pairing } from './devices/pairing.ts';
import { registryIn } from './devices/registry.ts';
import { CompanionError } from './errors.ts';
import { folderIn } from './folder.ts';
import { arrivals } from './push/arrivals.ts';
import { openPushSender } from './push/sender.ts';
import { fetchThrough } from './web/fetch-through.ts';

const FEATURES: readonly ((context: CompanionContext) => Feature | Promise<Feature>)[] = [
  pairing,
  fetchThrough,
  cardPayments,
  programmerHandover,
];

const UPKEEP_EVERY = 25_000;

export type Surroundings = Omit<CompanionContext, 'folder' | 'devices' | 'push'>;

/** They work until `detached` aborts. */
export async function openFeatures(surroundings: Surroundings): Promise<Feature[]> {
  const { rpc, directory, platform, appUrl, detached } = surroundings;
  // A node that stops fails every open call, which is no news.
  const log = (error: unknown): void =>
    detached.aborted || hasCode(error, 'NoReply') ? undefined : surroundings.log(error);
  const folder = folderIn(directory);
  const { id: nodeId, network: name } = await rpc.call('getinfo', {});
  const network = networkNamed(name);
  if (!network)
    throw new CompanionError('CannotAttach', `The node is on ${name}, which Tender does not know.`);
  await codesIn(folder, platform).setAddress({ appUrl: appUrl.href, network, nodeId });

  const devices = registryIn(folder, rpc);
  const sender = await openPushSender({ ...surroundings, folder, log }, devices.all);
  const context: CompanionContext = {
    ...{ ...surroundings, folder, devices, log },
    push: (walletTag, notice) => sender.send(({ tag }) => tag === walletTag, notice),
  };
  const features = [arrivals(context, sender)];
  for (const open of FEATURES) features.push(await open(context));
  for (const feature of features) void keepUp(feature, context);
  return features;
}

async function keepUp(feature: Feature, { platform, detached, log }: CompanionContext): Promise<void> {
  while (feature.upkeep && !detached.aborted) {
    await feature.upkeep().catch(log);
    await sleep(platform.clock, UPKEEP_EVERY, detached);
  }
}
