// LDK's objects, put together from its WebAssembly bindings (npm `lightningdevkit`).
import { HDKey } from '@scure/bip32';
import * as ldk from 'lightningdevkit';
import { createECDH, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const wasm = join(dirname(createRequire(import.meta.url).resolve('lightningdevkit')), 'liblightningjs.wasm');
await ldk.initializeWasmFromBinary(readFileSync(wasm));

const REGTEST = ldk.Network.LDKNetwork_Regtest;

// Rust borrows these objects, and the bindings free each one as soon as JavaScript drops it.
const kept = [];
const keep = (object) => (kept.push(object), object);
export const make = (type, ...args) => keep(type.constructor_new(...args));
export const implement = (type, methods) => keep(type.new_impl(methods));

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const unhex = (text) => Buffer.from(text, 'hex');
export const now = () => Math.floor(Date.now() / 1000);
export const option = (type, value) => (value ? type.constructor_some(value) : type.constructor_none());
export const u64 = (value) => option(ldk.Option_u64Z, value && BigInt(value));
export const retry = () => ldk.Retry.constructor_attempts(3);

export function ok(result, what) {
  if (result.is_ok()) return result.res;
  throw new Error(`LDK could not ${what}${typeof result.err === 'number' ? `: error ${result.err}` : ''}`);
}

// The bindings' builders set each term on a copy, which they drop. So the terms are spliced into the
// bare offer (chains, ..., issuer id), and the issuer id is derived again, as LDK does to recognise it.
export function withTerms(bare, seed, nonce, { amountMsat, description, quantityMax }) {
  const tu64 = (n) => n && unhex(n.toString(16).replace(/^.(..)*$/, '0$&'));
  const record = (type, value) => (value ? [Buffer.of(type, value.length), value] : []);
  const terms = [...record(8, tu64(amountMsat)), ...record(10, description && Buffer.from(description))];
  const quantity = record(20, tu64(quantityMax));
  const body = Buffer.concat([bare.subarray(0, 34), ...terms, bare.subarray(34, -35), ...quantity]);
  const material = HDKey.fromMasterSeed(seed).derive("m/5'").privateKey;
  const base = Buffer.from(hkdfSync('sha256', material, 'LDK Inbound Payment Key Expansion', '', 128), 96);
  const input = [Buffer.from('LDK Offer v2~~~~'), nonce, body, Buffer.alloc(16, 2), Buffer.alloc(16, 3)];
  const issuer = createECDH('secp256k1');
  issuer.setPrivateKey(createHmac('sha256', base).update(Buffer.concat(input)).digest());
  return Buffer.concat([body, ...record(22, issuer.getPublicKey(null, 'compressed'))]);
}

/** Makes every path as LDK does from 0.2 on: compact, and naming an unannounced channel by its alias. */
function alwaysCompact(router, channelWith) {
  const hop = (peer) => make(ldk.MessageForwardNode, peer, u64(channelWith.get(hex(peer))));
  const paths = (to, context, peers) => router.create_compact_blinded_paths(to, context, peers.map(hop));
  const idOf = (peer) => peer.get_node_id();
  return implement(ldk.MessageRouter, {
    find_path: (...args) => router.find_path(...args),
    create_blinded_paths: paths,
    create_compact_blinded_paths: (to, context, peers) => paths(to, context, peers.map(idOf)),
  });
}

export function assemble(seed, random, height, channelWith, log) {
  const logger = implement(ldk.Logger, { log: (record) => log(record.get_args()) });
  const fees = implement(ldk.FeeEstimator, { get_est_sat_per_1000_weight: (use) => (use < 2 ? 5000 : 253) });
  const broadcaster = implement(ldk.BroadcasterInterface, { broadcast_transactions() {} });
  const stored = () => ldk.ChannelMonitorUpdateStatus.LDKChannelMonitorUpdateStatus_Completed;
  const persist = implement(ldk.Persist, { persist_new_channel: stored, update_persisted_channel: stored });
  const monitor = make(ldk.ChainMonitor, option(ldk.Option_FilterZ), broadcaster, logger, fees, persist);
  const keys = make(ldk.KeysManager, seed, BigInt(now()), 0);
  const entropy = implement(ldk.EntropySource, { get_secure_random_bytes: random });
  const signer = keys.as_NodeSigner();
  const graph = make(ldk.NetworkGraph, REGTEST, logger);
  const gossip = make(ldk.P2PGossipSync, graph, option(ldk.Option_UtxoLookupZ), logger);
  const decay = ldk.ProbabilisticScoringDecayParameters.constructor_default();
  const penalties = ldk.ProbabilisticScoringFeeParameters.constructor_default();
  const score = make(
    ldk.MultiThreadedLockableScore,
    make(ldk.ProbabilisticScorer, decay, graph, logger).as_Score(),
  );
  const router = make(ldk.DefaultRouter, graph, logger, entropy, score.as_LockableScore(), penalties);
  const usual = make(ldk.DefaultMessageRouter, graph, entropy).as_MessageRouter();
  const messageRouter = channelWith ? alwaysCompact(usual, channelWith) : usual;
  const config = ldk.UserConfig.constructor_default();
  const [limits, handshake] = [config.get_channel_handshake_limits(), config.get_channel_handshake_config()];
  limits.set_force_announced_channel_preference(false);
  handshake.set_max_inbound_htlc_value_in_flight_percent_of_channel(100);
  config.set_channel_handshake_limits(limits);
  config.set_channel_handshake_config(handshake);
  const start = make(ldk.ChainParameters, REGTEST, make(ldk.BestBlock, new Uint8Array(32), height));
  const manager = make(
    ...[ldk.ChannelManager, fees, monitor.as_Watch(), broadcaster, router.as_Router(), messageRouter],
    ...[logger, entropy, signer, keys.as_SignerProvider(), config, start, now()],
  );
  const ignore = make(ldk.IgnoringMessageHandler);
  const messenger = make(
    ...[ldk.OnionMessenger, entropy, signer, logger, manager.as_NodeIdLookUp(), messageRouter],
    ...[manager.as_OffersMessageHandler(), ignore.as_AsyncPaymentsMessageHandler()],
    ...[ignore.as_DNSResolverMessageHandler(), ignore.as_CustomOnionMessageHandler()],
  );
  const peers = make(
    ...[ldk.PeerManager, manager.as_ChannelMessageHandler(), gossip.as_RoutingMessageHandler()],
    ...[messenger.as_OnionMessageHandler(), ignore.as_CustomMessageHandler()],
    ...[now(), randomBytes(32), logger, signer],
  );
  return { monitor, graph, manager, messenger, peers };
}
