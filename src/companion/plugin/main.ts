#!/usr/bin/env node
// tender-plugin: answers a wallet's offers on its Core Lightning node, as a child of the node.
import { standardPlatform } from '../../core/standard-platform.ts';
import { cardDesk } from './card-desk.ts';
import { socketRpc } from './node-socket.ts';
import { runPlugin } from './plugin.ts';

if (process.stdin.isTTY) {
  process.stderr.write(
    `This is a Core Lightning plugin. Start it with:\n  lightning-cli plugin start ${process.argv[1]}\n`,
  );
  process.exit(2);
}

await runPlugin({
  input: process.stdin,
  output: process.stdout,
  platform: standardPlatform(() => Promise.reject(new Error('The plugin dials nobody.'))),
  parts: [cardDesk()],
  // The socket by its short name: a plugin starts in the node's folder, and a socket's path has a small limit.
  reachNode: ({ directory, rpcFile }, onEnd) => ({ directory, rpc: socketRpc(rpcFile, onEnd) }),
});
process.exit(0);
