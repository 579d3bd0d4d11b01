// Onion messages between the nodes and their wallets. As on a real node, one is forwarded only to a
// peer that is connected, one that cannot be passed on goes to the plugin, and the rest is dropped in silence.
import { ecdh } from '../core/crypto/curve.ts';
import {
  buildOnionMessage,
  ONION_MESSAGE_TYPE,
  onionMessage,
  openOnionMessage,
  type OnionContents,
  type OnionMessage,
} from '../core/onion/onion-message.ts';
import { withLeadIn } from '../core/onion/route-blinding.ts';
import { writeMessage } from '../core/peer/messages.ts';
import type { BlindedPath } from '../core/wire/blinded-path.ts';
import { toHex } from '../core/wire/bytes.ts';
import { findNode, nextPeerId, routeBetween, type LedgerNode } from './network.ts';

/** Rejects if this node cannot open the message. What happens further on is nobody's to know. */
export async function receiveOnionMessage(node: LedgerNode, message: OnionMessage): Promise<void> {
  const opened = await openOnionMessage(message, async (point) => ecdh(node.secret, point));
  if (opened.kind === 'final') return node.arrivals.emit(opened);
  const id = nextPeerId(node, opened.data) ?? '';
  const peer = [node, ...node.peers].find((each) => each.id === id);
  if (peer) return void receiveOnionMessage(peer, opened.next).catch(() => {});
  const outgoing = { type: ONION_MESSAGE_TYPE, payload: onionMessage.write(opened.next) };
  if (node.wallets.has(id)) return void node.wallets.get(id)!.send(outgoing);
  node.plugin?.notify('onionmessage_forward_fail', {
    outgoing: toHex(writeMessage(outgoing)),
    next_node_id: id || undefined,
  });
}

/** False if the path starts at a node that is not in the network. */
export function sendOnionMessage(node: LedgerNode, path: BlindedPath, contents: OnionContents): boolean {
  const entry = findNode(node, path.first_node_id);
  if (!entry) return false;
  const leadIn = routeBetween(node, entry).map(({ from }) => from.nodeId);
  const whole = withLeadIn(path, entry.nodeId, leadIn, node.random(32));
  receiveOnionMessage(node, buildOnionMessage(whole, contents, node.random(32))).catch(() => {});
  return true;
}
