// Keeping the node in step with the book: the plugin, and the offers that the node holds itself.
import { readPluginMark, writePluginMark } from '../../answer/plugin-mark.ts';
import { sha256 } from '../../crypto/hashes.ts';
import { WalletError } from '../../wallet-errors.ts';
import { toHex } from '../../wire/bytes.ts';
import type { HomeSession } from '../home/home.ts';
import { defaultOffer } from '../offers/default-offer.ts';
import { applyToNode } from '../offers/node-held.ts';
import { currentTill, type Till } from '../offers/till.ts';
import { isInDoubt } from '../records/backup-state.ts';
import { inForceOf, wasChanged } from '../records/in-force.ts';
import { isSilentForGood, OFFERS } from '../records/offer-book.ts';
import type { OfferRecord } from '../records/offer.ts';
import { hasFeature, KEPT_ENDS, PLUGINS } from '../records/plugin-state.ts';
import { savedHome } from '../records/saved-nodes.ts';
import { BACKUP_OUTBOX, confirmMarks, NODE_OUTBOX, type Mark } from '../storage/outbox.ts';
import type { Delegator } from './context.ts';
import { delegationOf, delegationOfTill, isForPlugin, type Delegation } from './entries.ts';
import { checkPlugin, savePlugin, tellPlugin, type Checked } from './plugin-status.ts';

export { pluginStatus } from './plugin-status.ts';
export type { PluginStatus } from '../records/plugin-state.ts';

interface Pending {
  readonly mark: Mark;
  readonly record: OfferRecord;
}

const MOST_IN_A_CALL = 40;

/** Hands the offers to the plugin. From then on, new offers and changes follow by themselves, from every device. */
export async function delegateOffers(wallet: Delegator): Promise<{ readonly offers: number }> {
  const session = await wallet.home.online();
  await session.bookMerged();
  await defaultOffer(wallet);
  if ((await wallet.delegationTurns(() => checkPlugin(wallet, session, true))).status !== 'active') {
    throw new WalletError(
      'NoPlugin',
      'tender-plugin is not running on your node, or the rune does not allow tender-delegate.',
    );
  }
  await updateNode(wallet, session);
  await session.seat.settled();
  let offers = 0;
  for await (const { value: record } of wallet.db.scan(OFFERS)) {
    const isLive = isForPlugin(record, session.id) && record.state.status === 'active' && !record.spent;
    if (isLive && (await inForceOf(wallet.db, record)).always) offers++;
  }
  return { offers };
}

/** Has the plugin drop this wallet's keys, now or when it next starts. Offers are then paid only while a device is open. */
export async function undelegateOffers(wallet: Delegator): Promise<void> {
  const session = await wallet.home.online();
  await wallet.delegationTurns(async () => {
    const { status, reply } = await checkPlugin(wallet, session);
    if (status === 'absent' || status === 'available') return;
    if (reply ? !reply.features : (await readPluginMark(session.rpc, wallet.tag)) !== 'on') {
      throw new WalletError(
        'NoPlugin',
        'The plugin on your node is too old to give keys back. Run `tender companion` there, and try again.',
      );
    }
    // The note comes first, for a plugin that starts between the two.
    await writePluginMark(session.rpc, wallet.tag, 'off');
    await tellPlugin(wallet, session, { turn: 'off' });
    await checkPlugin(wallet, session);
  });
  await session.seat.settled();
}

/** As `updateNode`, but with no call while there is nothing to send. */
export async function sendChanges(wallet: Delegator, session: HomeSession): Promise<void> {
  const unsent = await wallet.db.scan(NODE_OUTBOX, { batch: 1 }).next();
  if (!unsent.done || (await unsentTill(wallet, session))) await updateNode(wallet, session);
}

/** Sends what the node has not yet confirmed. */
export function updateNode(wallet: Delegator, session: HomeSession): Promise<void> {
  return wallet.delegationTurns(async () => {
    const { db } = wallet;
    const plugin = await checkPlugin(wallet, session);
    const known = await db.get(PLUGINS, session.id);
    if (known?.running && known.isNew) {
      await session.rereadBook();
      await savePlugin(wallet, session, known, { ...known, isNew: undefined });
    }
    const [forPlugin, forNobody]: [Pending[], Pending[]] = [[], []];
    for await (const { value: mark } of db.scan(NODE_OUTBOX)) {
      const pending = { mark, record: (await db.get(OFFERS, mark.id))! };
      const { record } = pending;
      if (record.kind === 'node') {
        if (record.homeId === session.id) await updateNodeOffer(wallet, session, plugin, pending);
      } else if (isForPlugin(record, session.id) && plugin.status === 'active') {
        // What the backup cannot vouch for may have been revoked on another device.
        if (record.state.status === 'active' && (await isInDoubt(db, record.id))) continue;
        if (forPlugin.push(pending) === MOST_IN_A_CALL) await sendBatch(wallet, session, forPlugin.splice(0));
      } else if (record.introducer || !(await db.get(PLUGINS, record.route.at(-1)))) {
        if (forNobody.push(pending) === MOST_IN_A_CALL) await confirm(wallet, session, forNobody.splice(0));
      }
    }
    await sendBatch(wallet, session, forPlugin);
    await confirm(wallet, session, forNobody);
    const till = await unsentTill(wallet, session);
    if (till) await hand(wallet, session, [await delegationOfTill(wallet, till)], toHex(till.pathKey));
  });
}

