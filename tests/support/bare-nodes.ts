// Real nodes as Umbrel and Start9 run them: with no Node.js to be found.
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe } from 'vitest';
import { startNetwork } from '../regtest/network.ts';
import { onPath } from './browser/chromium.ts';
import { scratchFolder } from './cli.ts';
import { skipped } from './skipped.ts';
import { until } from './until.ts';

/** As `describeRealNodes`, but `cat` is all that the nodes' PATH has. */
export function describeBareNodes(title, suite) {
  describe(`${title}, on real nodes with no Node.js`, () => {
    if (!process.env.LIGHTNINGD) return skipped('LIGHTNINGD is not set');
    const network = {};
    beforeAll(async () => {
      const [usual, bare] = [process.env.PATH, scratchFolder()];
      symlinkSync(onPath('cat'), join(bare, 'cat'));
      process.env.PATH = bare;
      Object.assign(network, await startNetwork().finally(() => (process.env.PATH = usual)));
      const environment = readFileSync(`/proc/${network.home.pid()}/environ`, 'utf8').split('\0');
      if (!environment.includes(`PATH=${bare}`)) throw new Error('The node has the usual PATH.');
    });
    afterAll(() => network.stop?.());
    suite(network);
  });
}

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

export function descendantsOf(pid) {
  const children = procFile(pid, `task/${pid}/children`).split(' ').filter(Boolean);
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

export const commandOf = (pid) => procFile(pid, 'comm').trim();

export const hasEnded = (pid) => !existsSync(`/proc/${pid}`) || /\) Z /.test(procFile(pid, 'stat'));

/** Kills the node without warning, and waits until all that it had started has ended by itself. */
export async function killNode(node) {
  const family = [node.pid(), ...descendantsOf(node.pid())];
  process.kill(node.pid(), 'SIGKILL');
  await until("the node's processes to end", () => family.every(hasEnded));
}
