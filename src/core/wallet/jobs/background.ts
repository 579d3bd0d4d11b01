// What the wallet does by itself while its link is up. Each job starts again after a failure.
import { Janitor } from '../../answer/janitor.ts';
import { toFailure } from '../../errors.ts';
import { readFrame, REPLY_FRAMES } from '../../node/commando-frames.ts';
import { isLinkDown } from '../../peer/errors.ts';
import { isCustomType, type Message } from '../../peer/messages.ts';
import { MOST_OPEN_MESSAGES, type Delivery } from '../../reach/inbox.ts';
import { openSession } from '../../reach/session.ts';
import { sleep } from '../../time.ts';
import { follow } from '../activity/follow.ts';
import { INCOMING } from '../activity/incoming.ts';
import { OUTGOING } from '../activity/outgoing.ts';
import { backupGate } from '../backup/gate.ts';
import { syncBackup } from '../backup/on-node.ts';
import { updateNode } from '../delegation/delegation.ts';
import { refreshBalance } from '../home/balance.ts';
import { runeServes } from '../home/device.ts';
import type { HomeAccess, HomeSession } from '../home/home.ts';
import { followPending } from '../paying/outcome.ts';
import { linkToIntroducers } from '../receiving/introducers.ts';
import { receiveRequest, sweepInvoices } from '../receiving/on-phone.ts';
import { saveStanding } from '../records/saved-nodes.ts';
import { payOutRefund } from '../refunds/publish.ts';
import type { Topic } from '../storage/changes.ts';
import { watch } from '../storage/watch.ts';
import { payDuePeriods } from '../subscriptions/subscriptions.ts';
import type { WholeWallet } from './context.ts';

/** `working` says that the job is past whatever last stopped it. */
type Job = (
  wallet: WholeWallet,
  session: HomeSession,
  signal: AbortSignal,
  working: () => void,
) => Promise<void>;

const FIRST_RETRY = 1000;
const LONGEST_RETRY = 60_000;

/** A channel's balance moves a moment after its payment does. */
const BALANCE_LAG = 500;

function whenever(
  topics: readonly Topic[],
  everyMs: number,
  work: (wallet: WholeWallet, session: HomeSession, signal: AbortSignal) => Promise<void>,
): Job {
  return (wallet, session, signal, working) =>
    watch<never>(wallet, { topics, everyMs, signal }, () => work(wallet, session, signal).then(working));
}

const JOBS: Readonly<Record<string, Job>> = {
  incoming: (wallet, session, signal, working) => follow(wallet, session, INCOMING, signal, working),
  outgoing: (wallet, session, signal, working) => follow(wallet, session, OUTGOING, signal, working),
  pending: followPending,
  balance: whenever(['activity'], 30_000, async (wallet, session, signal) => {
    await refreshBalance(wallet, session);
    await sleep(wallet.clock, BALANCE_LAG, signal);
    if (!signal.aborted) await refreshBalance(wallet, session);
  }),
  channels: whenever([], 25_000, async ({ db }, session) =>
    saveStanding(db, session.id, await session.standing({ fresh: true })),
  ),
  backup: whenever(['outbox'], 300_000, (wallet, session) => syncBackup(wallet, session)),
  delegation: whenever(['outbox'], 30_000, updateNode),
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
      await session.bookMerged();
      if (!signal.aborted) await job(wallet, session, signal, working);
    } catch (error) {
      if (signal.aborted) return;
      if (!isLinkDown(error)) home.problems.set(name, toFailure(error));
      changes.emit({ topic: 'status' });
      await sleep(clock, delay, signal);
      delay = Math.min(delay * 2, LONGEST_RETRY);
    }
  }
}

async function deliver(wallet: WholeWallet, session: HomeSession, delivery: Delivery): Promise<void> {
  const { invoice_request, invoice } = delivery.contents;
  if (!invoice_request) return invoice && payOutRefund(wallet, session, delivery);
  const answer = (): Promise<void> =>
    receiveRequest(wallet, session, { peerId: session.id, courier: session.courier }, delivery);
  // A payer may ask only once. Answering again is safe: the same request gets the same invoice.
  await answer().catch((error: unknown) => {
    if (!isLinkDown(error)) throw error;
    return answer();
  });
}

function offerToHooks(
  { onCustomMessage }: Pick<WholeWallet, 'onCustomMessage'>,
  { id: peerId, link }: HomeSession,
): (message: Message) => void {
  let open = 0;
  return (message) => {
    if (!isCustomType(message.type) || readFrame(REPLY_FRAMES, message) || open >= MOST_OPEN_MESSAGES) return;
    open++;
    void onCustomMessage
      .decide({ ...message, peerId })
      .then((decision) => decision?.reply && link.send(decision.reply))
      .catch(() => undefined)
      .finally(() => open--);
  };
}

export function startSession(wallet: WholeWallet, node: HomeAccess, padTraffic: boolean): HomeSession {
  const { signer, home, changes } = wallet;
  const identity = runeServes(node.rune, signer) ? signer : node.device;
  const linked = openSession({
    ...{ node, padTraffic, identity, network: signer.network, platform: wallet },
    onDelivery: (delivery) => deliver(wallet, session, delivery),
  });
  const session: HomeSession = {
    ...linked,
    introducers: new Map(),
    janitor: new Janitor({ rpc: linked.rpc, walletTag: wallet.tag }),
    bookMerged: backupGate(wallet, linked),
  };
  let online = new AbortController();
  session.link.onMessage(offerToHooks(wallet, session));
  session.link.onStatus(({ state }) => {
    online.abort();
    home.problems.clear();
    changes.emit({ topic: 'status' });
    if (state !== 'online') return;
    online = new AbortController();
    const { signal } = online;
    // After the other listeners, which forget what they knew of the last connection.
    queueMicrotask(() => {
      for (const [name, job] of Object.entries(JOBS)) void keepRunning(wallet, session, name, job, signal);
    });
  });
  return session;
}
