// The versions of Core Lightning that matter to Tender. What a node can do is otherwise asked: see `known-methods.ts`.
import { RpcError } from './errors.ts';

/** The first that can hand an onion message on for a wallet. */
const OLDEST = '24.11';

/** Before it, recurrence has other field numbers: a node cannot pay today's, and nobody reads its own. */
const RECURRENCE_SINCE = '25.12';

/** A build that gives no release's number is taken to be new. */
function isBefore(version: string, release: string): boolean {
  const [, year, month] = /^v?(\d{1,2})\.(\d{1,2})/.exec(version) ?? [];
  return year !== undefined && Number(year) * 100 + Number(month) < Number(release.replace('.', ''));
}

function demand(version: string, release: string, who: string, remedy: string): void {
  if (!isBefore(version, release)) return;
  const shown = /^[\w.-]{1,40}/.exec(version)![0];
  throw new RpcError(
    'NodeTooOld',
    `This node runs Core Lightning ${shown}, and ${who} needs v${release} or later. ${remedy}`,
    { details: { version: shown, needed: `v${release}` } },
  );
}

export function checkNodeVersion(version: string): void {
  demand(version, OLDEST, 'Tender', 'Update the node.');
}

export function checkNodeCanRecur(version: string): void {
  demand(
    version,
    RECURRENCE_SINCE,
    'a recurring offer that the node holds',
    'Let the wallet hold this offer.',
  );
}

export const canPaySeries = (version: string): boolean => !isBefore(version, RECURRENCE_SINCE);

export function checkNodeCanPaySeries(version: string): void {
  demand(version, RECURRENCE_SINCE, 'paying a subscription', 'Nothing was paid. Update the node.');
}
