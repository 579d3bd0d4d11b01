// Knowing whether a plugin on the node answers for this wallet.
import { onAbort } from '../../abort.ts';
import { readPluginMark, writePluginMark } from '../../answer/plugin-mark.ts';
import { hasOwnHooks } from '../../answer/policies.ts';
import { STARTED_TYPE } from '../../answer/relay.ts';
import { hasCode } from '../../errors.ts';
import { RpcError } from '../../node/errors.ts';
import { DELEGATION_VERSION, LONGEST_WAIT } from '../../node/methods/delegate.ts';
import type { Reply, Request } from '../../node/methods/index.ts';
import type { CallOptions } from '../../node/rpc.ts';
import { sleep } from '../../time.ts';
import { toHex } from '../../wire/bytes.ts';
import type { HomeSession } from '../home/home.ts';
import { OFFERS } from '../records/offer-book.ts';
import { knownStatus, PLUGINS, type PluginState, type PluginStatus } from '../records/plugin-state.ts';
import { savedHome } from '../records/saved-nodes.ts';
import { markAll, NODE_OUTBOX } from '../storage/outbox.ts';
import type { Delegator } from './context.ts';

export type PluginReply = Reply<'tender-delegate'>;

/** Core Lightning's number for a call whose plugin ended before it answered. */
const PLUGIN_TERMINATED = -4;

/** A plugin that takes longer than this to say that it runs would keep a payer waiting too. */
const ANSWER_DEADLINE = 10_000;

/** A plugin that has stopped is often back in a moment, and tells only the devices that it knows. */
const FIRST_PAUSE = 1000;

/** For a plugin that has stopped or cannot hold a call open, and for a node that has none. */
const LONGEST_PAUSE = { known: 30_000, absent: 120_000 };

const BACKUP_LAG = 3000;

/** Undefined if no plugin runs. */
export async function tellPlugin(
  { tag, signer, onRequest }: Pick<Delegator, 'tag' | 'signer' | 'onRequest'>,
  session: HomeSession,
  news: Partial<Request<'tender-delegate'>>,
  options?: CallOptions,
): Promise<PluginReply | undefined> {
  const device = {
    id: toHex(session.ownId),
    wallet_id: toHex(signer.nodeId),
    hooks: hasOwnHooks(onRequest),
  };
  try {
    const request = { version: DELEGATION_VERSION, wallet: tag, offers: [], device, ...news };
    return await session.rpc.call('tender-delegate', request, options);
  } catch (error) {
    const ended = error instanceof RpcError && error.rpcCode === PLUGIN_TERMINATED;
    const onlyAsking = !news.offers && !news.turn;
    if (ended || hasCode(error, 'UnknownMethod') || (onlyAsking && hasCode(error, 'RuneRefused', 'NoReply')))
      return undefined;
    throw error;
  }
}

/** Asks the node when there is a link, and otherwise gives what was last known. */
export async function pluginStatus(wallet: Delegator): Promise<PluginStatus> {
  const session = wallet.home.current;
  if (session?.link.status().state === 'online')
    return (await wallet.delegationTurns(() => checkPlugin(wallet, session))).status;
  const home = await savedHome(wallet.db);
  return knownStatus(home && (await wallet.db.get(PLUGINS, home.nodeId)));
}

export interface Checked {
  readonly status: PluginStatus;
  readonly reply?: PluginReply;
}

/** To be called in turn. `adopt` begins to use a plugin that has none of this wallet's offers. */
export async function checkPlugin(wallet: Delegator, session: HomeSession, adopt = false): Promise<Checked> {
  const reply = await tellPlugin(wallet, session, adopt ? { turn: 'on' } : {}, {
    timeoutMs: ANSWER_DEADLINE,
  });
  const known = await wallet.db.get(PLUGINS, session.id);
  // A plugin that knows this wallet from another device must hear of revocations from this one too.
  const inUse = reply && !reply.off && (known !== undefined || reply.instance !== '' || adopt);
  const now = reply
    ? inUse && (await whileRunning(wallet, session, known, reply))
    : await whileStopped(wallet, session, known);
  await savePlugin(wallet, session, known, now || undefined);
  session.seat.heardOfPlugin();
  return { status: reply && !now ? 'available' : knownStatus(now || undefined), reply };
}

