import { inEachHost, type HostName } from '../hosts/runners.ts';
import { race, type Contender } from '../race.ts';
import { COMPARISON_HEAD, comparisonRow, table } from '../report.ts';

const BASELINE = 'baseline: our own loop on the JavaScript curve,';
const INDEXES = 10_000;

/** As the wallet searches: it answers requests between slices. */
const SLICE = 250;

export async function searching(hosts: readonly HostName[]): Promise<void> {
  const row = table('Decoding and searching', COMPARISON_HEAD);
  await inEachHost(hosts, 'search', async ({ host, call }) => {
    const rounds = INDEXES / SLICE;
    const slices =
      (name: string): Contender =>
      async (round) =>
        rounds * (await call('searchRange', name, round * SLICE, (round + 1) * SLICE));
    const samples = await race(
      { Tender: slices('Tender'), [BASELINE]: slices('noble') },
      { rounds, warmUp: 2 },
    );
    row(comparisonRow({ work: 'Search 10,000 compact indexes', host, samples, target: 0.5 }));
  });
}
