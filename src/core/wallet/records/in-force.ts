// Whether those who answer for an offer have its latest state.
import type { Reading } from '../storage/database.ts';
import { NODE_OUTBOX } from '../storage/outbox.ts';
import { RESUMED } from './offer-book.ts';
import type { OfferRecord } from './offer.ts';
import { KEPT_ENDS, PLUGINS } from './plugin-state.ts';

export interface InForce {
  readonly awaitingNode: boolean;
  /** Something on the node answers it as it stands, with no device open. */
  readonly always: boolean;
  /** The node still has its own offer disabled, and no device can answer in its place. */
  readonly stillOff?: boolean;
}

/** Only a pause, a resumption or a revocation can be behind on another device. */
export const wasChanged = ({ stateChangedAt }: OfferRecord): boolean => stateChangedAt > 0;

export async function inForceOf(db: Reading, record: OfferRecord): Promise<InForce> {
  const { id, kind, state } = record;
  const unconfirmed = (await db.get(NODE_OUTBOX, id)) !== undefined;
  if (kind === 'node') {
    const endIsKept = state.status === 'revoked' && (await db.get(KEPT_ENDS, id)) === state.until;
    const wasOff = wasChanged(record) || (await db.get(RESUMED, id)) !== undefined;
    const stillOff = unconfirmed && state.status === 'active' && wasOff;
    return { awaitingNode: unconfirmed && !endIsKept, always: true, stillOff };
  }
  const plugin = record.introducer ? undefined : await db.get(PLUGINS, record.route.at(-1));
  return {
    awaitingNode: unconfirmed && (plugin !== undefined || wasChanged(record)),
    always: plugin !== undefined && plugin.running && !plugin.unreached && !unconfirmed,
  };
}
