import { pairingString, printPairing } from '../../companion/serve/pairing.ts';
import { amongEndpoints } from '../../companion/serve/proxy.ts';
import { restRoutes } from '../../companion/serve/routes.ts';
import { printEvent } from '../../host/output.ts';
import { defineCommand } from '../command.ts';
import { untilInterrupted } from '../interrupt.ts';
import { ADDRESS_FLAGS, startServing } from '../serving.ts';
import { nodeNamed, optionalHomeNode } from '../settings.ts';

export const command = defineCommand({
  usage: ['serve [--port P] [--host H] [--node NODE]… [--cert FILE --key FILE] [--url URL]'],
  details:
    'The proxy reaches TENDER_NODE and each --node, and no other address. Onion addresses need TENDER_SOCKS.\n' +
    'The REST routes use TENDER_NODE under a key of their own, so the rune must not be tied to a wallet.',
  operands: [0, 0],
  flags: {
    ...ADDRESS_FLAGS,
    'pair-rune': { type: 'boolean', help: "Put TENDER_NODE's rune in its pairing code" },
    'no-rest': { type: 'boolean', help: 'Serve only the app and the proxy' },
  },
  async run({ flags }) {
    const home = optionalHomeNode();
    const others = (flags.node ?? []).map((text) => ({ ...nodeNamed(text), rune: undefined }));
    const nodes = home ? [{ ...home, rune: flags['pair-rune'] ? home.rune : undefined }, ...others] : others;
    const stopped = untilInterrupted();
    const { url, port } = await startServing(flags, {
      findEndpoint: amongEndpoints(nodes.map(({ endpoint }) => endpoint)),
      routes: flags['no-rest'] ? new Map() : restRoutes(home),
    });
    const pairing = nodes.map((node) => pairingString(url, node));
    printPairing(url, pairing);
    printEvent({ event: 'ready', url: url.href, port, pairing });
    await stopped;
  },
});
