// Who answers payers for this wallet, as one session knows it.
import { createEmitter } from '../../emitter.ts';
import type { Link } from '../../peer/link.ts';

/** `hidden`: a page that may be suspended at any moment. `passing`: a command that is about to end. */
export const PRESENCES = ['front', 'hidden', 'passing'] as const;

export type Presence = (typeof PRESENCES)[number];

/** `node`: the plugin. `here`: this device. `elsewhere`: another device, or none. */
export type Answerer = 'node' | 'here' | 'elsewhere';

export class Seat {
  readonly #settling = createEmitter();
  readonly #stirring = createEmitter();
  #answerer: Answerer | undefined;
  #stirs = 0;
  #looked = 0;
  #isWatched = false;

  /** Until this connection has asked for the plugin, nobody knows whether the device should answer. */
  pluginIsKnown = false;
  /** This device has changed an offer, and has not yet told the one that answers. */
  hasNews = false;
  /** The link under the wallet's id, while this device holds it beside its own. */
  link: Link | undefined;
  /** Tells the device that last asked for the answering link to take it. */
  handOver: (() => Promise<void>) | undefined;

  readonly onStir = this.#stirring.subscribe;

  get isSettling(): boolean {
    return this.#isWatched && this.#answerer === undefined;
  }

  /** Undefined while that is being worked out. */
  get answerer(): Answerer | undefined {
    return this.#answerer;
  }

  heardOfPlugin(): void {
    if (this.pluginIsKnown) return;
    this.pluginIsKnown = true;
    this.stir();
  }

  /** Something has changed that the choice depends on. */
  stir(): void {
    this.#stirs++;
    this.#stirring.emit();
  }

  /** Begins a look at all that has changed so far. The function that it gives ends it, and says whether that is news. */
  look(): (answerer: Answerer | undefined) => boolean {
    const stirs = this.#stirs;
    return (answerer) => {
      const isNews = answerer !== this.#answerer;
      [this.#answerer, this.#looked] = [answerer, stirs];
      this.#settling.emit();
      return isNews;
    };
  }

  /** From here until the function that it gives is called, somebody acts on each stir. */
  watch(): () => void {
    this.#isWatched = true;
    return () => {
      this.#isWatched = false;
      this.look()(undefined);
    };
  }

  /** Resolves once every change so far has been acted on, or the connection has gone. */
  settled(): Promise<void> {
    if (!this.#isWatched) return Promise.resolve();
    const wanted = this.#stirs + 1;
    return new Promise((resolve) => {
      const stop = this.#settling.subscribe(() => this.#looked >= wanted && (stop(), resolve()));
      this.stir();
    });
  }
}
