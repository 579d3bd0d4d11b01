// The offer for any amount. People print it and put it in profiles, so it stays what it is until its owner
// agrees to another, however the node's channels change.
import { splitPaths, type OfferRoute } from '../../keys/offer-derivation.ts';
import { found } from '../../wallet-errors.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import { OFFERS } from '../records/offer-book.ts';
import { fieldsOf, type OfferRecord } from '../records/offer.ts';
import type { Table } from '../storage/database.ts';
import type { OfferBook } from './context.ts';
import { deriveRecord, enter } from './create.ts';
import { reachabilityOf } from './reachability.ts';
import { chooseRoute, routeBy, type ChosenRoute, type RouteChoice } from './route.ts';
import { viewOffer, type OfferView } from './view.ts';

/** What the default offer is derived from. */
interface KeptDefault {
  readonly version: 1;
  readonly starts: readonly string[];
  /** Only where the plain offer with these starts had been revoked. */
  readonly pathId?: string;
}

/** By home node. */
const KEPT_DEFAULTS: Table<KeptDefault> = {
  name: 'meta',
  prefix: 'defaultOffer/',
  hidden: true,
  topic: 'offers',
};

const startsOf = ({ nodes, others = [] }: OfferRoute): string[] => [nodes[0]!, ...others].map(toHex);

async function enterDefault(wallet: OfferBook, chosen: ChosenRoute, pathId?: string): Promise<OfferRecord> {
  const source = {
    kind: 'terms',
    terms: {},
    pathId: pathId === undefined ? undefined : fromHex(pathId),
  } as const;
  return enter(wallet, { ...(await deriveRecord(wallet, source, chosen)), kind: 'default' });
}

async function latestSuccessor({ db }: Pick<OfferBook, 'db'>, record: OfferRecord): Promise<OfferRecord> {
  while (record.replacedBy) record = found(await db.get(OFFERS, record.replacedBy), 'offer');
  return record;
}

/** The offer for any amount, or the one that has replaced it. A special form is made from today's channels. */
export async function defaultOffer(wallet: OfferBook, choice: RouteChoice = {}): Promise<OfferView> {
  const chosen = await chooseRoute(wallet, choice);
  const { homeId } = chosen;
  const isSpecial = choice.introducer || choice.shortForm || choice.eclair;
  const kept = isSpecial
    ? undefined
    : ((await wallet.db.get(KEPT_DEFAULTS, homeId)) ?? (await keepFirst(wallet, chosen)));
  const route = kept ? { route: routeBy(kept.starts, homeId), homeId } : chosen;
  return viewOffer(wallet, await latestSuccessor(wallet, await enterDefault(wallet, route, kept?.pathId)));
}

/** Keeps the default offer that an earlier version or another device has been showing, or else a new one. */
async function keepFirst(wallet: OfferBook, { homeId, route }: ChosenRoute): Promise<KeptDefault> {
  const { db, home } = wallet;
  const session = home.current;
  // An offer can be shown without the backup, so a failure to read it stops nothing here.
  if (session?.id === homeId && session.link.status().state === 'online')
    await session.bookMerged().catch(() => undefined);
  const shown = await shownBefore(wallet, homeId);
  const first: KeptDefault = shown ?? { version: 1, starts: startsOf(route) };
  return db.transact(async (tx) => {
    const raced = await tx.get(KEPT_DEFAULTS, homeId);
    if (!raced) tx.put(KEPT_DEFAULTS, homeId, first);
    return raced ?? first;
  });
}

async function shownBefore({ db }: Pick<OfferBook, 'db'>, homeId: string): Promise<KeptDefault | undefined> {
  const candidates: { record: OfferRecord; works: boolean }[] = [];
  for await (const { value: record } of db.scan(OFFERS)) {
    if (record.kind !== 'default' || record.replaces || record.introducer || record.route.at(-1) !== homeId)
      continue;
    const { problem } = await reachabilityOf(db, record, fieldsOf(record));
    candidates.push({ record, works: problem !== 'unreachable' && problem !== 'peer-gone' });
  }
  const [best] = candidates.sort(
    (a, b) => Number(b.works) - Number(a.works) || b.record.createdAt - a.record.createdAt,
  );
  return (
    best && {
      version: 1,
      starts: [best.record.route[0]!, ...splitPaths(fieldsOf(best.record)).others.map(toHex)],
    }
  );
}

/** Makes the default offer anew, from today's channels. The one before it is still answered. */
export async function renewDefaultOffer(
  wallet: OfferBook,
  { via }: Pick<RouteChoice, 'via'> = {},
): Promise<OfferView> {
  const [current, chosen] = [await defaultOffer(wallet, { via }), await chooseRoute(wallet, { via })];
  const starts = startsOf(chosen.route);
  if (current.starts.join() === starts.join() && current.state.status !== 'revoked') return current;
  const plain = await enterDefault(wallet, chosen);
  const pathId = plain.state.status === 'revoked' ? toHex(wallet.random(32)) : undefined;
  await wallet.db.put(KEPT_DEFAULTS, chosen.homeId, { version: 1, starts, pathId });
  return defaultOffer(wallet, { via });
}
