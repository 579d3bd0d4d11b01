// Methods that only the companion calls, on the node's own socket.
import { array, optional } from 'valibot';
import { hex, pubkey, text } from '../../core/node/methods/types.ts';
import { narrowRune } from '../../core/node/rune.ts';
import { readMessage } from '../../core/peer/messages.ts';
import { fromHex } from '../../core/wire/bytes.ts';
import { runeOf } from '../commando-server.ts';
import { PracticeError } from '../errors.ts';
import { method, natural, type MethodTable } from './method.ts';

export const OWNER_METHODS: MethodTable = {
  createrune: method({ restrictions: optional(array(array(text)), []) }, (node, { restrictions }) => {
    const runes = (node.ledger.runes ??= { last: 0, blacklist: [] });
    const id = ++runes.last;
    node.changes.emit();
    const texts = restrictions.map((alternatives) => alternatives.join('|'));
    return { rune: narrowRune(runeOf(node, id), texts), unique_id: String(id) };
  }),

  blacklistrune: method({ start: natural }, (node, { start }) => {
    const { blacklist } = (node.ledger.runes ??= { last: 0, blacklist: [] });
    blacklist.push(start);
    node.changes.emit();
    return { blacklist: blacklist.map((id) => ({ start: id, end: id })) };
  }),

  sendcustommsg: method({ node_id: pubkey, msg: hex }, ({ wallets }, { node_id, msg }) => {
    const [peer, message] = [wallets.get(node_id), readMessage(fromHex(msg))];
    if (message.type % 2 === 0) throw new PracticeError('Failed', 'Cannot send even-typed custom messages.');
    if (!peer) throw new PracticeError('Failed', 'Peer is not connected');
    peer.send(message);
    return { status: 'Message sent to connectd for delivery' };
  }),

  disconnect: method({ id: pubkey }, ({ wallets }, { id }) => {
    if (!wallets.has(id)) throw new PracticeError('Failed', 'Peer not connected');
    wallets.get(id)!.close();
    return {};
  }),
};
