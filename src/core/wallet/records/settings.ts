import * as v from 'valibot';
import { LIMIT_NAMES, limitsOf, mergeLimits, sameLimits, type DatedLimits } from '../../spending/limits.ts';
import { WalletError } from '../../wallet-errors.ts';
import { ONLY, type Reading, type Table } from '../storage/database.ts';
import type { Stored } from '../storage/watch.ts';

const limit = v.optional(v.pipe(v.bigint(), v.minValue(0n)));

const settingsSchema = v.strictObject({
  /** A DNS-over-HTTPS address. Names cannot be paid until one is chosen, since it sees each look-up. */
  resolverUrl: v.optional(v.pipe(v.string(), v.url(), v.regex(/^https?:/i))),
  /** Hides the sizes of messages from whoever watches the line. It applies from the next connection. */
  padTraffic: v.optional(v.boolean()),
  /** Payments above these, fee limit included, are refused. They hold for every device on the node. */
  paymentLimitMsat: limit,
  dailyLimitMsat: limit,
});

export type Settings = v.InferOutput<typeof settingsSchema>;

const SETTINGS: Table<Settings> = { name: 'meta', prefix: 'settings', topic: 'settings' };

/** When each limit was last changed, so that the latest change on any device wins. */
const LIMIT_DATES: Table<DatedLimits> = { name: 'meta', prefix: 'limitDates', topic: 'outbox' };

export async function readSettings({ db }: { readonly db: Reading }): Promise<Settings> {
  return (await db.get(SETTINGS)) ?? {};
}

/** Changes the settings that are named. `undefined` clears one. */
export async function updateSettings(
  { db, clock }: Pick<Stored, 'db' | 'clock'>,
  changes: Settings,
): Promise<Settings> {
  const [issue] = v.safeParse(settingsSchema, changes).issues ?? [];
  if (issue) {
    const field = v.getDotPath(issue) ?? 'settings';
    throw new WalletError('InvalidInput', `The setting ${field} is not valid. ${issue.message}.`, {
      details: { field },
    });
  }
  return db.transact(async (tx) => {
    const settings = { ...(await readSettings({ db: tx })), ...changes };
    const limits = await ownLimits(tx);
    const changed = LIMIT_NAMES.filter((name) => name in changes && changes[name] !== limits[name]?.msat);
    for (const name of changed)
      limits[name] = {
        msat: changes[name],
        changedAt: Math.max(clock.now(), (limits[name]?.changedAt ?? 0) + 1),
      };
    if (changed.length > 0) tx.put(LIMIT_DATES, ONLY, limits);
    tx.put(SETTINGS, ONLY, settings);
    return settings;
  });
}

/** A limit that an earlier version stored has no date, and so yields to any later change. */
export async function ownLimits(db: Reading): Promise<DatedLimits> {
  const [settings, dated] = [await readSettings({ db }), (await db.get(LIMIT_DATES)) ?? {}];
  for (const name of LIMIT_NAMES)
    if (settings[name] !== undefined) dated[name] ??= { msat: settings[name], changedAt: 0 };
  return dated;
}

export function adoptLimits({ db }: Pick<Stored, 'db'>, theirs: DatedLimits): Promise<void> {
  return db.transact(async (tx) => {
    const ours = await ownLimits(tx);
    const merged = mergeLimits(ours, theirs);
    if (sameLimits(merged, ours)) return;
    tx.put(LIMIT_DATES, ONLY, merged);
    tx.put(SETTINGS, ONLY, { ...(await readSettings({ db: tx })), ...limitsOf(merged) });
  });
}
