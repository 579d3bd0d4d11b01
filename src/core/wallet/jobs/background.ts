// What the wallet does by itself while its link is up. Each job starts again after a failure.
import { Janitor } from '../../answer/janitor.ts';
import { toFailure } from '../../errors.ts';
import { isLinkDown } from '../../peer/errors.ts';
import { openInbox, type Delivery } from '../../reach/inbox.ts';
import { linkToNode, openSession } from '../../reach/session.ts';
import { sleep } from '../../time.ts';
import { follow } from '../activity/follow.ts';
import { INCOMING } from '../activity/incoming.ts';
import { OUTGOING } from '../activity/outgoing.ts';
import { backupGate } from '../backup/gate.ts';
import { fetchBackup, syncBackup } from '../backup/on-node.ts';
import { isOutOfReach } from '../backup/pull.ts';
import { sendChanges } from '../delegation/delegation.ts';
import { doubtPlugin, followPlugin } from '../delegation/plugin-status.ts';
import { readNodeSwitches } from '../delegation/node-switches.ts';
import { isCompanionRune } from '../home/companion-calls.ts';
import { runeServes } from '../home/device.ts';
import type { HomeAccess, HomeSession } from '../home/home.ts';
import { Seat } from '../home/seat.ts';
import { followBalance, watchChannels } from '../home/watch-channels.ts';
import { followPending } from '../paying/outcome.ts';
import { holdAnsweringLink } from '../receiving/answering-link.ts';
import { linkToIntroducers } from '../receiving/introducers.ts';
import { sweepInvoices } from '../receiving/on-phone.ts';
import type { Topic } from '../storage/changes.ts';
import { watch } from '../storage/watch.ts';
import { payDuePeriods } from '../subscriptions/subscriptions.ts';
import type { WholeWallet } from './context.ts';
import { deliver, offerToHooks, relayedOver } from './messages.ts';
import { insistWhileUnsent, restWhenHidden } from './shared-link.ts';

/** `working` says that the job is past whatever last stopped it. */
type Job = (
  wallet: WholeWallet,
  session: HomeSession,
  signal: AbortSignal,
  working: () => void,
) => Promise<void>;

const FIRST_RETRY = 1000;
const LONGEST_RETRY = 60_000;

function whenever(
  topics: readonly Topic[],
  everyMs: number,
  work: (wallet: WholeWallet, session: HomeSession, signal: AbortSignal) => Promise<void>,
): Job {
  return (wallet, session, signal, working) =>
    watch<never>(wallet, { topics, everyMs, signal }, () => work(wallet, session, signal).then(working));
}

const afterMerge =
  (job: Job): Job =>
  async (wallet, session, signal, working) => {
    await session.bookMerged();
    if (!signal.aborted) await job(wallet, session, signal, working);
  };

/** These do not wait for the book: a request that comes meanwhile must find a link to arrive by. */
const FIRST_JOBS: Readonly<Record<string, Job>> = {
  answering: holdAnsweringLink,
  plugin: (wallet, session, signal, working) =>
    followPlugin(wallet, session, signal, working).finally(
      () => signal.aborted || session.seat.heardOfPlugin(),
    ),
};

const JOBS: Readonly<Record<string, Job>> = {
  incoming: (wallet, session, signal, working) => follow(wallet, session, INCOMING, signal, working),
  outgoing: (wallet, session, signal, working) => follow(wallet, session, OUTGOING, signal, working),
  pending: followPending,
  balance: followBalance,
  channels: watchChannels,
  backup: whenever(['outbox'], 300_000, (wallet, session) => syncBackup(wallet, session)),
  delegation: whenever(['outbox', 'status'], 30_000, sendChanges),
  switches: whenever([], 120_000, readNodeSwitches),
  resting: restWhenHidden,
  introducers: linkToIntroducers,
  subscriptions: payDuePeriods,
  invoices: sweepInvoices,
};

async function keepRunning(
  wallet: WholeWallet,
  session: HomeSession,
  name: string,
  job: Job,
  signal: AbortSignal,
): Promise<void> {
  const { home, changes, clock } = wallet;
  let delay = FIRST_RETRY;
  const working = (): void => {
    delay = FIRST_RETRY;
    if (home.problems.delete(name)) changes.emit({ topic: 'status' });
  };
  while (!signal.aborted) {
    try {
      await job(wallet, session, signal, working);
    } catch (error) {
      if (signal.aborted) return;
      if (!isLinkDown(error)) home.problems.set(name, toFailure(error));
      changes.emit({ topic: 'status' });
      await sleep(clock, delay, signal);
      delay = Math.min(delay * 2, LONGEST_RETRY);
    }
  }
}

export function startSession(wallet: WholeWallet, node: HomeAccess, padTraffic: boolean): HomeSession {
  const { signer, home, changes } = wallet;
  const ownLink = runeServes(node.rune, node.device) || !runeServes(node.rune, signer);
  const options = { node, padTraffic, network: signer.network, platform: wallet };
  const onDelivery = (delivery: Delivery): Promise<void> => deliver(wallet, session, delivery);
  const linked = openSession({ ...options, identity: ownLink ? node.device : signer, onDelivery });
  const session: HomeSession = {
    ...linked,
    ownLink,
    seat: new Seat(),
    handed: new Map(),
    introducers: new Map(),
    janitor: new Janitor({ rpc: linked.rpc, walletTag: wallet.tag }),
    bookMerged: backupGate(wallet, linked),
    rereadBook: () =>
      fetchBackup(wallet, linked).catch((error: unknown) => {
        if (!isOutOfReach(error)) throw error;
      }),
    openAnsweringLink() {
      const link = linkToNode({ ...options, identity: signer });
      openInbox(link, signer, onDelivery);
      link.onMessage(offerToHooks(wallet, session.id, link));
      return link;
    },
  };
  let online = new AbortController();
  openInbox(relayedOver(session.link), signer, onDelivery);
  if (!ownLink) insistWhileUnsent(wallet, session);
  session.link.onMessage(offerToHooks(wallet, session.id, session.link));
  session.link.onStatus((status) => {
    const { state } = status;
    if (state === 'waiting' && status.failure.code === 'SocketFailed' && isCompanionRune(node.rune))
      doubtPlugin(wallet, session.id).catch(() => undefined);
    online.abort();
    home.problems.clear();
    session.seat.pluginIsKnown = false;
    changes.emit({ topic: 'status' });
    if (state !== 'online') return;
    online = new AbortController();
    const { signal } = online;
    // After the other listeners, which forget what they knew of the last connection.
    queueMicrotask(() => {
      if (signal.aborted) return;
      for (const [name, job] of Object.entries(FIRST_JOBS))
        void keepRunning(wallet, session, name, job, signal);
      for (const [name, job] of Object.entries(JOBS))
        void keepRunning(wallet, session, name, afterMerge(job), signal);
    });
  });
  return session;
}
