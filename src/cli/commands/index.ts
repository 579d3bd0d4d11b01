import type { CommandTable } from '../command.ts';
import { WALLET_COMMANDS } from './wallet-commands.ts';

export const COMMANDS: CommandTable = {
  decode: {
    summary: 'Show what an offer, an invoice, a rune or a payment link holds',
    load: () => import('./decode.ts'),
  },
  ...WALLET_COMMANDS,
  checkmessage: { summary: 'Check who signed a message', load: () => import('./checkmessage.ts') },
  call: { summary: 'Call a method of a Core Lightning node', load: () => import('./call.ts') },
  companion: {
    summary: 'Run beside your node: serve the app, pair devices and answer their offers',
    load: () => import('./companion.ts'),
  },
  pair: { summary: "Pair this wallet with a companion's code", load: () => import('./pair.ts') },
  serve: {
    summary: 'Serve the app, a proxy to your nodes and the REST routes',
    load: () => import('./serve.ts'),
  },
  hsm: { summary: "Make, check and read a node's hsm_secret, offline", load: () => import('./hsm.ts') },
};
