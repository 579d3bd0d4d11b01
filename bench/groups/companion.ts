// The companion under load. A node takes four onion messages a second from a peer, so the payers are many peers.
import { readFileSync } from 'node:fs';
import { decodeOffer } from '../../src/core/bolt12/offer.ts';
import { keySigner } from '../../src/core/keys/signer.ts';
import { fetchInvoice } from '../../src/core/reach/fetch-invoice.ts';
import { openSession, type Session } from '../../src/core/reach/session.ts';
import { signedRequest } from '../../src/core/wallet/paying/offer-bill.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { race, spreadOf } from '../race.ts';
import { duration, table, verdict } from '../report.ts';
import { onRealNodes, type Stage, stockOffers } from '../stage.ts';
import { timed } from '../stopwatch.ts';
import { endpointOf } from '../workloads/node-door.ts';

const WALLETS = 10;
const OFFERS = Number(process.env.BENCH_OFFERS ?? 10_000);
const PAYERS = 32;
const SIDE_BY_SIDE = 4;
const IN_A_ROUND = 40;
const FLOOD = 300;

type Ask = (offer: string, seconds?: number) => Promise<unknown>;

function payerAt({ network: { home } }: Stage): { session: Session; ask: Ask } {
  const platform = nodePlatform();
  const signer = keySigner(platform.random(32), 'regtest');
  const node = { nodeId: home.id, rune: home.rune, endpoint: endpointOf(home) };
  const session = openSession({ node, identity: signer, platform, network: 'regtest' });
  const ask: Ask = async (offer, seconds) => {
    const request = await signedRequest({ signer }, decodeOffer(offer), platform.random(16), {
      invreq_amount: 10_000n,
    });
    return fetchInvoice(session, request, seconds);
  };
  return { session, ask };
}

async function stock({ newPhone }: Stage): Promise<string[]> {
  const books: string[][] = [];
  while (books.length < WALLETS) {
    const { wallet } = await newPhone();
    await stockOffers(wallet, (books[books.length] = []), OFFERS / WALLETS).finally(wallet.close);
  }
  // Neighbours belong to different wallets.
  return books[0]!.flatMap((_, at) => books.map((book) => book[at]!));
}

/** Milliseconds for each answer. */
async function answering(ask: Ask, nextOffer: () => string): Promise<number> {
  const inTurn = async (): Promise<void> => {
    for (let i = 0; i < IN_A_ROUND / SIDE_BY_SIDE; i++) await ask(nextOffer());
  };
  return (await timed(() => Promise.all(Array.from({ length: SIDE_BY_SIDE }, inTurn)))) / IN_A_ROUND;
}

/** A hundred requests a second for one offer, and meanwhile a few for others. */
async function duringFlood(ask: Ask, flooded: string, nextOffer: () => string): Promise<number[]> {
  const [flood, others]: [Promise<unknown>[], Promise<number>[]] = [[], []];
  while (flood.length < FLOOD) {
    flood.push(ask(flooded, 1).catch(() => undefined));
    if (flood.length % 30 === 0) others.push(timed(() => ask(nextOffer())));
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return Promise.all(others).finally(() => Promise.all(flood));
}

function megabytes(pid: number, field: 'VmHWM' | 'VmRSS'): number {
  return (
    (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) * 1024) /
    1e6
  );
}

export function underLoad(): Promise<void> {
  return onRealNodes(async (stage) => {
    const { pid } = await stage.startCompanion();
    const [offers, own] = [await stock(stage), await stage.network.home.rpc('offer', { amount: 'any' })];
    const payers = Array.from({ length: PAYERS }, () => payerAt(stage));
    let [asked, turn] = [0, 0];
    const ask: Ask = (offer, seconds) => payers[turn++ % PAYERS]!.ask(offer, seconds);
    const nextOffer = (): string => offers[++asked % offers.length]!;
    const row = table('The companion under load', ['Work', 'Measured', 'Target']);
    try {
      const contenders = {
        Tender: () => answering(ask, nextOffer),
        node: () => answering(ask, () => own.bolt12),
      };
      const samples = await race(contenders, { rounds: 5, warmUp: 1 });
      const [ours, theirs] = [samples.Tender!, samples.node!].map((times) =>
        (1000 / spreadOf(times).median).toFixed(0),
      );
      row(['Answers a second', `${ours}, and the node's own \`offer\` ${theirs}`, '']);
      const waits = await duringFlood(ask, offers[0]!, nextOffer);
      const measured = `all ${waits.length} answered, in ${duration(spreadOf(waits).median)}; the slowest in ${duration(Math.max(...waits))}`;
      row([`Other offers, during ${FLOOD} requests for one`, measured, '']);
      const [most, now] = [megabytes(pid!, 'VmHWM'), megabytes(pid!, 'VmRSS')];
      row([
        'Resident memory',
        `${most.toFixed(0)} MB at most, ${now.toFixed(0)} MB at the end, with ${OFFERS.toLocaleString('en')} offers`,
        verdict(most, 150, ' MB'),
      ]);
    } finally {
      for (const { session } of payers) session.close();
    }
  });
}
