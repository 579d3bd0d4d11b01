// The node's operator can disable an offer that the node holds, and nothing tells the wallet. So it asks.
import { hasCode } from '../../errors.ts';
import { knownFields } from '../../node/rpc.ts';
import type { Session } from '../../reach/session.ts';
import { NODE_HELD, OFFERS } from '../records/offer-book.ts';
import { ONLY, type Database, type Table } from '../storage/database.ts';
import type { Delegator } from './context.ts';

/** A book from before `NODE_HELD` is searched once. */
const IS_LISTED: Table<true> = { name: 'meta', prefix: 'nodeHeldListed' };

async function listNodeHeld(db: Database): Promise<void> {
  for await (const { value } of db.scan(OFFERS))
    if (value.kind === 'node') await db.put(NODE_HELD, value.id, { id: value.id });
  await db.put(IS_LISTED, ONLY, true);
}

/** A rune from an earlier release may not ask, and the book's word then stands. */
export function readNodeSwitches(
  { db, delegationTurns }: Pick<Delegator, 'db' | 'delegationTurns'>,
  { id: homeId, rpc }: Pick<Session, 'id' | 'rpc'>,
): Promise<void> {
  async function read({ id, off }: { readonly id: string; readonly off?: true }): Promise<void> {
    const record = await db.get(OFFERS, id);
    if (record?.homeId !== homeId || record.state.status !== 'active' || record.spent) return;
    const { offers } = await rpc.call('listoffers', { offer_id: id }, knownFields('listoffers'));
    const isOff = offers[0]?.active ? undefined : true;
    if (isOff !== off) await db.put(NODE_HELD, id, { id, off: isOff });
  }

  // In turn with the changes that go to the node, so that an answer cannot overtake a resume.
  return delegationTurns(async () => {
    if (!(await db.get(IS_LISTED))) await listNodeHeld(db);
    await Promise.all((await db.all(NODE_HELD)).map(read)).catch((error: unknown) => {
      if (!hasCode(error, 'RuneRefused')) throw error;
    });
  });
}
