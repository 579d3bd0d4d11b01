// Runs a workload in Node and then in Chromium. The workload holds the stopwatch, so getting there costs nothing.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundleWorkload } from './bundle.ts';
import { openPage } from './chromium-page.ts';

export interface Runner {
  readonly host: 'Node' | 'Chromium';
  /** A folder that goes when the work is done. */
  readonly scratch: string;
  call<Result = number>(name: string, ...args: unknown[]): Promise<Result>;
}

type Work = (runner: Runner) => Promise<void>;

async function inNode(workload: string, scratch: string, work: Work): Promise<void> {
  const { call } = await import(pathToFileURL(await bundleWorkload(workload, 'node')).href);
  await work({ host: 'Node', scratch, call: async (name, ...args) => call(name, args) });
}

async function inChromium(workload: string, scratch: string, work: Work): Promise<void> {
  const { call, close } = await openPage(
    await bundleWorkload(workload, 'chromium'),
    join(scratch, 'profile'),
  );
  await work({ host: 'Chromium', scratch, call }).finally(close);
}

export const HOSTS = { node: inNode, chromium: inChromium };

export type HostName = keyof typeof HOSTS;

export async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'tender-bench-'));
  await work(folder).finally(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
}

export async function inEachHost(hosts: readonly HostName[], workload: string, work: Work): Promise<void> {
  for (const host of hosts) await inScratchFolder((scratch) => HOSTS[host](workload, scratch, work));
}
