// A GET on behalf of a paired device, for LNURL services that send no CORS headers.
import * as v from 'valibot';
import { NameError } from '../../core/names/errors.ts';
import { LONGEST_FETCHED } from '../../core/node/companion-protocol.ts';
import { RateLimit } from '../../core/rate-limit.ts';
import { checkedParams, type CompanionContext, type Feature } from '../context.ts';
import { publicRequest } from './public-request.ts';

const RATE = { burst: 30, perSecond: 1 };

const fetchParams = v.object({ proof: v.string(), url: v.pipe(v.string(), v.maxLength(16_384)) });

export function fetchThrough({ devices, platform }: CompanionContext): Feature {
  const limit = new RateLimit(platform.clock, RATE);

  async function run(params: unknown): Promise<object> {
    const { proof, url } = checkedParams(fetchParams, params);
    await devices.identify(proof);
    if (!limit.tryTake())
      return { failure: 'Unreachable', message: 'The companion was asked too often. Try again in a moment.' };
    try {
      const reply = await publicRequest({
        url,
        headers: { accept: 'application/json' },
        maxBytes: LONGEST_FETCHED,
      });
      // As hex: the node refuses some of JSON's escapes, and ends a plugin that sends broken text.
      return {
        ...reply,
        location: reply.location && encodeLocation(reply.location),
        body: reply.body.toString('hex'),
      };
    } catch (error) {
      if (error instanceof NameError) return { failure: error.code, message: error.message };
      throw error;
    }
  }

  const description = 'Fetches from a public HTTPS host for a paired device';
  return { methods: { 'tender-fetch': { usage: 'proof url', description, run } } };
}

/** Node gives each byte of a header as one character. */
const encodeLocation = (header: string): string =>
  header.replace(/[^!-~]/g, (byte) => `%${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
