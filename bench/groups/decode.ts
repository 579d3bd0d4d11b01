import { inEachHost, type HostName } from '../hosts/runners.ts';
import { race } from '../race.ts';
import { COMPARISON_HEAD, comparisonRow, table } from '../report.ts';

// A batch takes a few milliseconds, so most pass without the scheduler cutting in.
const ROWS = [
  { kind: 'offer', work: 'Offer with a blinded path', batch: 25, target: 0.5 },
  { kind: 'invoice', work: 'BOLT 12 invoice, signature checked', batch: 8, target: 0.8 },
  { kind: 'bolt11', work: 'BOLT 11, key recovered', batch: 8, target: 1 },
];

const SCHEDULE = { rounds: 120, warmUp: 60 };

export async function decoding(hosts: readonly HostName[]): Promise<void> {
  const row = table('Decoding and searching', COMPARISON_HEAD);
  await inEachHost(hosts, 'decode', async ({ host, call }) => {
    await call('loadPeers');
    for (const { kind, work, batch, target } of ROWS) {
      const names = await call<string[]>('prepare', kind, batch * (SCHEDULE.rounds + SCHEDULE.warmUp));
      const contenders = names.map((name) => [
        name,
        (round: number) => call('decodeBatch', kind, name, round * batch, batch),
      ]);
      const samples = await race(Object.fromEntries(contenders), SCHEDULE);
      // In Node, `bolt11` is a native addon.
      const peers = ['boltz-bolt12', 'LDK', 'invoices', ...(host === 'Node' ? [] : ['bolt11'])];
      const rivals = peers.filter((name) => names.includes(name));
      row(comparisonRow({ work, host, samples, rivals, target }));
    }
  });
}
