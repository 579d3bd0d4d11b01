// For a service that a browser may not read, because it sends no CORS headers: the companion asks it instead.
import { hasCode } from '../../errors.ts';
import { NameError } from '../../names/errors.ts';
import { fetchReply } from '../../node/companion-protocol.ts';
import { fromHex } from '../../wire/bytes.ts';
import { companionCall } from './companion-calls.ts';
import type { AtHome } from './context.ts';

const WITHOUT_BODY = [204, 205, 304];

/** One GET, whose redirect is the caller's to follow. Undefined where there is no companion to ask. */
export async function fetchThroughCompanion(
  wallet: Pick<AtHome, 'db' | 'home'>,
  url: string,
  { signal }: { readonly signal?: AbortSignal | null } = {},
): Promise<Response | undefined> {
  try {
    const reply = await companionCall(wallet, 'tender-fetch', { url }, fetchReply, {
      signal: signal ?? undefined,
    });
    if ('failure' in reply) throw new NameError(reply.failure, reply.message);
    const { status, location, body } = reply;
    return new Response(WITHOUT_BODY.includes(status) ? null : new Uint8Array(fromHex(body)), {
      status,
      headers: location === undefined ? {} : { location },
    });
  } catch (error) {
    if (hasCode(error, 'NoNode', 'NotPaired', 'CompanionStopped', 'Offline')) return undefined;
    throw error;
  }
}
