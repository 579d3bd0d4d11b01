import { pairingString, printPairing } from '../../companion/serve/pairing.ts';
import { amongEndpoints } from '../../companion/serve/proxy.ts';
import { restRoutes } from '../../companion/serve/routes.ts';
import type { Network } from '../../core/wire/networks.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import type { NodeSetting } from '../../host/node-setting.ts';
import { printEvent } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { untilInterrupted } from '../interrupt.ts';
import { ADDRESS_FLAGS, startServing } from '../serving.ts';
import { nodeNamed, optionalHomeNode } from '../settings.ts';
import { askNode, givenNetwork, NETWORK_FLAG } from '../wallet/network.ts';

const PATIENCE = 5000;

export const command = defineCommand({
  usage: ['serve [--port P] [--host H] [--node NODE]… [--cert FILE --key FILE] [--url URL]'],
  details:
    'The proxy reaches TENDER_NODE and each --node, and no other address. Onion addresses need TENDER_SOCKS.\n' +
    'The REST routes use TENDER_NODE under a key of their own, so the rune must not be tied to a wallet.',
  operands: [0, 0],
  flags: {
    ...ADDRESS_FLAGS,
    network: { ...NETWORK_FLAG, help: 'The network for the pairing codes; otherwise each node is asked' },
    'pair-rune': { type: 'boolean', help: "Put TENDER_NODE's rune in its pairing code" },
    'no-rest': { type: 'boolean', help: 'Serve only the app and the proxy' },
  },
  async run({ flags }) {
    const network = givenNetwork(flags.network);
    const home = optionalHomeNode();
    const others = (flags.node ?? []).map((text) => ({ ...nodeNamed(text), rune: undefined }));
    const nodes = home ? [{ ...home, rune: flags['pair-rune'] ? home.rune : undefined }, ...others] : others;
    const stopped = untilInterrupted();
    const { url, port } = await startServing(flags, {
      findEndpoint: amongEndpoints(nodes.map(({ endpoint }) => endpoint)),
      routes: flags['no-rest'] ? new Map() : restRoutes(home),
    });
    const pairing = await Promise.all(
      nodes.map(async (node) => pairingString(url, node, network ?? (await networkOf(node)))),
    );
    printPairing(url, pairing);
    printEvent({ event: 'ready', url: url.href, port, pairing });
    await stopped;
  },
});

/** A node that is down does not stop the server. Its code then leaves the network to the person. */
function networkOf(node: NodeSetting): Promise<Network | undefined> {
  return askNode(node, nodePlatform(), AbortSignal.timeout(PATIENCE)).catch(() => undefined);
}
