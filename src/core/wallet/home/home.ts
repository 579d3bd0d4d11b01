import type { Failure } from '../../errors.ts';
import { WalletError } from '../errors.ts';
import type { NodeAccess, Session } from './session.ts';

/** The wallet's one session with its home node, if it has one. */
export class Home {
  /** What keeps each background job from working, by the job's name. */
  readonly problems = new Map<string, Failure>();
  readonly #open: (node: NodeAccess, padTraffic: boolean) => Session;
  #session: Session | undefined;

  constructor(open: (node: NodeAccess, padTraffic: boolean) => Session) {
    this.#open = open;
  }

  get current(): Session | undefined {
    return this.#session;
  }

  session(): Session {
    if (!this.#session) throw new WalletError('NoNode', 'This needs your node. Connect one first.');
    return this.#session;
  }

  /** The session, once its link is up. */
  async online(): Promise<Session> {
    const session = this.session();
    await session.link.ready();
    return session;
  }

  /** The old session ends first: a node keeps one link for each wallet. */
  moveTo(node: NodeAccess, padTraffic: boolean): Session {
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
