// `npm start`: builds the app and serves it together with a practice node and its companion.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { toFailure } from '../core/errors.ts';
import { PracticeError } from './errors.ts';
import { startPracticeNode, type PracticeNode } from './practice-node.ts';

// A browser keeps a wallet's data by origin, so the port should be the same each time.
const USUAL_PORT = 4747;

const root = fileURLToPath(new URL('../../', import.meta.url));
const appDirectory = join(root, '.cache', 'practice-app');
const ledgerFile = join(root, '.cache', 'practice-node.json');
const directory = join(root, '.cache', 'practice-node');

function chosenPort(setting: string | undefined): number | undefined {
  if (!setting) return undefined;
  if (/^\d+$/.test(setting) && Number(setting) <= 65_535) return Number(setting);
  throw new PracticeError('InvalidParameters', `PORT must be a number up to 65535, not "${setting}".`);
}

async function listen(port: number | undefined): Promise<PracticeNode> {
  try {
    return await startPracticeNode({ port: port ?? USUAL_PORT, appDirectory, ledgerFile, directory });
  } catch (error) {
    if (port !== undefined || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    console.warn(
      `Port ${USUAL_PORT} is taken. On another one, the browser will not find a wallet made there.`,
    );
    return listen(0);
  }
}

try {
  const port = chosenPort(process.env.PORT);
  console.log('Building the app…');
  await build({ root, logLevel: 'error', build: { outDir: appDirectory, emptyOutDir: true } });
  const { url, companion } = await listen(port);
  await companion.start();
  console.log(`\nTender is at ${url} with a practice node. Its money is not real. Ctrl-C stops it.`);
} catch (error) {
  console.error(toFailure(error).message);
  process.exitCode = 1;
}
