import {
  companionAnswers,
  refuseSecond,
  stayAttached,
  type Attachment,
} from '../../companion/attach/attach.ts';
import { findNode, reachNode, type NodePlace } from '../../companion/attach/find-node.ts';
import { CODE_MINUTES, codesIn } from '../../companion/devices/codes.ts';
import { registryIn } from '../../companion/devices/registry.ts';
import { CompanionError } from '../../companion/errors.ts';
import { folderIn } from '../../companion/folder.ts';
import { printCode, warnOfPlainHttp } from '../../companion/serve/pairing.ts';
import { amongEndpoints } from '../../companion/serve/proxy.ts';
import { routesByName } from '../../companion/serve/routes.ts';
import { toFailure } from '../../core/errors.ts';
import { OWN_NODE_PATH } from '../../core/node/pairing-code.ts';
import type { NodeRpc } from '../../core/node/rpc.ts';
import type { Endpoint } from '../../core/platform.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import { oneLine, printEvent, printNotice, printResult } from '../../host/output.ts';
import { defineCommand, type Flags, type Invocation } from '../command.ts';
import { wrongUsage } from '../errors.ts';
import { untilInterrupted } from '../interrupt.ts';
import { ADDRESS_FLAGS, startServing } from '../serving.ts';
import { nodeNamed } from '../settings.ts';

const FLAGS = {
  'lightning-dir': { type: 'string', value: 'DIR', help: "The node's folder, if it is not in a usual place" },
  'rpc-file': {
    type: 'string',
    value: 'NAME',
    default: 'lightning-rpc',
    help: "The node's socket, if it has another name",
  },
  manage: { type: 'boolean', help: 'Let the device that uses the code also manage funds and channels' },
  ...ADDRESS_FLAGS,
  'node-address': {
    type: 'string',
    value: 'HOST:PORT',
    help: "The node's port, if it is not where the node binds it",
  },
} as const satisfies Flags;

type Chosen = Invocation<typeof FLAGS>['flags'];

export const command = defineCommand({
  usage: [
    'companion [--lightning-dir DIR] [--manage] [--url URL] [--port P] [--host H] [--cert FILE --key FILE]',
    'companion pair [--manage]',
    'companion devices',
    'companion unpair ID',
  ],
  details:
    "Run it beside the node, as the node's user. It serves the app, pairs devices, and answers their offers\n" +
    `while they are off. A code pairs one device, within ${CODE_MINUTES} minutes. A paired device can spend over Lightning.`,
  flags: FLAGS,
  operands: [0, 2],
  async run({ flags, operands: [form, id] }) {
    if (form !== undefined && !['pair', 'devices', 'unpair'].includes(form))
      throw wrongUsage('The forms are pair, devices and unpair.');
    if ((form === 'unpair') !== (id !== undefined))
      throw wrongUsage(id === undefined ? "The device's id is missing." : 'There are too many arguments.');
    const place = await findNode(flags['lightning-dir'], flags['rpc-file']!);
    if (form === undefined) return runCompanion(place, flags);
    const rpc = await reachNode(place);
    const registry = registryIn(folderIn(place.directory), rpc);
    if (form === 'devices') printResult({ devices: await registry.list() });
    if (form === 'unpair') printResult({ unpaired: await registry.unpair(id!) });
    if (form === 'pair') printResult({ pairing: await codeOfRunning(rpc, place, flags) });
  },
});

async function newCode({ directory }: NodePlace, { manage = false }: Chosen): Promise<string> {
  const code = await codesIn(folderIn(directory), nodePlatform()).issue({ manage });
  const may = manage ? 'pay, be paid and manage the node' : 'pay and be paid';
  printCode(
    `Scan this with the phone's camera. It lets one device ${may}, and lasts ${CODE_MINUTES} minutes:`,
    code,
  );
  warnOfPlainHttp(new URL(code));
  return code;
}

async function codeOfRunning(rpc: NodeRpc, place: NodePlace, flags: Chosen): Promise<string> {
  if (await companionAnswers(rpc, nodePlatform())) return newCode(place, flags);
  throw new CompanionError(
    'NotRunning',
    'No companion is attached to this node. Start `tender companion` first.',
  );
}

function endpointAt(text: string): Endpoint {
  const [, address, name, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d{1,5})$/i.exec(text) ?? [];
  if (!(Number(port) >= 1 && Number(port) <= 65_535)) throw wrongUsage('--node-address is HOST:PORT.');
  return { kind: 'tcp', host: (address ?? name!).toLowerCase(), port: Number(port) };
}

async function runCompanion(place: NodePlace, flags: Chosen): Promise<void> {
  const others = (flags.node ?? []).map((text) => nodeNamed(text).endpoint);
  const given = flags['node-address'] === undefined ? [] : [endpointAt(flags['node-address'])];
  const stopping = new AbortController();
  void untilInterrupted().then(() => stopping.abort());
  let attachment: Attachment | undefined;

  /** By its address too, so that a phone which `tender serve` connected goes on working. */
  function findEndpoint(path: string): Endpoint | undefined {
    const own = [...given, ...(attachment?.bindings ?? [])];
    return path === `/${OWN_NODE_PATH}` ? own[0] : amongEndpoints([...own, ...others])(path);
  }

  // Before listening, or the taken port would be blamed.
  const rpc = await reachNode(place).catch(() => undefined);
  if (rpc) await refuseSecond(rpc, nodePlatform()).finally(rpc.close);
  const { url, port } = await startServing(flags, {
    findEndpoint,
    routes: { get: (name) => routesByName(attachment?.routes ?? []).get(name) },
  });
  const appUrl = new URL(url.href.replace(/\/?$/, '/'));
  const log = (news: unknown): void => printNotice(oneLine(toFailure(news).message));
  let onFirst = (): void => undefined;
  const first = new Promise<void>((resolve) => (onFirst = resolve));
  const running = stayAttached({
    ...{ place, appUrl, log, platform: nodePlatform(), stopped: stopping.signal },
    onAttached(attached) {
      attachment = attached;
      onFirst();
    },
  });
  await Promise.race([first, running]);
  if (stopping.signal.aborted) return running;
  if (!findEndpoint(`/${OWN_NODE_PATH}`))
    printNotice('The node listens on no port, so no device can reach it. Give it bind-addr=127.0.0.1:9735.');
  printNotice(`Tender is at ${appUrl.href}`);
  printEvent({ event: 'ready', url: appUrl.href, port, pairing: await newCode(place, flags) });
  await running;
}
