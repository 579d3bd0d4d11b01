// Core Lightning v26.06 stops reading from a peer while one of its Commando calls runs, until it next
// writes to that peer. A `wait` would so hold up every other call, ping and onion message for good.
// It answers an empty gossip query up to a second late, and that write sets the line free.
import type { Greeting } from '../peer/greeting.ts';
import type { Message } from '../peer/messages.ts';
import { joinBytes } from '../wire/bytes.ts';
import { chainHash } from '../wire/networks.ts';

const QUERY_SHORT_CHANNEL_IDS = 261;

/** A length of one byte, which says that the list of no channels is not compressed. */
const NO_CHANNELS = Uint8Array.of(0, 1, 0);

/** The node answers these from what it has at hand. */
const QUICK_METHODS = /^(list.*|getinfo|help|invoice|delinvoice|datastore|injectonionmessage)$/;

/** What to send right before a request's last frame, if anything. */
export function lineRelease(method: string, greeting: Greeting | undefined): Message[] {
  const network = greeting?.networks[0];
  if (!network || QUICK_METHODS.test(method)) return [];
  return [{ type: QUERY_SHORT_CHANNEL_IDS, payload: joinBytes([chainHash(network), NO_CHANNELS]) }];
}
