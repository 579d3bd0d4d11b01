// A real LDK node (npm `lightningdevkit`, WASM) with channels from the regtest network's `hub`. It uses
// LDK's default routers and, like ldk-node, dials whatever node a message needs. It stores nothing.
import * as ldk from 'lightningdevkit';
import { createHash, randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../support/until.ts';
import { assemble, hex, implement, now, ok, option, retry, u64, unhex, withTerms } from './ldk-parts.ts';

const CHANNEL_SATS = 1_000_000;

const sha256 = (bytes) => createHash('sha256').update(bytes).digest();

/**
 * Resolves once LDK can pay and be paid through `hub`. Each channel holds 500,000 sats on either side.
 * Without `announce` the node is like a phone's: it is in nobody's graph. `dialable` are further
 * nodes of this network that it may connect to.
 */
export async function startLdk(network, options = {}) {
  const {
    announce = false,
    compact = false,
    channels = 1,
    log = () => {},
    paymentWait = 30_000,
    dialable = [],
  } = options;
  const { hub, payer, home } = network;
  let { blockheight: height } = await hub.rpc('getinfo');
  const [seed, drawn, channelWith] = [randomBytes(32), [], compact && new Map()];
  const random = () => drawn[drawn.push(randomBytes(32)) - 1];
  const { monitor, graph, manager, messenger, peers } = assemble(seed, random, height, channelWith, log);
  const id = hex(manager.get_our_node_id());
  const [outcomes, received, sockets, events] = [new EventEmitter(), [], [], []];

  // LDK is not re-entrant: its callbacks only write to a socket or note an event.
  function attach(socket, peerId) {
    const number = BigInt(sockets.push(socket.setNoDelay()));
    const descriptor = implement(ldk.SocketDescriptor, {
      send_data: (data) => (socket.write(Buffer.from(data)), data.length),
      disconnect_socket: () => socket.destroy(),
      eq: (other) => other.hash() === number,
      hash: () => number,
    });
    socket.on('error', log).on('close', () => peers.socket_disconnected(descriptor));
    socket.on('data', (data) => (peers.read_event(descriptor, data).is_ok() ? pump() : socket.destroy()));
    const address = option(ldk.Option_SocketAddressZ);
    if (peerId) socket.write(ok(peers.new_outbound_connection(peerId, descriptor, address), 'dial'));
    else peers.new_inbound_connection(descriptor, address);
  }

  const handlers = {
    Event_PendingHTLCsForwardable: () => manager.process_pending_htlc_forwards(),
    Event_PaymentClaimable: ({ purpose }) => manager.claim_funds(purpose.payment_preimage.some),
    Event_PaymentClaimed: (e) => received.push({ amountMsat: Number(e.amount_msat), parts: e.htlcs.length }),
    Event_PaymentSent: (e) => outcomes.emit(hex(e.payment_id.some), null, hex(e.payment_hash)),
    Event_PaymentFailed: (e) => outcomes.emit(hex(e.payment_id), ldk.PaymentFailureReason[e.reason.some]),
    Event_ConnectionNeeded({ node_id, addresses }) {
      // Only this network's own ports: a node can announce one that it does not listen on.
      const to = [hub, payer, home, ...dialable].find((each) => each.id === hex(node_id));
      // The bindings give a port as a signed number.
      if (to && addresses.some(({ port }) => (port & 0xffff) === to.port))
        attach(connect(to.port, '127.0.0.1'), node_id);
    },
  };
  const handle_event = (event) => (events.push(event), ldk.Result_NoneReplayEventZ.constructor_ok());
  const collector = implement(ldk.EventHandler, { handle_event });
  const sources = [manager, monitor, messenger].map((source) => source.as_EventsProvider());

  function pump() {
    do {
      for (const event of events.splice(0)) handlers[event.constructor.name]?.(event);
      peers.process_events();
      for (const source of sources) source.process_pending_events(collector);
    } while (events.length > 0);
  }

  // This build's only clock is the block header, and the simulated chain is stuck in 2023. LDK dates its
  // gossip by that clock, so each header is given the present time, and chained again.
  async function followChain() {
    for (let previous = Buffer.alloc(32); server.listening; pump()) {
      const { block } = await hub.rpc('getrawblockbyheight', { height: height + 1 }).catch(() => ({}));
      if (block) {
        const raw = unhex(block);
        raw.set(previous, 4);
        raw.writeUInt32LE(now(), 68);
        [previous, height] = [sha256(sha256(raw.subarray(0, 80))), height + 1];
        for (const listener of [monitor, manager]) listener.as_Listen().block_connected(raw, height);
      } else await sleep(300);
    }
  }

  /** Starts a payment under a fresh id. Resolves with its payment hash. */
  async function paying(start) {
    const paymentId = randomBytes(32);
    start(paymentId);
    const outcome = once(outcomes, hex(paymentId), { signal: AbortSignal.timeout(paymentWait) });
    pump();
    const [failure, paymentHash] = await outcome.catch(() => [`no outcome in ${paymentWait / 1000} s`]);
    if (paymentHash) return paymentHash;
    manager.abandon_payment(paymentId);
    throw new Error(`LDK's payment failed: ${failure}`);
  }

  const server = createServer((socket) => attach(socket)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const following = followChain();
  const minutes = setInterval(() => manager.timer_tick_occurred(), 60_000);
  const isPeer = (other) =>
    peers.list_peers().some((peer) => hex(peer.get_counterparty_node_id()) === other.id);

  const node = {
    id,
    /** Each payment claimed so far: `{amountMsat, parts}`. */
    received,
    async connect(to) {
      if (!isPeer(to)) attach(connect(to.port, '127.0.0.1'), unhex(to.id));
      await until('a connection', () => isPeer(to));
    },
    disconnect: (from) => peers.disconnect_by_node_id(unhex(from.id)),
    payOffer: (text, { amountMsat, quantity, note } = {}) =>
      paying((paymentId) => {
        const offer = ok(ldk.Offer.constructor_from_str(text), 'parse the offer');
        const terms = [u64(quantity), u64(amountMsat), option(ldk.Option_StrZ, note)];
        ok(manager.pay_for_offer(offer, ...terms, paymentId, retry(), u64()), 'ask for an invoice');
      }),
    payBolt11: (text) =>
      paying((paymentId) => {
        const invoice = ok(ldk.Bolt11Invoice.constructor_from_str(text), 'parse the invoice');
        const terms = ok(ldk.UtilMethods.constructor_payment_parameters_from_invoice(invoice), 'use it');
        ok(manager.send_payment(terms.get_a(), terms.get_b(), paymentId, terms.get_c(), retry()), 'send');
      }),
    /** `terms` may have `amountMsat`, a short `description` and `quantityMax`. */
    offer(terms = {}) {
      drawn.length = 0;
      const bare = ok(ok(manager.create_offer_builder(u64()), 'find a path').build(), 'offer').write();
      const bytes = withTerms(bare, seed, drawn[0].subarray(0, 16), terms);
      return ok(ldk.Offer.constructor_read(bytes), 'read its offer').to_str();
    },
    bolt11(amountMsat) {
      const terms = [manager, u64(amountMsat), 'from LDK', 3600, option(ldk.Option_u16Z)];
      return ok(ldk.UtilMethods.constructor_create_invoice_from_channelmanager(...terms), 'bill').to_str();
    },
    /** Makes an `lnr1` string, hands it to `claim`, and pays whoever answers it. */
    async refund(amountMsat, claim) {
      let text;
      const paid = paying((paymentId) => {
        const terms = [BigInt(amountMsat), BigInt(now() + 3600), paymentId, retry(), u64()];
        text = ok(ok(manager.create_refund_builder(...terms), 'find a path').build(), 'refund').to_str();
      });
      return (await Promise.all([paid, text && claim(text)]))[0];
    },
    claimRefund(text) {
      const refund = ok(ldk.Refund.constructor_from_str(text), 'parse the refund');
      ok(manager.request_refund_payment(refund), 'claim the refund');
    },
    async stop() {
      clearInterval(minutes);
      server.close();
      for (const socket of sockets) socket.destroy();
      await following;
    },
  };

  // This view is a lock, and must be freed by hand.
  function knows(other) {
    const view = graph.read_only();
    const info = view.node(ldk.NodeId.constructor_from_pubkey(unhex(other.id)));
    const announced = info.ptr !== 0n && info.get_announcement_info().some !== undefined;
    view.free();
    return announced;
  }

  try {
    await node.connect(hub);
    for (let i = 0; i < channels; i++) {
      // `hub` has no coins of its own.
      const destination = (await hub.rpc('newaddr', { addresstype: 'bech32' })).bech32;
      const { txid } = await payer.rpc('withdraw', { destination, satoshi: CHANNEL_SATS * 1.1, minconf: 0 });
      await until('coins', async () => (await hub.rpc('listfunds')).outputs.some((o) => o.txid === txid));
      await hub.rpc('fundchannel', { id, amount: CHANNEL_SATS, push_msat: CHANNEL_SATS * 500, announce });
    }
    network.mine(6);
    const hasPolicy = (channel) => channel.get_counterparty().get_forwarding_info().ptr !== 0n;
    await until('channels', () => manager.list_usable_channels().filter(hasPolicy).length === channels);
    if (compact) channelWith.set(hub.id, manager.list_usable_channels()[0].get_inbound_payment_scid().some);
    await until('the graph', () => knows(hub) && knows(payer));
    const address = ldk.SocketAddress.constructor_tcp_ip_v4([127, 0, 0, 1], server.address().port);
    await until('the announcement', async () => {
      if (!announce || (await home.rpc('listnodes', { id })).nodes[0]?.alias) return true;
      peers.broadcast_node_announcement(new Uint8Array(3), Buffer.alloc(32, 'ldk '), [address]);
      await sleep(1000);
    });
    return node;
  } catch (error) {
    await node.stop();
    throw error;
  }
}
