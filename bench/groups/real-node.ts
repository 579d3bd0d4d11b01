// The rows that need Core Lightning: payer - hub - home, on this machine.
import { join } from 'node:path';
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
  /** `own` is Tender's own part of each round, the warm-up's included. */
  readonly report: (comparison: Comparison, own?: readonly number[]) => void;
}

/** `limit` invoices make a reply of the wanted size. There are more, so that each round lists others. */
interface Stock {
  readonly start: number;
  readonly limit: number;
}

const REPLY_BYTES = 1_100_000;
const CONNECTING = { rounds: 60, warmUp: 10, pauseMs: 30 };
const LISTING = { rounds: 30, warmUp: 5, pauseMs: 30 };

/** A node takes four onion messages a second from each peer. */
const FETCHING = { rounds: 40, warmUp: 10, pauseMs: 260 };

function notingOwnTime(own: number[], { call }: Runner, contender: Contender): Contender {
  return (round) => contender(round).finally(async () => own.push(await call('ownTime')));
}

async function connecting({ door, report }: Stage, runner: Runner): Promise<void> {
  const [{ host, call }, own] = [runner, []];
  const by =
    (name: string): Contender =>
    () =>
      call('connectAndCall', name, door).finally(() => call('hangUp'));
  const contenders = { Tender: notingOwnTime(own, runner, by('Tender')), lnmessage: by('lnmessage') };
  report(
    { work: 'Connect and first call', host, samples: await race(contenders, CONNECTING), target: 0.3 },
    own,
  );
}

async function stockInvoices({ home }: Stage): Promise<Stock> {
  const indexes: number[] = [];
  const stockUpTo = async (count: number): Promise<void> => {
    for (let i = indexes.length; i < count; i++) {
      const terms = { amount_msat: 1000 + i * 7919, label: `stock ${i}`, description: `Order ${i}` };
      indexes.push((await home.call<{ created_index: number }>('invoice', terms)).created_index);
    }
  };
  await stockUpTo(200);
  await home.call('listinvoices', { index: 'created', start: indexes[0] });
  const limit = Math.round((indexes.length * REPLY_BYTES) / home.bytes());
  await stockUpTo(limit + LISTING.rounds + LISTING.warmUp);
  return { start: indexes[0]!, limit };
}

async function listing(
  { door, home, report }: Stage,
  runner: Runner,
  { start, limit }: Stock,
): Promise<void> {
  const [{ host, call }, own] = [runner, []];
  const by = async (name: string): Promise<Contender> => {
    await call('connectAndCall', name, door);
    return (round) => call('listInvoices', name, start + round, limit);
  };
  const contenders: Record<string, Contender> = {
    Tender: notingOwnTime(own, runner, await by('Tender')),
    'the socket': (round) =>
      timed(() => home.call('listinvoices', { index: 'created', start: start + round, limit })),
    lnmessage: await by('lnmessage'),
  };
  const samples = await race(contenders, LISTING).finally(() => call('hangUp'));
  const work = `A Commando reply of ${(home.bytes() / 1e6).toFixed(1)} MB`;
  report({ work, host, samples, rivals: ['the socket'], target: 0.3 }, own);
}

function fetchingFrom({ payer }: Stage, offer: string): Contender {
  return (round) =>
    timed(async () => {
      const { invoice } = await payer.call<{ invoice: string }>('fetchinvoice', {
        offer,
        amount_msat: 10_000 + round,
      });
      confirm(invoice.startsWith('lni1'), 'fetchinvoice');
    });
}

async function fetching(stage: Stage, host: string, who: string, ours: Contender): Promise<Comparison> {
  const { bolt12 } = await stage.home.call<{ bolt12: string }>('offer', { amount: 'any' });
  const samples = await race({ Tender: ours, 'the node': fetchingFrom(stage, bolt12) }, FETCHING);
  return { work: `\`fetchinvoice\`, answered by ${who}`, host, samples, target: 2 };
}

async function byWallet(stage: Stage, runner: Runner): Promise<void> {
  const { host, scratch, call } = runner;
  const fetch = fetchingFrom(stage, await call<string>('comeOnline', join(scratch, 'wallet'), stage.door));
  stage.report(await fetching(stage, host, 'the wallet', fetch).finally(() => call('leave')));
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
    report: (comparison, own) => row(comparisonRow({ ...comparison, own })),
  };
  try {
    await inEachHost(hosts, 'commando', (runner) => connecting(stage, runner));
    await inEachHost(hosts, 'answering', (runner) => byWallet(stage, runner));
    const stock = await stockInvoices(stage);
    await inEachHost(hosts, 'commando', (runner) => listing(stage, runner, stock));
  } finally {
    stage.home.close();
    stage.payer.close();
    await network.stop();
  }
}
