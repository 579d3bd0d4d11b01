import * as v from 'valibot';
import { WalletError } from '../../wallet-errors.ts';
import { ONLY, type Reading, type Table } from '../storage/database.ts';
import type { Stored } from '../storage/watch.ts';

const limit = v.optional(v.pipe(v.bigint(), v.minValue(0n)));

const settingsSchema = v.strictObject({
  /** A DNS-over-HTTPS address. Names cannot be paid until one is chosen, since it sees each look-up. */
  resolverUrl: v.optional(v.pipe(v.string(), v.url(), v.regex(/^https?:/i))),
  /** Hides the sizes of messages from whoever watches the line. It applies from the next connection. */
  padTraffic: v.optional(v.boolean()),
  /** Payments above these, fee limit included, are refused. */
  paymentLimitMsat: limit,
  dailyLimitMsat: limit,
});

export type Settings = v.InferOutput<typeof settingsSchema>;

const SETTINGS: Table<Settings> = { name: 'meta', prefix: 'settings', topic: 'settings' };

export async function readSettings({ db }: { readonly db: Reading }): Promise<Settings> {
  return (await db.get(SETTINGS)) ?? {};
}

/** Changes the settings that are named. `undefined` clears one. */
export async function updateSettings({ db }: Pick<Stored, 'db'>, changes: Settings): Promise<Settings> {
  const [issue] = v.safeParse(settingsSchema, changes).issues ?? [];
  if (issue) {
    const field = v.getDotPath(issue) ?? 'settings';
    throw new WalletError('InvalidInput', `The setting ${field} is not valid. ${issue.message}.`, {
      details: { field },
    });
  }
  return db.transact(async (tx) => {
    const settings = { ...(await readSettings({ db: tx })), ...changes };
    tx.put(SETTINGS, ONLY, settings);
    return settings;
  });
}
