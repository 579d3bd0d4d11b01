// A node's view of the network, as its list calls give it, with a count of what would cross the line.
import { createHash } from 'node:crypto';
import { filtered } from '../../src/core/node/commando-filter.ts';
import { RpcError } from '../../src/core/node/errors.ts';
import { stringifyExact } from '../../src/core/node/exact-json.ts';
import { nodeRpc } from '../../src/core/node/rpc.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { featureField } from '../../src/core/wire/features.ts';

/** A request's rune and envelope, and a reply's. */
const BYTES_A_CALL = 1100;

const ADDRESSES = { clearnet: [{ type: 'ipv4' }], tor: [{ type: 'torv3' }], none: [] };

/** A node's id, by any name. It need not be a point on the curve. */
export const idOf = (name) => `02${createHash('sha256').update(String(name)).digest('hex')}`;

/**
 * `nodes` is by name, 'home' among them: `{ address, relays, blinds }`. `links` are announced channels between
 * others. `own` are home's: `{ peer, announced, private, online, room, spendable }`, in sats and oldest first.
 * `cheapest` is the route that the node gives, by names.
 */
export function graphNode({
  nodes = {},
  links = [],
  own = [],
  cheapest = undefined,
  refused = [],
  ids = idOf,
}) {
  const traffic = { calls: [], bytes: 0 };
  const kinds = new Map(Object.entries(nodes).map(([name, kind]) => [ids(name), kind]));
  const homeId = ids('home');
  const scidOf = (channel) => `${100 + own.indexOf(channel)}x1x0`;
  const isPublic = ({ announced = true }) => announced;
  const distant = new Map();
  for (const [i, ends] of links.entries()) {
    for (const [from, to] of [ends, ends.toReversed()].map((pair) => pair.map((name) => ids(name)))) {
      if (!distant.has(from)) distant.set(from, []);
      distant.get(from).push({ destination: to, short_channel_id: `9x${i}x0` });
    }
  }
  const halvesFrom = (source) => [
    ...(distant.get(source) ?? []),
    ...own.filter(isPublic).flatMap((channel) => {
      const other = { [homeId]: ids(channel.peer), [ids(channel.peer)]: homeId }[source];
      return other ? [{ destination: other, short_channel_id: scidOf(channel) }] : [];
    }),
  ];
  const featuresOf = (id) => {
    const { relays = true, blinds = true } = kinds.get(id) ?? {};
    return toHex(featureField([9, ...(blinds ? [25] : []), ...(relays ? [39] : [])]));
  };
  const refusal = (method) => new RpcError('NodeRefused', `The node refused ${method}.`);

  const methods = {
    getinfo: () => ({ id: homeId, blockheight: 900_000 }),
    listpeers: ({ id }) => ({
      peers: own
        .map(({ peer, online = true }) => ({
          id: ids(peer),
          connected: online,
          num_channels: 1,
          features: featuresOf(ids(peer)),
        }))
        .filter((peer) => (id ?? peer.id) === peer.id),
    }),
    listpeerchannels: () => ({
      channels: own.map((channel) => {
        const {
          peer,
          online = true,
          room = 1000,
          spendable = 1000,
          most = 1e9,
          state = 'CHANNELD_NORMAL',
        } = channel;
        const fees = { cltv_expiry_delta: 34, fee_base_msat: 1, fee_proportional_millionths: 10 };
        return {
          ...{
            peer_id: ids(peer),
            peer_connected: online,
            state,
            short_channel_id: scidOf(channel),
            direction: 0,
          },
          private: channel.private ?? !isPublic(channel),
          updates: { remote: { ...fees, htlc_minimum_msat: 0, htlc_maximum_msat: most * 1000 } },
          ...{ to_us_msat: spendable * 1000, spendable_msat: spendable * 1000, receivable_msat: room * 1000 },
        };
      }),
    }),
    listnodes: ({ id }) => ({
      nodes:
        halvesFrom(id).length === 0
          ? []
          : [
              {
                nodeid: id,
                features: featuresOf(id),
                addresses: ADDRESSES[kinds.get(id)?.address ?? 'clearnet'],
              },
            ],
    }),
    listchannels: ({ source }) => ({
      channels: halvesFrom(source).map((half) => ({ ...half, active: true, amount_msat: 5e9 })),
    }),
    getroutes() {
      if (!cheapest) throw refusal('getroutes');
      return {
        routes: [
          {
            amount_msat: 1000,
            path: cheapest.map((name) => ({ short_channel_id_dir: '1x1x0/0', node_id_out: ids(name) })),
          },
        ],
      };
    },
    connect({ id }) {
      if ((kinds.get(id)?.address ?? 'clearnet') !== 'clearnet') throw refusal('connect');
      return { id, features: featuresOf(id) };
    },
  };

  const rpc = nodeRpc(async (method, params, { filter = true }) => {
    if (refused.includes(method)) throw new RpcError('RuneRefused', `The rune does not allow ${method}.`);
    traffic.calls.push(method);
    traffic.bytes += BYTES_A_CALL;
    const reply = filtered(methods[method](params), filter);
    traffic.bytes += stringifyExact(reply).length;
    return reply;
  });
  return { rpc, homeId, own, traffic };
}
