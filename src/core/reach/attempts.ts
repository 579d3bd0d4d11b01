// The order in which a question tries its ways: over relays, a different way each time, and dialling last.
import { hasCode } from '../errors.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { readPeers, type Peer } from './node-facts.ts';
import type { Session } from './session.ts';
import { dialledWay, guessedWays, isConnected, relayedWays, resolveNode, type Way } from './ways.ts';

export interface Attempt {
  readonly path: BlindedPath;
  readonly way: Way;
}

/** Each step sends some messages, and then waits for an answer: not at all, briefly, or longer each time. */
export interface Step {
  readonly attempts: readonly Attempt[];
  readonly wait: 'none' | 'brief' | 'full';
}

type Asker = Pick<Session, 'id' | 'rpc' | 'standing' | 'goodWays'>;

interface Goal {
  readonly path: BlindedPath;
  readonly target: string;
}

/** A slow issuer must not be taken for one that relays cannot reach. */
const SILENCES_BEFORE_DIALLING = 3;

const isSame = (a: Attempt, b: Attempt): boolean =>
  a.path === b.path && a.way.leadIn.join() === b.way.leadIn.join();

/** Goes on for as long as it is asked to. Throws `NoRoute` if no path can be reached at all. */
export async function* stepsToward(asker: Asker, paths: readonly BlindedPath[]): AsyncGenerator<Step, void> {
  const failures: unknown[] = [];
  const orNothing = (error: unknown): undefined => {
    if (!hasCode(error, 'NoRoute')) throw error;
    failures.push(error);
    return undefined;
  };
  const [survey, ...targets] = await Promise.all([
    asker.standing(),
    ...paths.map((path) => resolveNode(asker.rpc, path.first_node_id).catch(orNothing)),
  ]);
  const goals = paths.flatMap((path, i) => (targets[i] ? [{ path, target: targets[i] }] : []));
  for (const { path, target } of goals) {
    // It is put back when it is answered again.
    const way = asker.goodWays.take(target);
    if (way) yield { attempts: [{ path, way }], wait: 'full' };
  }
  for (let { peers } = survey; ; peers = await readPeers(asker.rpc)) {
    if (!(yield* round(asker, goals, peers, orNothing))) throw failures.at(-1);
  }
}

/** Whether any way was found. */
async function* round(
  asker: Asker,
  goals: readonly Goal[],
  peers: readonly Peer[],
  orNothing: (error: unknown) => undefined,
): AsyncGenerator<Step, boolean> {
  const { id: homeId, rpc } = asker;
  const isNear = ({ target }: Goal): boolean => target === homeId || isConnected(peers, target);
  const distant = goals.filter((goal) => !isNear(goal));
  const guesses = distant.flatMap(({ path, target }) =>
    guessedWays(homeId, target, peers).map((way) => ({ path, way })),
  );
  // Offers mostly start at well-connected nodes, so a guess often saves the round trip of the search.
  const head = distant.length === goals.length ? guesses.splice(0, 1) : [];
  if (head.length > 0) yield { attempts: head, wait: 'none' };

  const found: Attempt[] = [];
  const ordered = [...goals.filter(isNear), ...distant];
  for await (const attempt of inTurn(ordered.map((goal) => waysTo(asker, goal, peers)))) {
    found.push(attempt);
    yield { attempts: head.some((sent) => isSame(sent, attempt)) ? [] : [attempt], wait: 'full' };
  }
  for (let i = found.length; found.length > 0 && i < SILENCES_BEFORE_DIALLING; i++)
    yield { attempts: [found[i % found.length]!], wait: 'full' };
  const left = guesses.filter((guess) => !found.some((attempt) => isSame(attempt, guess)));
  if (left.length > 0 || (head.length > 0 && found.length === 0)) yield { attempts: left, wait: 'brief' };

  for (const { path, target } of goals.filter((goal) => goal.target !== homeId)) {
    const way = await dialledWay(rpc, homeId, target).catch(orNothing);
    if (!way) continue;
    found.push({ path, way });
    yield { attempts: [{ path, way }], wait: 'full' };
  }
  return found.length > 0;
}

async function* waysTo(
  { id: homeId, rpc }: Asker,
  { path, target }: Goal,
  known: readonly Peer[],
): AsyncGenerator<Attempt, void> {
  if (target === homeId) return yield { path, way: { target, leadIn: [] } };
  let peers = known;
  if (isConnected(peers, target)) {
    yield { path, way: { target, leadIn: [homeId] } };
    // What was known of the peers may have been old.
    peers = await readPeers(rpc);
    if (isConnected(peers, target)) return;
  }
  for await (const way of relayedWays(rpc, homeId, target, peers)) yield { path, way };
}

async function* inTurn<T>(sources: AsyncGenerator<T, void>[]): AsyncGenerator<T, void> {
  for (let source = sources.shift(); source; source = sources.shift()) {
    const { done, value } = await source.next();
    if (done) continue;
    sources.push(source);
    yield value;
  }
}
