// Searching the graph for a chain of nodes that all relay onion messages. Core Lightning does this for its
// own messages and has no call for it, so the search works inwards from both ends, reads one node's
// channels at a time, and stops at a budget. It never has more than a corner of the graph.
import type { NodeRpc } from '../node/rpc.ts';
import { readNeighbours, readNode } from './node-facts.ts';

const MOST_CALLS = 256;
const MOST_NEIGHBOURS = 8000;

/** What one round trip asks: about this many nodes, and for the channels of this many. */
const CHECKED_AT_ONCE = 16;
const OPENED_AT_ONCE = 3;

/** One end of the search. A chain runs outwards from that end, and all but its last node are known to relay. */
interface Side {
  readonly chains: Map<string, readonly string[]>;
  readonly waiting: string[];
}

export class RelaySearch {
  readonly #rpc: NodeRpc;
  readonly #relays = new Map<string, Promise<boolean>>();
  readonly #neighbours = new Map<string, Promise<string[]>>();
  #calls = 0;
  #neighboursRead = 0;

  constructor(rpc: NodeRpc) {
    this.#rpc = rpc;
  }

  /** For what is known better than the graph knows it. */
  assume(id: string, relays: boolean): void {
    this.#relays.set(id, Promise.resolve(relays));
  }

  relays(id: string): Promise<boolean> {
    return this.#once(this.#relays, id, false, async () =>
      Boolean((await readNode(this.#rpc, id))?.abilities?.relaysMessages),
    );
  }

  neighbours(id: string): Promise<string[]> {
    return this.#once(this.#neighbours, id, [], async () => {
      const ids = await readNeighbours(this.#rpc, id);
      this.#neighboursRead += ids.length;
      return ids;
    });
  }

  /** The relays from one of `firsts` to a neighbour of `target`, without those in `avoided`. */
  async chain(
    firsts: readonly string[],
    target: string,
    avoided: ReadonlySet<string>,
  ): Promise<string[] | undefined> {
    const sideOf = (ids: readonly string[]): Side => {
      const waiting = ids.filter((id) => !avoided.has(id) && id !== target);
      return { chains: new Map(waiting.map((id) => [id, [id]])), waiting };
    };
    const near = sideOf(firsts);
    if (near.waiting.length === 0) return undefined;
    const far = sideOf(await this.neighbours(target));
    const refused = new Set<string>();
    for (;;) {
      const length = (id: string): number => near.chains.get(id)!.length + far.chains.get(id)!.length;
      const shared = [...far.chains.keys()]
        .filter((id) => near.chains.has(id) && !refused.has(id))
        .sort((a, b) => length(a) - length(b));
      while (shared.length > 0) {
        const batch = shared.splice(0, CHECKED_AT_ONCE);
        const [meeting] = await this.#relaying(batch);
        if (meeting) return [...near.chains.get(meeting)!, ...far.chains.get(meeting)!.toReversed().slice(1)];
        for (const id of batch) refused.add(id);
      }
      // A side that has run out has been seen whole, and does not touch the other.
      if (near.waiting.length === 0 || far.waiting.length === 0) return undefined;
      // The side with less left to look at is the cheaper one to widen.
      await this.#widen(
        near.waiting.length < far.waiting.length ? near : far,
        (id) => id !== target && !avoided.has(id),
      );
    }
  }

  async #widen({ chains, waiting }: Side, isAllowed: (id: string) => boolean): Promise<void> {
    const relays = await this.#relaying(waiting.splice(0, CHECKED_AT_ONCE));
    waiting.unshift(...relays.splice(OPENED_AT_ONCE));
    const lists = await Promise.all(relays.map((id) => this.neighbours(id)));
    for (const [i, relay] of relays.entries()) {
      for (const id of lists[i]!) {
        if (chains.has(id) || !isAllowed(id)) continue;
        chains.set(id, [...chains.get(relay)!, id]);
        waiting.push(id);
      }
    }
  }

  async #relaying(ids: readonly string[]): Promise<string[]> {
    const able = await Promise.all(ids.map((id) => this.relays(id)));
    return ids.filter((_, i) => able[i]);
  }

  /** Reads each thing once. Past the budget, what has not been read counts as leading nowhere. */
  async #once<T>(known: Map<string, Promise<T>>, id: string, nothing: T, read: () => Promise<T>): Promise<T> {
    if (!known.has(id)) {
      if (this.#calls >= MOST_CALLS || this.#neighboursRead >= MOST_NEIGHBOURS) return nothing;
      this.#calls++;
      known.set(id, read());
    }
    return known.get(id)!;
  }
}
