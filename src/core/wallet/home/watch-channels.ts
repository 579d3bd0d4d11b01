// Keeping the balance and the node's standing true while the wallet is open, at little cost to a metered line.
import { readChannelStates } from '../../reach/node-facts.ts';
import type { Session } from '../../reach/session.ts';
import { pulseOf, type Survey } from '../../reach/survey.ts';
import { sleep } from '../../time.ts';
import { watch, type Stored } from '../storage/watch.ts';
import { refreshBalance } from './balance.ts';

const TICK = 25_000;

/** Forwarding moves balances without a word, though it hardly changes their sum. */
const BALANCE_LIFE = 3_600_000;

/** A channel's balance moves a moment after its payment does. */
const BALANCE_LAG = 500;

/** A look at this many channels' states fits one tick's share of the idle traffic. */
const CHANNELS_A_TICK = 10;

/** While gossip is awaited, surveys come further and further apart, up to this many looks. */
const LONGEST_GOSSIP_WAIT = 16;

const ticksPerLook = ({ channels }: Survey): number =>
  Math.max(Math.ceil(channels.length / CHANNELS_A_TICK), 1);

/** Surveys the node at the start and after each payment. */
export async function followBalance(
  wallet: Stored,
  session: Session,
  signal: AbortSignal,
  working: () => void,
): Promise<void> {
  let isFirst = true;
  await watch(wallet, { topics: ['activity'], everyMs: BALANCE_LIFE, signal }, async () => {
    await refreshBalance(wallet, session);
    working();
    if (isFirst) return void (isFirst = false);
    await sleep(wallet.clock, BALANCE_LAG, signal);
    if (!signal.aborted) await refreshBalance(wallet, session);
  });
}

/** Looks at the channels' states, less often the more there are, and surveys the node when they have changed. */
export async function watchChannels(
  wallet: Stored,
  session: Session,
  signal: AbortSignal,
  working: () => void,
): Promise<void> {
  // Not the session's last survey: answering a request renews that one without storing it.
  let stored = await session.standing();
  for (let looks = 1, gossipWait = 1; ; looks++) {
    for (let ticks = ticksPerLook(stored); ticks > 0; ticks--) await sleep(wallet.clock, TICK, signal);
    if (signal.aborted) return;
    const isDue = stored.awaitsGossip && looks >= gossipWait;
    if (isDue || pulseOf(await readChannelStates(session.rpc)) !== stored.pulse) {
      await refreshBalance(wallet, session);
      [stored, looks] = [await session.standing(), 0];
      gossipWait = isDue ? Math.min(gossipWait * 2, LONGEST_GOSSIP_WAIT) : 1;
    }
    working();
  }
}
