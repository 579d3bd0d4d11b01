// The offers that wallets have handed to the plugin. They are kept in a file that only the node's user
// can read, not in the datastore, which any rune with `listdatastore` could list.
import * as v from 'valibot';
import { decodeOffer } from '../../core/bolt12/offer.ts';
import { curve } from '../../core/crypto/curve.ts';
import { TenderError } from '../../core/errors.ts';
import { METHODS, type Reply } from '../../core/node/methods/index.ts';
import type { Platform } from '../../core/platform.ts';
import { createQueue } from '../../core/queue.ts';
import { newId } from '../../core/random-id.ts';
import { finalNodeId } from '../../core/wire/blinded-path.ts';
import { equalBytes, fromHex } from '../../core/wire/bytes.ts';
import { readIfPresent, writePrivateFile } from '../../host/private-file.ts';

const VERSION = 1;

const requestSchema = METHODS['tender-delegate'].request;

const fileSchema = v.object({
  version: v.literal(VERSION),
  /** By wallet tag. */
  wallets: v.record(v.string(), v.object({ instance: v.string(), offers: requestSchema.entries.offers })),
});

type Wallets = v.InferOutput<typeof fileSchema>['wallets'];

export type Delegated = Wallets[string]['offers'][number] & { readonly walletTag: string };

export class PluginError extends TenderError<'InvalidDelegation' | 'NewerFormat' | 'DamagedState'> {
  override readonly name = 'PluginError';
}

export class Delegations {
  readonly #path: string;
  readonly #platform: Pick<Platform, 'clock' | 'random'>;
  readonly #inTurn = createQueue();
  #wallets: Wallets = {};
  #byPathKey = new Map<string, Delegated>();

  private constructor(path: string, platform: Pick<Platform, 'clock' | 'random'>) {
    this.#path = path;
    this.#platform = platform;
  }

  static async open(path: string, platform: Pick<Platform, 'clock' | 'random'>): Promise<Delegations> {
    const delegations = new Delegations(path, platform);
    const text = await readIfPresent(path);
    if (text !== undefined) delegations.#use(parseFile(path, text));
    return delegations;
  }

  walletTags(): string[] {
    return Object.keys(this.#wallets);
  }

  /** An offer's path key never changes, so it selects the offer. */
  find(pathKey: string): Delegated | undefined {
    return this.#byPathKey.get(pathKey);
  }

  /** Answers only once the change is on disk: the wallet takes the reply to mean that a revocation is in force. */
  delegate(params: unknown): Promise<Reply<'tender-delegate'>> {
    return this.#inTurn(async () => {
      const { wallet: tag, offers: changes } = parseRequest(params);
      const known = this.#wallets[tag];
      if (changes.length === 0) return { version: VERSION, instance: known?.instance ?? '' };
      const offers = new Map(known?.offers.map((offer) => [offer.path_key, offer]));
      for (const change of changes)
        offers.set(change.path_key, afterChange(offers.get(change.path_key), change));
      const instance = known?.instance ?? newId(this.#platform);
      const kept = Array.from(offers.values(), (offer) => withoutDeadKey(offer, this.#platform.clock.now()));
      const wallets = { ...this.#wallets, [tag]: { instance, offers: kept } };
      await writePrivateFile(this.#path, JSON.stringify({ version: VERSION, wallets }), { replace: true });
      this.#use(wallets);
      return { version: VERSION, instance };
    });
  }

  #use(wallets: Wallets): void {
    this.#wallets = wallets;
    const entries = Object.entries(wallets).flatMap(([walletTag, { offers }]) =>
      offers.map((offer) => ({ ...offer, walletTag })),
    );
    this.#byPathKey = new Map(entries.map((offer) => [offer.path_key, offer]));
  }
}

type Entry = Omit<Delegated, 'walletTag'>;

/** A revocation is final, even against a device that has not heard of it. */
function afterChange(before: Entry | undefined, change: Entry): Entry {
  if (before?.state !== 'revoked') return { ...change, spent: change.spent || before?.spent };
  return {
    ...before,
    until: Math.min(before.until ?? 0, change.state === 'revoked' ? (change.until ?? 0) : Infinity),
  };
}

function withoutDeadKey(offer: Entry, now: number): Entry {
  return offer.state === 'revoked' && now >= (offer.until ?? 0)
    ? { path_key: offer.path_key, state: 'revoked', until: 0 }
    : offer;
}

function parseRequest(params: unknown): v.InferOutput<typeof requestSchema> {
  const parsed = v.safeParse(requestSchema, params);
  if (!parsed.success)
    throw new PluginError(
      'InvalidDelegation',
      `${v.getDotPath(parsed.issues[0]) ?? 'The request'} is missing or not valid.`,
    );
  const { version, wallet, offers } = parsed.output;
  if (version !== VERSION)
    throw new PluginError('NewerFormat', 'The wallet is newer than tender-plugin. Update the plugin.');
  if (wallet.length !== 16)
    throw new PluginError('InvalidDelegation', 'wallet is not a tag of 16 hex digits.');
  for (const { state, until, forms, secret } of offers) {
    if (state === 'revoked' && !until) continue;
    const key = secret && curve().publicKey(fromHex(secret));
    const isKeyOf = (form: string): boolean =>
      decodeOffer(form).offer_paths?.some((path) => equalBytes(finalNodeId(path), key as Uint8Array)) ??
      false;
    if (!key || !forms?.length || !forms.every(isKeyOf))
      throw new PluginError('InvalidDelegation', "A key is missing, or is not its offer's.");
  }
  return parsed.output;
}

function parseFile(path: string, text: string): Wallets {
  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    // The parser's own message would quote the file, which holds keys.
  }
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), stored)) {
    throw new PluginError('NewerFormat', `A newer tender-plugin wrote ${path}. Update the plugin.`);
  }
  const parsed = v.safeParse(fileSchema, stored);
  if (parsed.success) return parsed.output.wallets;
  throw new PluginError('DamagedState', `${path} is damaged. Delete it, and delegate again from the wallet.`);
}
