// `tender companion` beside a real node, or the same code on the practice node.
import { join } from 'node:path';
import { startTender, tender } from './cli.ts';

/** A wallet that it pairs must be on regtest. `restart` keeps the port. */
export async function startCompanion(node, options = {}) {
  const companion = await (node.companion ? onPracticeNode(node, options) : besideRealNode(node, options));
  return Object.assign(companion, {
    async pair(wallet, choice = {}) {
      await wallet.nodes.pair(await companion.newCode(choice), { name: choice.name ?? 'a test' });
      return wallet;
    },
  });
}

async function onPracticeNode({ companion, wsPort }, { env = {} }) {
  Object.assign(process.env, env);
  await companion.start();
  return {
    ...{ url: `http://localhost:${wsPort}/`, port: wsPort, directory: companion.directory() },
    pairing: await companion.newCode(),
    output: { stdout: '', stderr: '' },
    newCode: companion.newCode,
    ...{ stop: companion.stop, kill: companion.stop, restart: companion.start },
  };
}

async function besideRealNode(node, { args = [], env = {} }) {
  const place = ['--lightning-dir', node.dir];
  let running;
  const end = (signal) => async () => void (running.child.kill(signal), await running.finished);

  async function start(port) {
    running = await startTender(['companion', ...place, '--port', String(port), ...args], { env });
    Object.assign(companion, { output: running.output, child: running.child }, await running.nextLine());
  }

  const companion = {
    directory: join(node.dir, 'regtest'),
    /** Another form of the command: `run('devices')`. */
    run: (...words) => tender(['companion', ...words, ...place]),
    async newCode({ manage = false } = {}) {
      const { json, stderr } = await companion.run('pair', ...(manage ? ['--manage'] : []));
      if (!json) throw new Error(stderr);
      return json.pairing;
    },
    stop: end('SIGTERM'),
    kill: end('SIGKILL'),
    restart: () => companion.kill().then(() => start(companion.port)),
  };
  await start(0);
  return companion;
}
