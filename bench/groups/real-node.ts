// The rows that need Core Lightning: payer - hub - home, on this machine.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { bundlePlugin } from '../../scripts/bundle-commands.ts';
import { startNetwork } from '../../tests/regtest/network.ts';
import { inEachHost, type HostName, type Runner } from '../hosts/runners.ts';
import { openNodeSocket, type NodeSocket } from '../node-socket.ts';
import { race, type Contender } from '../race.ts';
import { COMPARISON_HEAD, comparisonRow, table, type Comparison } from '../report.ts';
import { confirm, timed } from '../stopwatch.ts';
import type { NodeDoor } from '../workloads/node-door.ts';

interface Stage {
  readonly door: NodeDoor;
  readonly home: NodeSocket;
  readonly payer: NodeSocket;
  readonly report: (comparison: Comparison) => void;
}

const REPLY_BYTES = 1_100_000;
const CONNECTING = { rounds: 60, warmUp: 10, pauseMs: 30 };
const LISTING = { rounds: 40, warmUp: 5, pauseMs: 30 };

/** A node takes four onion messages a second from each peer. */
const FETCHING = { rounds: 40, warmUp: 10, pauseMs: 260 };

async function connecting({ door, report }: Stage, { host, call }: Runner): Promise<void> {
  const by =
    (name: string): Contender =>
    () =>
      call('connectAndCall', name, door).finally(() => call('hangUp'));
  const samples = await race({ Tender: by('Tender'), lnmessage: by('lnmessage') }, CONNECTING);
  report({ work: 'Connect and first call', host, samples, target: 0.6 });
}

/** Gives how many invoices make a reply of the wanted size. There are more, so that each round lists others. */
async function stockInvoices({ home }: Stage): Promise<number> {
  let made = 0;
  const stockUpTo = async (count: number): Promise<void> => {
    for (; made < count; made++) {
      const names = { label: `stock ${made}`, description: `Order ${made}` };
      await home.call('invoice', { amount_msat: 1000 + made * 7919, ...names });
    }
  };
  await stockUpTo(200);
  await home.call('listinvoices');
  const count = Math.round((made * REPLY_BYTES) / home.bytes());
  await stockUpTo(count + LISTING.rounds + LISTING.warmUp);
  return count;
}

async function listing({ door, home, report }: Stage, { host, call }: Runner, limit: number): Promise<void> {
  const contenders: Record<string, Contender> = {
    socket: (round) => timed(() => home.call('listinvoices', { index: 'created', start: round + 1, limit })),
  };
  for (const name of ['Tender', 'lnmessage']) {
    await call('connectAndCall', name, door);
    contenders[name] = (round) => call('listInvoices', name, round + 1, limit);
  }
  const samples = await race(contenders, LISTING).finally(() => call('hangUp'));
  const work = `A Commando reply of ${(home.bytes() / 1e6).toFixed(1)} MB`;
  report({ work, host, samples, rivals: ['socket'], target: 1.3 });
}

async function fetching(
  { home, payer, report }: Stage,
  host: string,
  who: string,
  offer: string,
): Promise<void> {
  const own = await home.call<{ bolt12: string }>('offer', { amount: 'any' });
  const from =
    (asked: string): Contender =>
    (round) =>
      timed(async () => {
        const request = { offer: asked, amount_msat: 10_000 + round };
        const { invoice } = await payer.call<{ invoice: string }>('fetchinvoice', request);
        confirm(invoice.startsWith('lni1'), 'fetchinvoice');
      });
  const samples = await race({ Tender: from(offer), 'the node': from(own.bolt12) }, FETCHING);
  report({ work: `\`fetchinvoice\`, answered by ${who}`, host, samples, target: 2 });
}

async function byWallet(stage: Stage, { host, scratch, call }: Runner): Promise<void> {
  const offer = await call<string>('comeOnline', join(scratch, 'wallet'), stage.door);
  await fetching(stage, host, 'the wallet', offer).finally(() => call('leave'));
}

async function byPlugin(stage: Stage, { host, scratch, call }: Runner): Promise<void> {
  const plugin = await bundlePlugin(scratch);
  chmodSync(plugin, 0o755);
  await stage.home.call('plugin', { subcommand: 'start', plugin });
  const offer = await call<string>('comeOnline', join(scratch, 'wallet'), stage.door);
  await call('delegate').finally(() => call('leave'));
  await fetching(stage, host, 'the plugin', offer);
  await stage.home.call('plugin', { subcommand: 'stop', plugin });
}

export async function withRealNode(hosts: readonly HostName[]): Promise<void> {
  if (!process.env.LIGHTNINGD)
    return console.log('\nThe rows with a real node are skipped: LIGHTNINGD is not set.');
  const row = table('With a real node', COMPARISON_HEAD);
  const network = await startNetwork();
  const { id, wsPort, rune } = network.home;
  const stage: Stage = {
    door: { id, wsPort, rune },
    home: openNodeSocket(network.home),
    payer: openNodeSocket(network.payer),
    report: (comparison) => row(comparisonRow(comparison)),
  };
  try {
    await inEachHost(hosts, 'commando', (runner) => connecting(stage, runner));
    await inEachHost(hosts, 'answering', (runner) => byWallet(stage, runner));
    if (hosts.includes('node')) await inEachHost(['node'], 'answering', (runner) => byPlugin(stage, runner));
    const limit = await stockInvoices(stage);
    await inEachHost(hosts, 'commando', (runner) => listing(stage, runner, limit));
  } finally {
    stage.home.close();
    stage.payer.close();
    await network.stop();
  }
}
