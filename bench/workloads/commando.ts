// Calls to a real node over its WebSocket port, by Tender's library and by lnmessage.
import Lnmessage from 'lnmessage';
import { commando } from '../../src/core/node/commando.ts';
import type { Method, Request } from '../../src/core/node/methods/index.ts';
import { openLink } from '../../src/core/peer/link.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import type { Host } from '../hosts/host.ts';
import { confirm, timed } from '../stopwatch.ts';
import { endOwnTurn, startLineTimer, withLineTimer } from './line-timer.ts';
import { endpointOf, type NodeDoor } from './node-door.ts';

export { ownTime } from './line-timer.ts';

interface Client {
  call<M extends Method>(method: M, params: Request<M>): Promise<unknown>;
  close(): void;
}

/** Each connects under a new key. */
const CLIENTS = {
  async Tender(host: Host, node: NodeDoor): Promise<Client> {
    const platform = withLineTimer(host.platform);
    const identity = keyIdentity(platform.random(32));
    const link = openLink({ platform, identity, endpoint: endpointOf(node), remoteId: fromHex(node.id) });
    return { call: commando(link, node.rune, platform).call, close: link.close };
  },
  async lnmessage(_: Host, { id, wsPort, rune }: NodeDoor): Promise<Client> {
    const peer = new Lnmessage({ remoteNodePublicKey: id, ip: '127.0.0.1', port: wsPort, wsProtocol: 'ws:' });
    await peer.connect(false);
    return {
      call: (method, params) => peer.commando({ method, params, rune }),
      close: () => peer.disconnect(),
    };
  },
};

type ClientName = keyof typeof CLIENTS;

const held = new Map<ClientName, Client>();

function exchange(work: () => Promise<void>): Promise<number> {
  startLineTimer();
  return timed(work).finally(endOwnTurn);
}

export function hangUp(): void {
  held.forEach((client) => client.close());
  held.clear();
}

/** The client stays connected, until `hangUp`. */
export function connectAndCall(host: Host, name: ClientName, node: NodeDoor): Promise<number> {
  return exchange(async () => {
    held.set(name, await CLIENTS[name](host, node));
    const { id } = (await held.get(name)!.call('getinfo', {})) as { id: string };
    confirm(id === node.id, `${name}'s getinfo`);
  });
}

export function listInvoices(_: Host, name: ClientName, start: number, limit: number): Promise<number> {
  return exchange(async () => {
    const reply = await held.get(name)!.call('listinvoices', { index: 'created', start, limit });
    confirm((reply as { invoices: unknown[] }).invoices.length === limit, `${name}'s listinvoices`);
  });
}
