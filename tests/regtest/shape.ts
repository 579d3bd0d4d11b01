// Real nodes in any shape: with and without addresses, relaying or not, on public and private channels.
import { randomUUID } from 'node:crypto';
import { until } from '../support/until.ts';
import { startChain } from './network.ts';

/** None of these takes part in paying, and each is a process. */
const UNUSED_PLUGINS = [
  'autoclean',
  'bookkeeper',
  'chanbackup',
  'cln-renepay',
  'exposesecret',
  'funder',
  'recover',
  'sql',
];

const flagsOf = ({ relays = true, blinds = true, args = [] }) => [
  ...UNUSED_PLUGINS.map((name) => `--disable-plugin=${name}`),
  // The test alone says who is connected.
  '--dev-no-reconnect',
  ...(relays ? [] : ['--dev-force-features=-39']),
  ...(blinds ? [] : ['--dev-force-features=-25']),
  ...args,
];

/**
 * `nodes` is by name: `{ address, relays, blinds, args }`. A channel is `[opener, other, { announce, sats,
 * inbound }]`, where `inbound` is how many sats the other side starts with. Two nodes have one channel at most.
 */
export async function startShape({ nodes: kinds, channels: planned }) {
  const chain = await startChain();
  const nodes = {};
  const channels = [];
  const stopped = new Set();
  const running = () => Object.values(nodes).filter((node) => !stopped.has(node));
  const arePeers = (a, b) => channels.some(({ ends }) => ends.includes(a) && ends.includes(b));
  const channelOf = async (node, peer) =>
    (await node.rpc('listpeerchannels', { id: peer.id })).channels.find(
      ({ state }) => state === 'CHANNELD_NORMAL',
    );

  /** A node remembers where it once reached another, so the one without an address does the dialling. */
  function connect(a, b) {
    const [from, to] = b.address === 'clearnet' ? [a, b] : [b, a];
    // A node answers calls a moment before it listens.
    return until(`${to.name} to listen`, () =>
      from.rpc('connect', { id: to.id, host: '127.0.0.1', port: to.port }),
    );
  }

  async function open(wanted) {
    const openers = [...new Set(wanted.map(([opener]) => opener))].map((name) => nodes[name]);
    await Promise.all(openers.map((node) => chain.fund(node, 50_000_000 + channels.length)));
    for (const [opener, other] of wanted) await connect(nodes[opener], nodes[other]);
    for (const node of openers) {
      const destinations = wanted
        .filter(([opener]) => opener === node.name)
        .map(([, other, { announce = true, sats = 4_000_000, inbound = sats / 2 } = {}]) => {
          channels.push({ ends: [node, nodes[other]], announce });
          return { id: nodes[other].id, amount: sats, push_msat: inbound * 1000, announce };
        });
      await node.rpc('multifundchannel', { destinations });
    }
    await usable();
  }

  /** A payer that is a block behind gives a payment too little time. */
  async function atOneHeight() {
    for (const node of running())
      await until(
        `${node.name} to catch up`,
        async () => (await node.rpc('getinfo')).blockheight === chain.height(),
        { everyMs: 200 },
      );
  }

  async function usable() {
    await atOneHeight();
    for (const { ends } of channels.filter((channel) => !channel.ends.some((end) => stopped.has(end)))) {
      for (const [node, peer] of [ends, ends.toReversed()]) {
        await until(`${node.name}'s channel with ${peer.name}`, async () => {
          const channel = await channelOf(node, peer);
          return (
            channel.peer_connected && channel.owner && channel.updates.remote && channel.htlcs.length === 0
          );
        });
      }
    }
  }

  /** Mines until the public channels are announced, and waits until every node with a channel knows them all. */
  async function announce() {
    chain.mine(6);
    await atOneHeight();
    const inGraph = channels.filter((channel) => channel.announce);
    const named = new Set(inGraph.flatMap(({ ends }) => ends));
    for (const node of running().filter((each) => channels.some(({ ends }) => ends.includes(each)))) {
      await until(
        `${node.name} to know the graph`,
        async () => {
          const [graph, listed] = [await node.rpc('listchannels'), await node.rpc('listnodes')];
          const knows = ({ ends: [a, b] }) =>
            graph.channels.filter(
              ({ source, destination }) =>
                [a.id, b.id].includes(source) && [a.id, b.id].includes(destination),
            ).length === 2;
          return (
            inGraph.every(knows) &&
            [...named].every(({ id }) => listed.nodes.some((each) => each.nodeid === id && each.alias))
          );
        },
        { everyMs: 500 },
      );
    }
  }

  /** Drops the connections that dialling made, and what the nodes learnt from earlier payments. */
  async function forget() {
    for (const node of running()) {
      const { peers } = await node.rpc('listpeers');
      const dialled = running().filter(
        (other) => !arePeers(node, other) && peers.some(({ id }) => id === other.id),
      );
      for (const { id } of dialled) await node.rpc('disconnect', { id, force: true }).catch(() => {});
      await node.rpc('askrene-age', { layer: 'xpay', cutoff: 2 ** 32 });
    }
  }

  /** Stops these nodes, and starts every other. */
  async function takeOffline(...wanted) {
    const returning = [...stopped].filter((node) => !wanted.includes(node));
    const leaving = wanted.filter((node) => !stopped.has(node));
    await Promise.all([...returning.map((node) => node.start()), ...leaving.map((node) => node.stop())]);
    stopped.clear();
    for (const node of wanted) stopped.add(node);
    for (const { ends } of channels) {
      const [down, up] = [ends.filter((end) => stopped.has(end)), ends.filter((end) => !stopped.has(end))];
      if (down.length === 0 && ends.some((end) => returning.includes(end))) await connect(...ends);
      if (down.length === 1)
        await until('the peer to be missed', async () => !(await channelOf(up[0], down[0])).peer_connected);
    }
    await usable();
  }

  /** Moves money over their channel until `node` can receive about this much from `peer`. */
  async function setInbound(node, peer, sats) {
    const [ours, theirs] = [await channelOf(node, peer), await channelOf(peer, node)];
    const gap = sats * 1000 - ours.receivable_msat;
    const [from, to, most] =
      gap > 0 ? [node, peer, ours.spendable_msat] : [peer, node, theirs.spendable_msat];
    const amount_msat = Math.min(Math.abs(gap), most);
    if (amount_msat < 1000) return;
    const { payment_hash, payment_secret } = await to.rpc('invoice', {
      amount_msat,
      label: randomUUID(),
      description: 'room',
    });
    const route = [{ id: to.id, channel: ours.short_channel_id, amount_msat, delay: 30 }];
    await from.rpc('sendpay', { route, payment_hash, payment_secret });
    await from.rpc('waitsendpay', { payment_hash });
    await until('the payment to clear', async () => (await channelOf(node, peer)).htlcs.length === 0);
  }

  async function close(node, peer) {
    channels.splice(
      channels.findIndex(({ ends }) => ends.includes(node) && ends.includes(peer)),
      1,
    );
    await node.rpc('close', { id: peer.id });
  }

  try {
    for (const [name, kind] of Object.entries(kinds)) {
      const { address = 'clearnet', relays = true } = kind;
      nodes[name] = { ...(await chain.addNode(name, flagsOf(kind), { address })), name, address, relays };
    }
    await open(planned);
    await announce();
  } catch (error) {
    await chain.stop();
    throw error;
  }
  const peersOf = (node) => running().filter((other) => other !== node && arePeers(node, other));
  return {
    nodes,
    peersOf,
    open,
    announce,
    close,
    forget,
    takeOffline,
    setInbound,
    mine: chain.mine,
    stop: chain.stop,
  };
}
