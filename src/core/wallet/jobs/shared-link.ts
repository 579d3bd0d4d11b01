// For a rune that is tied to the wallet's id. The device then has one link for everything, and while it
// holds that link, no request reaches the plugin or another device.
import { hasCode } from '../../errors.ts';
import { syncBackup } from '../backup/on-node.ts';
import { updateNode } from '../delegation/delegation.ts';
import type { HomeSession } from '../home/home.ts';
import { pluginCovers } from '../receiving/answering-link.ts';
import { BACKUP_OUTBOX, NODE_OUTBOX } from '../storage/outbox.ts';
import { watch } from '../storage/watch.ts';
import type { WholeWallet } from './context.ts';

/** The other device backs off further at each eviction, so this many outlast it by half a minute. */
const MOST_RETURNS = 8;

/** Hangs up while the page is hidden and a plugin can answer, once the node has every change. */
export async function restWhenHidden(
  wallet: WholeWallet,
  session: HomeSession,
  signal: AbortSignal,
): Promise<void> {
  const shouldRest = async (): Promise<boolean> => !session.ownLink && (await pluginCovers(wallet, session));
  await watch<never>(wallet, { topics: ['status'], everyMs: 600_000, signal }, async () => {
    if (!(await shouldRest())) return;
    if (await hasUnsent(wallet)) {
      await syncBackup(wallet, session).catch((error: unknown) => {
        if (!hasCode(error, 'RuneRefused', 'DamagedBackup', 'ForeignBackup')) throw error;
      });
      await updateNode(wallet, session);
    }
    if (!signal.aborted && (await shouldRest())) session.link.rest();
  });
}

async function hasUnsent({ db }: Pick<WholeWallet, 'db'>): Promise<boolean> {
  for (const outbox of [NODE_OUTBOX, BACKUP_OUTBOX])
    if (!(await db.scan(outbox, { batch: 1 }).next()).done) return true;
  return false;
}

/** A device that is thrown out by another comes straight back while it has changes to upload. */
export function insistWhileUnsent(wallet: WholeWallet, { link, ended }: HomeSession): void {
  let returns = 0;
  let wasEvicted = false;
  let wasOnline = false;
  async function consider(): Promise<void> {
    if (!wasEvicted) return;
    if (!(await hasUnsent(wallet))) returns = 0;
    else if (wasEvicted && returns++ < MOST_RETURNS) link.wake();
  }
  link.onStatus(({ state }) => {
    wasEvicted = wasOnline && state === 'waiting';
    wasOnline = state === 'online';
    consider().catch(() => undefined);
  });
  const stop = wallet.changes.subscribe(
    ({ topic }) => topic === 'outbox' && void consider().catch(() => undefined),
  );
  ended.addEventListener('abort', stop);
}
