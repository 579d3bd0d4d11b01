// The offers that wallets have handed to the plugin. A change counts only once it is on disk: the wallet
// takes the reply to mean that a revocation is in force.
import { isDeepStrictEqual } from 'node:util';
import { createEmitter } from '../../core/emitter.ts';
import { DELEGATION_VERSION } from '../../core/node/methods/delegate.ts';
import type { Reply } from '../../core/node/methods/index.ts';
import type { Platform } from '../../core/platform.ts';
import { createQueue } from '../../core/queue.ts';
import { newId } from '../../core/random-id.ts';
import {
  afterChange,
  parseRequest,
  turnedOff,
  withDevice,
  withoutDeadKey,
  type DelegateRequest,
} from './delegate-request.ts';
import {
  appendOffers,
  readState,
  writeState,
  type Device,
  type Entry,
  type HeldWallet,
  type OfferEnd,
  type State,
} from './state-file.ts';

export type Delegated = Entry & { readonly walletTag: string };

/** Up to this many offers in all, writing the whole file costs no more than adding to it. */
const SMALL_BOOK = 200;

const NOTHING_HELD: HeldWallet = { instance: '', offers: new Map(), devices: [] };

const isSame = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(JSON.parse(JSON.stringify(a ?? null)), JSON.parse(JSON.stringify(b ?? null)));

export class Delegations {
  readonly #path: string;
  readonly #platform: Pick<Platform, 'clock' | 'random'>;
  readonly #inTurn = createQueue();
  readonly #changes = createEmitter<string>();
  readonly #revisions = new Map<string, string>();
  #state: State;
  /** False until this process has written the whole file, and after a failed addition: a line may be cut short. */
  #mayAppend = false;

  /** With the tag of the wallet whose offers or instance changed. */
  readonly onChange = this.#changes.subscribe;

  private constructor(path: string, platform: Pick<Platform, 'clock' | 'random'>, state: State) {
    this.#path = path;
    this.#platform = platform;
    this.#state = state;
  }

  static async open(path: string, platform: Pick<Platform, 'clock' | 'random'>): Promise<Delegations> {
    return new Delegations(path, platform, await readState(path));
  }

  /** Of the wallets that it answers for. */
  walletTags(): string[] {
    return [...this.#state.wallets].flatMap(([tag, { instance }]) => (instance === '' ? [] : tag));
  }

  devices(walletTag: string): readonly Device[] {
    return this.#state.wallets.get(walletTag)?.devices ?? [];
  }

  *entries(): Generator<Delegated> {
    for (const [walletTag, { offers }] of this.#state.wallets)
      for (const offer of offers.values()) yield { ...offer, walletTag };
  }

  /** An offer's path key never changes, so it selects the offer. Only its own wallet can have its key. */
  find(pathKey: string): Delegated | undefined {
    const held = [...this.#state.wallets].flatMap(([walletTag, { offers }]) => {
      const offer = offers.get(pathKey);
      return offer ? { ...offer, walletTag } : [];
    });
    return held.find(({ secret }) => secret) ?? held[0];
  }

  ends(): readonly OfferEnd[] {
    return this.#state.ends;
  }

  standingOf(walletTag: string): Reply<'tender-delegate'> {
    const instance = this.#state.wallets.get(walletTag)?.instance;
    const revision = this.#revisions.get(walletTag) ?? '';
    return {
      version: DELEGATION_VERSION,
      instance: instance ?? '',
      off: instance === '' || undefined,
      revision,
    };
  }

  async delegate(params: unknown): Promise<Reply<'tender-delegate'>> {
    return this.apply(parseRequest(params));
  }

  apply(request: DelegateRequest): Promise<Reply<'tender-delegate'>> {
    return this.#inTurn(async () => {
      await this.#keepEnds(request.ends ?? []);
      const { wallet: tag, turn, offers, device } = request;
      const known = this.#state.wallets.get(tag);
      // A wallet that names no device knows nothing of turning, and takes any reply for consent.
      const begins = turn === 'on' || (offers.length > 0 && (!known || !device));
      if (turn === 'off') await this.#replace(tag, turnedOff(known ?? NOTHING_HELD));
      else if (known?.instance || begins) await this.#take(request, known ?? NOTHING_HELD);
      return this.standingOf(tag);
    });
  }

  /** Drops the keys whose grace period is over, and the ends of node-held offers that have been carried out. */
  tidy(ended: readonly OfferEnd[]): Promise<void> {
    return this.#inTurn(async () => {
      const now = this.#platform.clock.now();
      for (const tag of this.walletTags()) {
        const held = this.#state.wallets.get(tag)!;
        const dead = [...held.offers.values()].filter((it) => it.secret && !withoutDeadKey(it, now).secret);
        if (dead.length > 0) await this.#take({ wallet: tag, offers: dead }, held);
      }
      if (ended.length > 0)
        await this.#write({ ...this.#state, ends: this.#state.ends.filter((end) => !ended.includes(end)) });
    });
  }

  async #keepEnds(asked: readonly OfferEnd[]): Promise<void> {
    const { ends } = this.#state;
    const sooner = asked.filter(
      (it) => !ends.some((end) => end.offer_id === it.offer_id && end.until <= it.until),
    );
    if (sooner.length > 0) await this.#write({ ...this.#state, ends: [...ends, ...sooner] });
  }

  async #take(request: Omit<DelegateRequest, 'version'>, known: HeldWallet): Promise<void> {
    const now = this.#platform.clock.now();
    const changed = new Map<string, Entry>();
    for (const change of request.offers) {
      const before = changed.get(change.path_key) ?? known.offers.get(change.path_key);
      const after = withoutDeadKey(afterChange(before, change), now);
      if (!isSame(before, after)) changed.set(after.path_key, after);
    }
    const devices = withDevice(known.devices, request.device);
    const instance = known.instance || newId(this.#platform);
    const onlyOffers = devices === known.devices && instance === known.instance;
    if (onlyOffers && changed.size === 0) return;
    const onlyNew = [...changed].every(([key, { state }]) => state === 'active' && !known.offers.has(key));
    const held = { instance, devices, offers: new Map([...known.offers, ...changed]) };
    await this.#replace(request.wallet, held, onlyOffers && onlyNew ? [...changed.values()] : undefined);
  }

  async #replace(tag: string, held: HeldWallet, added?: readonly Entry[]): Promise<void> {
    const state = { ...this.#state, wallets: new Map(this.#state.wallets).set(tag, held) };
    const size = [...state.wallets.values()].reduce((sum, { offers }) => sum + offers.size, 0);
    if (added && this.#mayAppend && size > SMALL_BOOK) {
      this.#mayAppend = false;
      await appendOffers(this.#path, held.instance, added);
      [this.#state, this.#mayAppend] = [state, true];
    } else await this.#write(state);
    this.#revisions.set(tag, newId(this.#platform));
    this.#changes.emit(tag);
  }

  async #write(state: State): Promise<void> {
    await writeState(this.#path, state);
    [this.#state, this.#mayAppend] = [state, true];
  }
}
