// Sending onion messages at a pace that nodes accept. Core Lightning takes four a second from each
// peer and drops the rest.
import { hasCode } from '../errors.ts';
import type { NodeRpc } from '../node/rpc.ts';
import {
  ONION_MESSAGE_TYPE,
  onionMessage,
  prepareOnionMessage,
  type OnionContents,
  type OnionMessage,
} from '../onion/onion-message.ts';
import { withLeadIn } from '../onion/route-blinding.ts';
import { onionPacket } from '../onion/sphinx.ts';
import type { Link } from '../peer/link.ts';
import type { Platform } from '../platform.ts';
import { RateLimit } from '../rate-limit.ts';
import { Recent } from '../recent.ts';
import { sleep, type Clock } from '../time.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { fromHex, toHex } from '../wire/bytes.ts';
import type { SciddirOrPubkey } from '../wire/channel-id.ts';
import type { Way } from './ways.ts';

export type Send = (contents: OnionContents) => Promise<void>;

/** Gives the means to send along a path: by `way`, or else by the way that it finds. */
export type Courier = (path: BlindedPath, way?: Way) => Promise<Send>;

type HandOver = (message: OnionMessage) => Promise<void>;

/** One short of the node's burst, and a little slower, because the line can bunch messages up. */
const PACE = { burst: 3, perSecond: 3.9 };
const PACED_PEERS = 256;

async function takeTurn(clock: Clock, limit: RateLimit): Promise<void> {
  const wait = limit.reserve();
  if (wait > 0) await sleep(clock, wait);
}

export function createCourier(
  { clock, random }: Pick<Platform, 'clock' | 'random'>,
  findWays: (node: SciddirOrPubkey) => Promise<readonly Way[]>,
  handOver: HandOver,
): Courier {
  const secondHops = new Recent<RateLimit>(PACED_PEERS);

  function along(path: BlindedPath, { target, leadIn }: Way): Send {
    const whole = withLeadIn(path, fromHex(target), leadIn.map(fromHex), random(32));
    // The first message's keys are made while the node is still making its contents.
    const unused = [prepareOnionMessage(whole, random(32))];
    return async (contents) => {
      const message = (unused.pop() ?? prepareOnionMessage(whole, random(32)))(contents);
      if (leadIn.length > 0) {
        const secondHop = secondHops.obtain(leadIn[1] ?? target, () => new RateLimit(clock, PACE));
        await takeTurn(clock, secondHop);
      }
      await handOver(message);
    };
  }

  return async (path, way) => {
    const sends = (way ? [way] : await findWays(path.first_node_id)).map((each) => along(path, each));
    return async (contents) => void (await Promise.all(sends.map((send) => send(contents))));
  };
}

export function byInjection(rpc: NodeRpc): HandOver {
  return async ({ path_key, packet }) => {
    await rpc.call('injectonionmessage', {
      path_key: toHex(path_key),
      message: toHex(onionPacket.write(packet)),
    });
  };
}

/** Over the link, which is quickest. Past the pace it uses `overflow`, where that is given and allowed, or waits. */
export function byLink(link: Link, clock: Clock, overflow?: HandOver): HandOver {
  const limit = new RateLimit(clock, PACE);
  return async (message) => {
    if (!limit.tryTake()) {
      try {
        if (overflow) return await overflow(message);
      } catch (error) {
        // The node refuses an injected message for a peer that is away. One from a link goes to its plugin.
        if (!hasCode(error, 'RuneRefused', 'UnknownMethod', 'NodeRefused')) throw error;
      }
      await takeTurn(clock, limit);
    }
    await link.ready();
    link.send({ type: ONION_MESSAGE_TYPE, payload: onionMessage.write(message) });
  };
}
