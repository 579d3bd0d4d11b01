import { hasCode } from '../../errors.ts';
import { keptFor, type WalletContext } from '../context.ts';
import type { Session } from '../home/session.ts';
import { fetchBackup } from './on-node.ts';

const fetched = keptFor<Session, { done?: Promise<unknown> }>((session) => {
  const state: { done?: Promise<unknown> } = {};
  // While the link was down, another device may have had it.
  session.link.onStatus(({ state: link }) => link !== 'online' && (state.done = undefined));
  return state;
});

/**
 * Resolves once this connection's backup is merged, or is known to be out of reach for good: then the
 * wallet goes on with what it has. It rejects if that is not known yet.
 */
export async function bookMerged(wallet: WalletContext, session: Session): Promise<void> {
  const state = fetched(session);
  if (session.link.status().state !== 'online') await session.link.ready();
  await (state.done ??= fetchBackup(wallet, session).catch((error: unknown) => {
    if (hasCode(error, 'RuneRefused', 'UnknownMethod', 'DamagedBackup', 'ForeignBackup')) return;
    state.done = undefined;
    throw error;
  }));
}