async function whileRunning(
  { db, tag }: Delegator,
  { rpc }: HomeSession,
  known: PluginState | undefined,
  { instance, features }: PluginReply,
): Promise<PluginState> {
  const isSame = known?.instance === instance && String(known.features) === String(features);
  if (isSame) return { ...known, running: true, unreached: undefined };
  if (!features) await writePluginMark(rpc, tag, 'unaware').catch(unlessForbidden);
  await markAll(db, NODE_OUTBOX, 'offer', OFFERS);
  return { instance, running: true, features, isNew: true };
}

/** It may start again with the keys that it has, so the node's note counts, whatever this device remembers. */
async function whileStopped(
  { tag }: Delegator,
  { rpc }: HomeSession,
  known: PluginState | undefined,
): Promise<PluginState | undefined> {
  const mark = await readPluginMark(rpc, tag).catch(unlessForbidden);
  return mark === 'off' || !(known ?? mark) ? undefined : { instance: '', ...known, running: false };
}

function unlessForbidden(error: unknown): undefined {
  if (!hasCode(error, 'RuneRefused')) throw error;
  return undefined;
}

export async function savePlugin(
  { db, changes }: Pick<Delegator, 'db' | 'changes'>,
  { id, seat }: HomeSession,
  before: PluginState | undefined,
  after: PluginState | undefined,
): Promise<void> {
  if (JSON.stringify(before) === JSON.stringify(after)) return;
  await db.transact(async (tx) => (after ? tx.put(PLUGINS, id, after) : tx.delete(PLUGINS, id)));
  seat.stir();
  for (const topic of ['status', 'outbox'] as const) changes.emit({ topic });
}

/** For a paired device whose dial has failed: it reaches the node through the companion, which may have stopped. */
export function doubtPlugin({ db }: Pick<Delegator, 'db'>, homeId: string): Promise<void> {
  return db.transact(async (tx) => {
    const known = await tx.get(PLUGINS, homeId);
    if (known?.running && !known.unreached) tx.put(PLUGINS, homeId, { ...known, unreached: true });
  });
}

/** Keeps what is known of the plugin current. */
export async function followPlugin(
  wallet: Delegator,
  session: HomeSession,
  signal: AbortSignal,
  working: () => void,
): Promise<void> {
  let pause = FIRST_PAUSE;
  while (!signal.aborted) {
    const stirred = new AbortController();
    const stir = (): void => stirred.abort();
    const stops = [
      onAbort(signal, stir),
      wallet.onRequest.onChange(stir),
      session.link.onMessage(({ type }) => type === STARTED_TYPE && stir()),
    ];
    try {
      const { status, reply } = await wallet.delegationTurns(() => checkPlugin(wallet, session));
      working();
      const longest = LONGEST_PAUSE[status === 'absent' ? status : 'known'];
      if (reply?.revision !== undefined) await untilNews(wallet, session, reply.revision, stirred.signal);
      else await sleep(wallet.clock, status === 'stopped' ? pause : longest, stirred.signal);
      pause = status === 'stopped' ? Math.min(pause * 1.5, longest) : FIRST_PAUSE;
    } finally {
      stops.forEach((stop) => stop());
    }
  }
}

async function untilNews(
  wallet: Delegator,
  session: HomeSession,
  wait: string,
  signal: AbortSignal,
): Promise<void> {
  const options = { signal, timeoutMs: LONGEST_WAIT + ANSWER_DEADLINE };
  try {
    let reply: PluginReply | undefined;
    do reply = await tellPlugin(wallet, session, { wait }, options);
    while (reply?.revision === wait);
    if (reply) heedNews(wallet, session);
  } catch (error) {
    if (!signal.aborted) throw error;
  }
}

/** A change reaches the plugin and the backup side by side, so the backup is read now and a little later. */
function heedNews({ changes, clock }: Pick<Delegator, 'changes' | 'clock'>, { ended }: HomeSession): void {
  changes.emit({ topic: 'outbox' });
  void sleep(clock, BACKUP_LAG, ended).then(() => ended.aborted || changes.emit({ topic: 'outbox' }));
}
