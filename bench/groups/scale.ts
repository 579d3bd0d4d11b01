// How costs grow with the book and the history. The node is the practice one: only the wallet is timed.
import { join } from 'node:path';
import { startPracticeNode, type PracticeNode } from '../../src/practice/practice-node.ts';
import { inEachHost, type HostName, type Runner } from '../hosts/runners.ts';
import { race, ratioOf, spreadOf, type Schedule } from '../race.ts';
import { duration, ratio, table, verdict, type AddRow } from '../report.ts';
import type { Size } from '../workloads/scale.ts';

interface Filled {
  readonly path: string;
  readonly size: Size;
  readonly offers: readonly string[];
}

const SIZES: readonly Size[] = [
  { payments: 100, offers: 100 },
  { payments: 1000, offers: 500 },
  { payments: 10_000, offers: 2000 },
  { payments: 100_000, offers: 10_000 },
];

const MOST_GROWTH = 1.5;

/** Five bytes a payment. */
const MOST_MEMORY_GROWTH_KB = 500;

const STARTING = { rounds: 30, warmUp: 5, pauseMs: 10 };
const ANSWERING = { rounds: 40, warmUp: 5, pauseMs: 30 };
const PAGING = { rounds: 100, warmUp: 20 };

async function measure(
  { host, scratch, call }: Runner,
  { home, payer }: PracticeNode,
  row: AddRow,
): Promise<void> {
  const wallets: Filled[] = [];
  for (const size of SIZES) {
    const path = join(scratch, `wallet-${size.payments}`);
    wallets.push({ path, size, offers: await call('fill', path, size, home) });
  }

  async function growth(
    work: string,
    schedule: Schedule,
    once: (wallet: Filled, round: number) => Promise<number>,
  ): Promise<void> {
    const contenders = wallets.map((wallet) => [wallet.path, (round: number) => once(wallet, round)]);
    const samples = Object.values(await race(Object.fromEntries(contenders), schedule));
    const spread = ratioOf(samples.at(-1)!, samples[0]!);
    const medians = samples.map((times) => duration(spreadOf(times).median));
    row([work, host, ...medians, ratio(spread), verdict(spread.median, MOST_GROWTH, '×')]);
  }

  await growth('Start-up', STARTING, ({ path }) =>
    call('startUp', path).finally(() => call('shutDown', path)),
  );
  for (const { path } of wallets) await call('startUp', path);
  await growth('Answering a request', ANSWERING, async ({ path, offers }, round) => {
    await call('expectRequest', path);
    await payer.rpc('fetchinvoice', { offer: offers[round], amount_msat: 10_000 + round });
    return call('lastAnswer', path);
  });
  await growth('A page of history', PAGING, ({ path, size }, round) =>
    call('historyPage', path, size, (round * 0.618) % 1),
  );
  for (const { path } of wallets) await call('shutDown', path);

  const contenders = wallets.map(({ path, size }) => [path, () => call('memoryHeld', path, size)]);
  const samples = await race(Object.fromEntries(contenders), { rounds: 3, warmUp: 1 });
  const held = Object.values(samples).map((bytes) => Math.round(spreadOf(bytes).median / 1000));
  const grown = held.at(-1)! - held[0]!;
  row([
    'Memory held',
    host,
    ...held.map((kb) => `${kb} KB`),
    `${grown} KB`,
    verdict(grown, MOST_MEMORY_GROWTH_KB, ' KB'),
  ]);
}

export async function scaling(hosts: readonly HostName[]): Promise<void> {
  const sizes = SIZES.map(({ payments, offers }) =>
    [payments, offers].map((count) => count.toLocaleString('en')).join(' / '),
  );
  const row = table('Scale', ['Payments / offers', 'In', ...sizes, 'Growth (quartiles)', 'Target']);
  await inEachHost(hosts, 'scale', async (runner) => {
    const node = await startPracticeNode();
    await measure(runner, node, row).finally(node.stop);
  });
}
