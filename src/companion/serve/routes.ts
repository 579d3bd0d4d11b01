// The REST routes of bolt12.org. None of them spends, and none shows a secret.
import { hasCode, TenderError } from '../../core/errors.ts';
import { RpcError } from '../../core/node/errors.ts';
import { LinkError } from '../../core/peer/errors.ts';
import { keyIdentity } from '../../core/peer/noise-handshake.ts';
import { DEFAULT_FETCH_SECONDS } from '../../core/reach/fetch-invoice.ts';
import { openSession, type Session } from '../../core/reach/session.ts';
import { decodeReport } from '../../core/scan/report.ts';
import { withDeadline } from '../../core/time.ts';
import { PayError } from '../../core/wallet-errors.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import type { NodeSetting } from '../../host/node-setting.ts';
import { fetchRaw, fetchRecurring, fetchReply, fetchSimple, type Fetcher } from './fetch-routes.ts';
import { REFUSAL_STATUS, ServeError } from './gate.ts';

export interface Route {
  readonly form: string;
  /** The fewest and the most parts of the path after its name. */
  readonly parts: readonly [number, number];
  /** Whether a POST's body is parsed for it. */
  readonly takesJson?: boolean;
  /** `client` is the address that the request came from. */
  answer(parts: readonly string[], body: unknown, client: string): Promise<unknown>;
}

/** By the first part of the path. */
export type Routes = Pick<ReadonlyMap<string, Route>, 'get'>;

export function routesByName(routes: readonly Route[]): Routes {
  return new Map(routes.map((route) => [route.form.split('/')[1]!, route]));
}

const MOST_OPEN_FETCHES = 16;

export function statusOf(error: unknown): number {
  if (error instanceof ServeError) return REFUSAL_STATUS[error.code];
  if (hasCode(error, 'NoAnswer', 'NoReply')) return 504;
  if (error instanceof LinkError || error instanceof RpcError) return 502;
  if (error instanceof PayError && !hasCode(error, 'Expired')) return 502;
  return error instanceof TenderError ? 400 : 500;
}

/** Opened on first use, under a throwaway key: the wallet's own would evict the phone's link. */
function lazySession(home: NodeSetting | undefined): () => Session {
  let session: Session | undefined;
  return () => {
    if (!home?.rune) throw new ServeError('NoNode', 'This route needs TENDER_NODE and CLN_COMMANDO_RUNE.');
    const platform = nodePlatform();
    const node = { nodeId: toHex(home.remoteId), endpoint: home.endpoint, rune: home.rune };
    return (session ??= openSession({ node, platform, identity: keyIdentity(platform.random(32)) }));
  };
}

export function restRoutes(home: NodeSetting | undefined): Routes {
  const session = lazySession(home);
  const late = (): Error => new PayError('NoAnswer', `No invoice came in ${DEFAULT_FETCH_SECONDS} seconds.`);
  let open = 0;

  const fetching = (fetcher: Fetcher) => async (parts: readonly string[]) => {
    const [fetch, through] = [fetcher(parts), session()];
    if (open >= MOST_OPEN_FETCHES)
      throw new ServeError('TooManyRequests', `${open} fetches are under way already.`);
    open++;
    const invoice = fetch(through).finally(() => open--);
    return fetchReply(
      await withDeadline(through.platform.clock, DEFAULT_FETCH_SECONDS * 1000, invoice, late),
    );
  };

  const routes: Route[] = [
    // A payment link may hold slashes.
    { form: '/decode/STRING', parts: [1, Infinity], answer: async (parts) => decodeReport(parts.join('/')) },
    { form: '/status', parts: [0, 0], answer: async () => session().rpc.callUnchecked('getinfo') },
    { form: '/fetchinvoice/OFFER[/MSAT[/QUANTITY]]', parts: [1, 3], answer: fetching(fetchSimple) },
    {
      form: '/fetchinvoicerecurring/OFFER/PAYERKEY/COUNTER[/START]',
      parts: [3, 4],
      answer: fetching(fetchRecurring),
    },
    { form: '/rawinvreq/INVREQ/NODEID', parts: [2, 2], answer: fetching(fetchRaw) },
  ];
  return routesByName(routes);
}
