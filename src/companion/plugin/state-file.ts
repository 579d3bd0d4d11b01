// Where the plugin keeps what wallets have handed to it: files that only the node's user can read, not
// the datastore, which any rune with `listdatastore` could list. New offers of a large book are appended
// to a second file. Every other change rewrites the first, so that it alone holds each revocation.
import { open, rm } from 'node:fs/promises';
import * as v from 'valibot';
import { TenderError } from '../../core/errors.ts';
import { delegationSchema, deviceSchema, offerEndSchema } from '../../core/node/methods/delegate.ts';
import { readIfPresent, writePrivateFile } from '../../host/private-file.ts';

export type Entry = v.InferOutput<typeof delegationSchema>;
export type Device = v.InferOutput<typeof deviceSchema>;
export type OfferEnd = v.InferOutput<typeof offerEndSchema>;

export interface HeldWallet {
  /** Empty while the wallet has turned the plugin off. */
  readonly instance: string;
  /** By path key. */
  readonly offers: ReadonlyMap<string, Entry>;
  /** The one that came last is first. */
  readonly devices: readonly Device[];
}

export interface State {
  /** By tag. */
  readonly wallets: ReadonlyMap<string, HeldWallet>;
  readonly ends: readonly OfferEnd[];
}

export class PluginError extends TenderError<'InvalidDelegation' | 'NewerFormat' | 'DamagedState'> {
  override readonly name = 'PluginError';
}

const VERSION = 1;

const offers = v.array(delegationSchema);

const fileSchema = v.object({
  version: v.literal(VERSION),
  wallets: v.record(
    v.string(),
    v.object({ instance: v.string(), offers, devices: v.optional(v.array(deviceSchema), []) }),
  ),
  ends: v.optional(v.array(offerEndSchema), []),
});

const additionSchema = v.object({ version: v.literal(VERSION), instance: v.string(), offers });

const additionsPath = (path: string): string => `${path}.added`;

export async function readState(path: string): Promise<State> {
  const text = await readIfPresent(path);
  if (text === undefined) return { wallets: new Map(), ends: [] };
  const file = parse(fileSchema, path, text);
  // Each addition ends its line. What follows the last was cut short, and so was never confirmed.
  const lines = ((await readIfPresent(additionsPath(path))) ?? '').split('\n').slice(0, -1);
  const additions = lines.map((line) => parse(additionSchema, additionsPath(path), line));
  const wallets = Object.entries(file.wallets).map(([tag, wallet]): [string, HeldWallet] => {
    const added = additions.flatMap((addition) =>
      addition.instance === wallet.instance ? addition.offers : [],
    );
    return [tag, { ...wallet, offers: new Map([...added, ...wallet.offers].map((it) => [it.path_key, it])) }];
  });
  return { wallets: new Map(wallets), ends: file.ends };
}

export async function writeState(path: string, { wallets, ends }: State): Promise<void> {
  const listed = Array.from(wallets, ([tag, held]) => [tag, { ...held, offers: [...held.offers.values()] }]);
  const text = JSON.stringify({ version: VERSION, wallets: Object.fromEntries(listed), ends });
  await writePrivateFile(path, text, { replace: true });
  await rm(additionsPath(path), { force: true });
}

export async function appendOffers(path: string, instance: string, added: readonly Entry[]): Promise<void> {
  const file = await open(additionsPath(path), 'a', 0o600);
  await file
    .appendFile(`${JSON.stringify({ version: VERSION, instance, offers: added })}\n`)
    .then(() => file.sync())
    .finally(() => file.close());
}

function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  path: string,
  text: string,
): v.InferOutput<Schema> {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    // The parser's own message would quote the file, which holds keys.
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), stored)) {
    throw new PluginError('NewerFormat', `A newer tender-plugin wrote ${path}. Update the plugin.`);
  }
  const parsed = v.safeParse(schema, stored);
  if (parsed.success) return parsed.output;
  throw new PluginError('DamagedState', `${path} is damaged. Delete it, and delegate again from the wallet.`);
}
