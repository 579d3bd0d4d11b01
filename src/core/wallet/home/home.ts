import type { Janitor } from '../../answer/janitor.ts';
import type { Failure } from '../../errors.ts';
import type { Link } from '../../peer/link.ts';
import type { Identity } from '../../peer/noise-handshake.ts';
import type { NodeAccess, Session } from '../../reach/session.ts';
import { WalletError } from '../../wallet-errors.ts';
import type { BookMerged } from '../records/backup-state.ts';
import type { Presence, Seat } from './seat.ts';

export interface HomeAccess extends NodeAccess {
  readonly device: Identity;
}

/** A session, with what the wallet keeps for as long as it lasts. */
export interface HomeSession extends Session {
  /** The links to public nodes at which offers start, by node id. */
  readonly introducers: Map<string, Link>;
  readonly janitor: Janitor;
  /** Whether the link is under the device's own key. With a rune that is tied to the wallet's id, it is not. */
  readonly ownLink: boolean;
  readonly seat: Seat;
  /** By offer, a hash of what the plugin has taken while the change still waits for the backup. */
  readonly handed: Map<string, string>;
  /** Takes in what other devices have uploaded since this connection began. */
  rereadBook(): Promise<unknown>;
  /** Dials home under the wallet's id. */
  openAnsweringLink(): Link;
  /** Resolves once other devices' changes are in the book. Nothing is answered or renewed before that. */
  readonly bookMerged: BookMerged;
}

/** The wallet's one session with its home node, if it has one. */
export class Home {
  /** What keeps each background job from working, by the job's name. */
  readonly problems = new Map<string, Failure>();
  readonly #open: (node: HomeAccess, padTraffic: boolean) => HomeSession;
  #session: HomeSession | undefined;
  #presence: Presence = 'front';
  #hasClaim = true;

  constructor(open: (node: HomeAccess, padTraffic: boolean) => HomeSession) {
    this.#open = open;
  }

  get current(): HomeSession | undefined {
    return this.#session;
  }

  get presence(): Presence {
    return this.#presence;
  }

  set presence(presence: Presence) {
    this.#hasClaim = presence === 'front' && (this.#hasClaim || this.#presence !== 'front');
    this.#presence = presence;
    this.#session?.seat.stir();
  }

  /** True once after the wallet was opened or came to the front: it may then take the answering link from another. */
  takeClaim(): boolean {
    const had = this.#hasClaim;
    this.#hasClaim = false;
    return had;
  }

  session(): HomeSession {
    if (!this.#session) throw new WalletError('NoNode', 'This needs your node. Connect one first.');
    return this.#session;
  }

  /** The session, once its link is up. */
  async online(): Promise<HomeSession> {
    const session = this.session();
    await session.link.ready();
    return session;
  }

  /** The old session ends first: a node keeps one link for each key. */
  moveTo(node: HomeAccess, padTraffic: boolean): HomeSession {
    this.leave();
    return (this.#session = this.#open(node, padTraffic));
  }

  leave(): void {
    const session = this.#session;
    this.#session = undefined;
    this.problems.clear();
    session?.close();
  }
}
