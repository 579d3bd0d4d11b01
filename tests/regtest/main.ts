// Keeps the regtest network up until Ctrl-C, and prints each node's id, ports, rune and folder.
import { once } from 'node:events';
import { startNetwork } from './network.ts';

const network = await startNetwork();
console.log(JSON.stringify(network, null, 2));
await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
await network.stop();