async function unsentTill(wallet: Delegator, { id }: HomeSession): Promise<Till | undefined> {
  const plugin = await wallet.db.get(PLUGINS, id);
  if (!plugin?.running || !hasFeature(plugin, 'sales') || (await savedHome(wallet.db))?.nodeId !== id)
    return undefined;
  const till = await currentTill(wallet);
  return toHex(till.pathKey) === plugin.till ? undefined : till;
}

/** During a grace period the plugin keeps the time. The mark stays, so that this device sees to it as well. */
async function updateNodeOffer(
  wallet: Delegator,
  session: HomeSession,
  { reply }: Checked,
  pending: Pending,
): Promise<void> {
  const { db } = wallet;
  const { id, state } = pending.record;
  if (await applyToNode(wallet, session.rpc, pending.record)) return confirm(wallet, session, [pending]);
  if (state.status !== 'revoked') return;
  const ends = [{ offer_id: id, until: state.until }];
  const kept =
    hasFeature(reply, 'ends') && (await tellPlugin(wallet, session, { ends })) ? state.until : undefined;
  if (kept === (await db.get(KEPT_ENDS, id))) return;
  await db.transact(async (tx) => (kept ? tx.put(KEPT_ENDS, id, kept) : tx.delete(KEPT_ENDS, id)));
}

/** A device that answers reads the backup first, so a change is in force only once that has it too. */
async function confirm(
  { db, changes, home }: Pick<Delegator, 'db' | 'changes' | 'home'>,
  { janitor, handed }: HomeSession,
  sent: readonly Pending[],
): Promise<void> {
  const backupIsForbidden = home.problems.get('backup')?.code === 'RuneRefused';
  const [marks, dead]: [Mark[], string[]] = [[], []];
  for (const { mark, record } of sent) {
    // The node holds its own offers' state, but a device that missed a revocation could switch one on again.
    const isShared = record.kind !== 'node' || record.state.status === 'revoked';
    const needsBackup = isShared && wasChanged(record) && !backupIsForbidden;
    if (needsBackup && (await db.get(BACKUP_OUTBOX, record.id))) continue;
    marks.push(mark);
    handed.delete(record.id);
    if (record.kind !== 'node' && isSilentForGood(record)) dead.push(record.id);
  }
  if (marks.length === 0) return;
  await janitor.withdraw(dead);
  await confirmMarks(db, NODE_OUTBOX, marks);
  changes.emit({ topic: 'offers' });
  if (!home.current || !sent.some(({ record }) => wasChanged(record))) return;
  home.current.seat.hasNews = true;
  home.current.seat.stir();
}

/**
 * The plugin is told each thing once. It wakes every device at a change, so two whose records differ, and whose
 * marks a damaged backup holds up, would otherwise overwrite each other without end.
 */
async function sendBatch(wallet: Delegator, session: HomeSession, batch: readonly Pending[]): Promise<void> {
  if (batch.length === 0) return;
  const { instance = '' } = (await wallet.db.get(PLUGINS, session.id)) ?? {};
  const entries = await Promise.all(
    batch.map(async ({ record }) => {
      const offer = await delegationOf(wallet, record);
      return { id: record.id, offer, hash: toHex(sha256(instance, JSON.stringify(offer))) };
    }),
  );
  const news = entries.filter(({ id, hash }) => session.handed.get(id) !== hash).map(({ offer }) => offer);
  if (news.length > 0 && !(await hand(wallet, session, news))) return;
  for (const { id, hash } of entries) session.handed.set(id, hash);
  await confirm(wallet, session, batch);
}

/** False if the plugin has stopped or was turned off meanwhile. */
async function hand(
  wallet: Delegator,
  session: HomeSession,
  offers: Delegation[],
  till?: string,
): Promise<boolean> {
  const [reply, known] = [
    await tellPlugin(wallet, session, { offers }),
    await wallet.db.get(PLUGINS, session.id),
  ];
  if (!reply || reply.off || !known) return false;
  // A first call gives the plugin's instance. Any other change of it is for the next check to notice.
  const instance = known.instance || reply.instance;
  await savePlugin(wallet, session, known, { ...known, instance, till: till ?? known.till });
  return true;
}
