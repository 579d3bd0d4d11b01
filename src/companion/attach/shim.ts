// The plugin that the node really runs: a few lines of sh that join its standard streams to two named pipes.
// So the companion can be in another container, and the node's machine needs only sh and cat.
import { execFile } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { chmod, rm } from 'node:fs/promises';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { giveToFolderOwner, writePrivateFile } from '../../host/private-file.ts';

export const SHIM_NAME = 'tender-companion.sh';

// Opening a pipe waits for its other end. Each is first held open both ways, so that with no companion the
// shim ends at once, and the node never waits for it.
const SHIM = `#!/bin/sh
# Written and started by \`tender companion\`. Do not add it to the node's configuration.
PATH=$PATH:/usr/bin:/bin:/run/current-system/sw/bin
cd "\${0%/*}" && [ -p from-node ] && [ -p to-node ] || exit 1
exec 3<>from-node 4>from-node 3<>to-node 5<to-node 3<&0
cat <&3 >&4 3<&- 4>&- 5<&- &
exec cat <&5 3<&- 4>&- 5<&-
`;

export interface Pipes {
  readonly fromNode: Socket;
  readonly toNode: Socket;
  /** Call it once the shim runs. From then on the pipes end when the shim does. */
  handOver(): void;
  close(): void;
}

/** The pipes are new each time, so nothing that an earlier shim left behind can read or write them. */
export async function layShim(folder: string): Promise<Pipes> {
  await writePrivateFile(join(folder, SHIM_NAME), SHIM, { replace: true });
  await chmod(join(folder, SHIM_NAME), 0o700);
  const [from, to] = [join(folder, 'from-node'), join(folder, 'to-node')];
  await Promise.all([from, to].map((path) => rm(path, { force: true })));
  await promisify(execFile)('mkfifo', ['-m', '600', from, to], {
    env: { PATH: `${process.env.PATH ?? ''}:/usr/bin:/bin` },
  });
  await Promise.all([from, to].map(giveToFolderOwner));

  const open = (path: string, mode: number): number => openSync(path, mode | constants.O_NONBLOCK);
  // These stand in for the shim's ends until it has opened them.
  const held = [open(from, constants.O_RDWR), open(to, constants.O_RDWR)];
  const fromNode = new Socket({ fd: open(from, constants.O_RDONLY), writable: false });
  const toNode = new Socket({ fd: open(to, constants.O_WRONLY), readable: false });
  toNode.on('error', () => fromNode.destroy());
  const handOver = (): void => held.splice(0).forEach((descriptor) => closeSync(descriptor));
  return {
    ...{ fromNode, toNode, handOver },
    close() {
      handOver();
      fromNode.destroy();
      toNode.destroy();
    },
  };
}
