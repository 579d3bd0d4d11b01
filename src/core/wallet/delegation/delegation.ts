// Keeping the node in step with the book: the plugin, which gets each offer's one blinded key, and node-held offers.
import { isInForce } from '../../answer/offer-state.ts';
import { hasCode } from '../../errors.ts';
import type { Request } from '../../node/methods/index.ts';
import type { Session } from '../../reach/session.ts';
import { WalletError } from '../../wallet-errors.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { defaultOffer } from '../offers/create.ts';
import { applyToNode } from '../offers/node-held.ts';
import { OFFERS } from '../records/offer-book.ts';
import type { OfferRecord } from '../records/offer.ts';
import { PLUGINS } from '../records/plugin-state.ts';
import { savedHome } from '../records/saved-nodes.ts';
import { confirmMarks, markAll, NODE_OUTBOX, type Mark } from '../storage/outbox.ts';
import type { Delegator } from './context.ts';

/** `available`: it runs, and has none of this wallet's offers. `stopped`: it has them, and does not run. */
export type PluginStatus = 'absent' | 'available' | 'active' | 'stopped';

export type Delegation = Request<'tender-delegate'>['offers'][number];

export const DELEGATION_VERSION = 1;

const MOST_IN_A_CALL = 40;

/** The plugin's instance for this wallet: empty if it has none, undefined if no plugin runs. */
async function tellPlugin(
  { tag }: Pick<Delegator, 'tag'>,
  { rpc }: Session,
  offers: Delegation[],
): Promise<string | undefined> {
  try {
    return (await rpc.call('tender-delegate', { version: DELEGATION_VERSION, wallet: tag, offers })).instance;
  } catch (error) {
    if (hasCode(error, 'UnknownMethod') || (offers.length === 0 && hasCode(error, 'RuneRefused')))
      return undefined;
    throw error;
  }
}

/** Asks the node when there is a link, and otherwise gives what was last known. */
export async function pluginStatus(wallet: Delegator): Promise<PluginStatus> {
  const session = wallet.home.current;
  if (session?.link.status().state === 'online')
    return wallet.delegationTurns(() => checkPlugin(wallet, session));
  const home = await savedHome(wallet.db);
  const known = home && (await wallet.db.get(PLUGINS, home.nodeId));
  return known ? (known.running ? 'active' : 'stopped') : 'absent';
}

async function checkPlugin(wallet: Delegator, session: Session, adopt = false): Promise<PluginStatus> {
  const { db } = wallet;
  const [known, instance] = [await db.get(PLUGINS, session.id), await tellPlugin(wallet, session, [])];
  if (instance === undefined) {
    if (known?.running) await db.put(PLUGINS, session.id, { ...known, running: false });
    return known ? 'stopped' : 'absent';
  }
  // A plugin that knows this wallet from another device must hear of revocations from this one too.
  if (!known && instance === '' && !adopt) return 'available';
  if (known?.instance !== instance) await markAll(db, NODE_OUTBOX, 'offer', OFFERS);
  if (known?.instance !== instance || !known.running)
    await db.put(PLUGINS, session.id, { instance, running: true });
  return 'active';
}

/** Hands the offers to the plugin. From then on, new offers and changes follow by themselves. */
export async function delegateOffers(wallet: Delegator): Promise<{ readonly offers: number }> {
  const session = await wallet.home.online();
  await defaultOffer(wallet);
  if ((await wallet.delegationTurns(() => checkPlugin(wallet, session, true))) !== 'active') {
    throw new WalletError(
      'NoPlugin',
      'tender-plugin is not running on your node, or the rune does not allow tender-delegate.',
    );
  }
  await updateNode(wallet, session);
  let offers = 0;
  for await (const { value: record } of wallet.db.scan(OFFERS)) {
    if (isForPlugin(record, session) && record.state.status === 'active' && !record.spent) offers++;
  }
  return { offers };
}

const isForPlugin = (record: OfferRecord, { id }: Session): boolean =>
  record.kind !== 'node' &&
  !record.introducer &&
  record.route.at(-1) === id &&
  record.state.status !== 'found';

/** Sends what the node has not yet confirmed. */
export function updateNode(wallet: Delegator, session: Session): Promise<void> {
  return wallet.delegationTurns(async () => {
    const { db, clock } = wallet;
    const plugin = await checkPlugin(wallet, session);
    let batch: { mark: Mark; record: OfferRecord }[] = [];
    const flush = async (): Promise<void> => {
      if (batch.length > 0) await sendBatch(wallet, session, batch);
      batch = [];
    };
    for await (const { value: mark } of db.scan(NODE_OUTBOX)) {
      const record = (await db.get(OFFERS, mark.id))!;
      if (record.kind === 'node') {
        if (record.homeId === session.id && (await applyToNode(session.rpc, record, clock.now())))
          await confirm(wallet, [mark]);
      } else if (isForPlugin(record, session) && plugin === 'active') {
        if (batch.push({ mark, record }) === MOST_IN_A_CALL) await flush();
      } else if (record.introducer || !(await db.get(PLUGINS, record.route.at(-1))))
        await confirm(wallet, [mark]);
    }
    await flush();
  });
}

async function confirm(
  { db, changes }: Pick<Delegator, 'db' | 'changes'>,
  marks: readonly Mark[],
): Promise<void> {
  await confirmMarks(db, NODE_OUTBOX, marks);
  changes.emit({ topic: 'offers' });
}

async function sendBatch(
  wallet: Delegator,
  session: Session,
  batch: readonly { mark: Mark; record: OfferRecord }[],
): Promise<void> {
  const instance = await tellPlugin(
    wallet,
    session,
    await Promise.all(batch.map(({ record }) => delegationOf(wallet, record))),
  );
  if (instance === undefined) return;
  // A first call gives the plugin's instance. Any other change of it is for the next check to notice.
  if ((await wallet.db.get(PLUGINS, session.id))?.instance === '')
    await wallet.db.put(PLUGINS, session.id, { instance, running: true });
  await confirm(
    wallet,
    batch.map(({ mark }) => mark),
  );
}

async function delegationOf(
  { signer, clock }: Pick<Delegator, 'signer' | 'clock'>,
  record: OfferRecord,
): Promise<Delegation> {
  const { state, spent } = record;
  const path_key = record.pathKey!;
  if (!isInForce(state, clock.now())) return { path_key, state: 'revoked', until: 0 };
  const key = {
    path_key,
    forms: [...record.forms],
    spent,
    secret: toHex(await signer.exportOfferKey(fromHex(path_key))),
  };
  if (state.status === 'revoked') return { ...key, state: 'revoked', until: state.until };
  return { ...key, state: state.status === 'paused' ? 'paused' : 'active' };
}
