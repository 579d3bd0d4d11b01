import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import setup from '../browser-setup.ts';

export function runDirectory() {
  if (!process.env.TENDER_TEST_RUN) process.once('exit', setup());
  return process.env.TENDER_TEST_RUN;
}

/** The first process to ask does the `work`, in a folder of its own. Every process gets its outcome. */
export async function oncePerRun(name, work) {
  const directory = join(runDirectory(), name);
  const outcomeFile = `${directory}.json`;
  if (claim(directory)) {
    const outcome = await work(directory).then(
      (value) => ({ value }),
      (error) => ({ error: String(error.stack) }),
    );
    writeFileSync(`${outcomeFile}.part`, JSON.stringify(outcome));
    renameSync(`${outcomeFile}.part`, outcomeFile);
  }
  while (!existsSync(outcomeFile)) await sleep(50);
  const { value, error } = JSON.parse(readFileSync(outcomeFile, 'utf8'));
  if (error) throw new Error(error);
  return value;
}

function claim(directory) {
  try {
    mkdirSync(directory);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}
