// A card's keys, on their way to the Bolt Card programmer app. This is the only time that the companion
// sees key 0, so they stay in memory: until they are fetched, and ten minutes at most.
import * as v from 'valibot';
import type { Cancel } from '../../core/time.ts';
import { toHex } from '../../core/wire/bytes.ts';
import { checkedParams, type CompanionContext, type Feature } from '../context.ts';
import { ServeError } from '../serve/gate.ts';

const KEPT_FOR = 600_000;

const offerSchema = v.object({
  proof: v.unknown(),
  lnurlw_base: v.pipe(v.string(), v.regex(/^lnurlw:\/\/[!-~]{1,185}$/)),
  keys: v.pipe(v.array(v.pipe(v.string(), v.regex(/^[\da-f]{32}$/))), v.length(5)),
});

interface Waiting {
  readonly deviceId: string;
  readonly answer: object;
  readonly cancel: Cancel;
}

/** The app takes the names in either case, and the services that it was written for differ. */
function forApp(lnurlw_base: string, keys: readonly string[]): object {
  return {
    ...{ protocol_name: 'new_bolt_card_response', protocol_version: 1, card_name: 'Tender' },
    ...{ lnurlw_base, LNURLW: lnurlw_base },
    ...Object.fromEntries(
      keys.flatMap((key, n) => [
        [`k${n}`, key],
        [`K${n}`, key],
      ]),
    ),
  };
}

export function programmerHandover({ platform, appUrl, devices, detached }: CompanionContext): Feature {
  const waiting = new Map<string, Waiting>();

  function take(token: string): object | undefined {
    const entry = waiting.get(token);
    waiting.delete(token);
    entry?.cancel();
    return entry?.answer;
  }

  async function keep(params: unknown): Promise<object> {
    const { proof, lnurlw_base, keys } = checkedParams(offerSchema, params);
    const { id: deviceId } = await devices.identify(proof);
    for (const [token, entry] of waiting) if (entry.deviceId === deviceId) take(token);
    const token = toHex(platform.random(24));
    const cancel = platform.clock.after(KEPT_FOR, () => take(token));
    waiting.set(token, { deviceId, answer: forApp(lnurlw_base, keys), cancel });
    return {
      url: new URL(`card-keys/${token}`, appUrl).href,
      expires_at: Math.floor((platform.clock.now() + KEPT_FOR) / 1000),
    };
  }

  async function give([token = '']: readonly string[]): Promise<object> {
    const answer = take(token);
    if (answer) return answer;
    throw new ServeError(
      'NotFound',
      'These keys were fetched already, or have expired. Make a new code in Tender.',
    );
  }

  detached.addEventListener('abort', () => [...waiting.keys()].forEach(take));
  return {
    methods: {
      'tender-card-keys': {
        usage: 'proof lnurlw_base keys',
        description: "Keeps a card's keys for the Bolt Card programmer app to fetch once",
        run: keep,
      },
    },
    routes: [{ form: '/card-keys/TOKEN', parts: [1, 1], answer: give }],
  };
}
