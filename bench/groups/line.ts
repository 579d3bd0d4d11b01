// Round trips and waits, for a phone that is far from its node.
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../../tests/support/until.ts';
import { type Contender, race, ratioOf, spreadOf } from '../race.ts';
import { type AddRow, duration, phoneTable, ratio, verdict } from '../report.ts';
import { fetchInvoice, onRealNodes, type Phone, type Stage } from '../stage.ts';
import { confirm, timed } from '../stopwatch.ts';

/** Long, so that a busy machine does not pass for a part of a round trip. */
const COUNTING_MS = 400;
const PHONE_MS = 100;

/** A new session opens three calls that the node holds, and each stops the line for up to a second. */
const SETTLING_MS = 5000;

/** The time on a slow line less the time on none, in round trips. `work` gives its own milliseconds. */
async function roundTrips({ line }: Phone, work: Contender): Promise<{ trips: number; words: string }> {
  const at =
    (roundTripMs: number): Contender =>
    (round) => ((line.roundTripMs = roundTripMs), work(round));
  const { near, far } = await race(
    { near: at(0), far: at(COUNTING_MS) },
    { rounds: 3, warmUp: 0, pauseMs: 600 },
  );
  line.roundTripMs = 0;
  const restMs = spreadOf(near!).median;
  const trips = Number(((spreadOf(far!).median - restMs) / COUNTING_MS).toFixed(1));
  return { trips, words: `${trips.toFixed(1)} round trips, and ${duration(restMs)}` };
}

async function connecting(row: AddRow, phone: Phone, way: string): Promise<void> {
  const { trips, words } = await roundTrips(phone, async () => {
    const wallet = await phone.reopen();
    await sleep(phone.line.roundTripMs);
    return timed(() => wallet.nodes.goOnline().then(() => wallet.node.callUnchecked('getinfo')));
  });
  row([`Connecting ${way}, until the node's first reply`, words, verdict(trips, 3, '')]);
}

async function quoting(
  row: AddRow,
  phone: Phone,
  payee: Stage['network']['hub'],
  where: string,
): Promise<void> {
  const { bolt12: text } = await payee.rpc('offer', { amount: '5000sat', description: 'Tea' });
  const { trips, words } = await roundTrips(phone, async () => {
    // A new session for each quote, so that nothing is remembered from the last one.
    const { roundTripMs } = phone.line;
    phone.line.roundTripMs = 0;
    const wallet = await phone.reopen();
    await wallet.nodes.goOnline().then(() => wallet.sync());
    await sleep(SETTLING_MS);
    phone.line.roundTripMs = roundTripMs;
    return timed(async () => {
      await wallet.payments.review(text);
      confirm((await wallet.payments.prepare({ text })).status === 'quoted', 'the quote');
    });
  });
  row([`From a scanned offer to its quote, ${where}`, words, verdict(trips, 1.5, '')]);
}

async function payersWait(row: AddRow, { network }: Stage, { wallet, line }: Phone): Promise<void> {
  const [ours, own] = [await wallet.offers.default(), await network.home.rpc('offer', { amount: 'any' })];
  await wallet.sync();
  await until('the companion to answer', async () => (await wallet.offers.get(ours.id)).payable === 'always');
  line.roundTripMs = PHONE_MS;
  const from =
    ({ bolt12 }: { bolt12: string }): Contender =>
    (round) =>
      timed(() => fetchInvoice(network.payer, bolt12, round));
  // A node takes four onion messages a second from each peer.
  const { Tender, node } = await race(
    { Tender: from(ours), node: from(own) },
    { rounds: 30, warmUp: 10, pauseMs: 260 },
  );
  const spread = ratioOf(Tender!, node!);
  const measured = `${duration(spreadOf(Tender!).median)}: ${ratio(spread)} the node's own offer`;
  row([
    "A payer's wait through the companion, with the phone 100 ms away",
    measured,
    verdict(spread.median, 1.5, '×'),
  ]);
}

export function onDelayedLine(): Promise<void> {
  return onRealNodes(async (stage) => {
    const [row, direct] = [phoneTable(), await stage.newPhone()];
    await connecting(row, direct, "to the node's own port");
    await direct.wallet.close();
    await stage.startCompanion();
    const paired = await stage.newPhone();
    await connecting(row, paired, 'through the companion');
    await quoting(row, paired, stage.network.hub, "at the node's peer");
    await quoting(row, paired, stage.network.payer, 'two hops away');
    await payersWait(row, stage, paired);
  });
}
