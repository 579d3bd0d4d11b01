// Blinded payment paths that end at the home node. With the payment secret as their `path_id`, Core
// Lightning takes a payment along them as one for its own invoice.
import type { BlindedPayInfo } from '../bolt12/fields.ts';
import { sha256 } from '../crypto/hashes.ts';
import { blindPath } from '../onion/route-blinding.ts';
import {
  canStartBlindedPath,
  forwardingId,
  roomiest,
  roomIn,
  totalRoom,
  type SurveyedChannel,
} from '../reach/room.ts';
import type { Survey } from '../reach/survey.ts';
import { ALL_BITCOIN_MSAT } from '../wire/amounts.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { fromHex } from '../wire/bytes.ts';
import type { NodeInvoice } from './node-invoice.ts';
import { Refusal } from './refusal.ts';

export interface PaymentPath {
  readonly path: BlindedPath;
  readonly payInfo: BlindedPayInfo;
}

const LONGEST_ROUTE_DELAY = 2016;

/** Twice the blocks that are expected in that time. */
const blocksWithin = (seconds: number): number => Math.ceil(seconds / 300);

/** Where a payment comes in: at home by any channel that the payer finds, or by one that the invoice names. */
export interface Entrance {
  readonly channel?: SurveyedChannel;
  /** Given only where the amount must be split, since it shows a balance. */
  readonly mostMsat?: bigint;
}

/** Whether the choice of entrances needs today's balances. Announced channels alone leave nothing to choose. */
export function dependsOnRoom({ channels }: Survey, hideHome: boolean): boolean {
  return hideHome || channels.length === 0 || channels.some(({ announced }) => !announced);
}

export function entrancesFor({ channels }: Survey, amountMsat: bigint, hideHome: boolean): Entrance[] {
  const inGraph = hideHome ? [] : channels.filter(({ announced }) => announced);
  const others = channels.filter((channel) => !inGraph.includes(channel));
  const publicRoom = totalRoom(inGraph);
  const nameable = others.filter(canStartBlindedPath);
  const named = roomiest(nameable, amountMsat, publicRoom);
  const limit = (room: bigint): bigint | undefined => (room < amountMsat ? room : undefined);
  const byPeers = named.map((channel) => ({ channel, mostMsat: limit(roomIn(channel)) }));
  if (hideHome) {
    if (named.length === 0) throw new Refusal('The recipient cannot be paid at the moment.');
    return byPeers;
  }
  if (named.length === 0) return [{}];
  const fitsOne = roomIn(named[0]!) >= amountMsat;
  // A peer that no invoice can name may still be the payer, and knows its own channel.
  const peerCouldPay =
    !fitsOne && others.some((channel) => !nameable.includes(channel) && roomIn(channel) >= amountMsat);
  if (publicRoom >= amountMsat) return [{}, ...byPeers];
  if (peerCouldPay) return [...byPeers, {}];
  return fitsOne || publicRoom === 0n ? byPeers : [...byPeers, { mostMsat: publicRoom }];
}

export function paymentPaths(
  homeId: string,
  invoice: NodeInvoice,
  entrances: readonly Entrance[],
): PaymentPath[] {
  return entrances.map(({ channel, mostMsat }) => {
    const { path, payInfo } = channel ? pathFromPeer(homeId, invoice, channel) : pathAtHome(homeId, invoice);
    return { path, payInfo: { ...payInfo, htlc_maximum_msat: mostMsat ?? payInfo.htlc_maximum_msat } };
  });
}

// Derived from a secret that the payer never sees, so that the same invoice gets the same paths.
const pathSecret = ({ paymentSecret }: NodeInvoice, via: string): Uint8Array =>
  sha256('tender payment path', paymentSecret, via);

function pathAtHome(homeId: string, invoice: NodeInvoice): PaymentPath {
  const hops = [{ nodeId: fromHex(homeId), data: { path_id: invoice.paymentSecret } }];
  return {
    path: blindPath(pathSecret(invoice, homeId), hops).path,
    payInfo: {
      fee_base_msat: 0,
      fee_proportional_millionths: 0,
      cltv_expiry_delta: invoice.finalDelay,
      htlc_minimum_msat: 0n,
      htlc_maximum_msat: ALL_BITCOIN_MSAT,
      features: new Uint8Array(0),
    },
  };
}

function pathFromPeer(homeId: string, invoice: NodeInvoice, channel: SurveyedChannel): PaymentPath {
  const { fee_proportional_millionths, cltv_expiry_delta, htlc_minimum_msat, ...policy } =
    channel.updates!.remote!;
  const short_channel_id = forwardingId(channel)!;
  const fees = { fee_base_msat: Number(policy.fee_base_msat), fee_proportional_millionths };
  const delay = cltv_expiry_delta + invoice.finalDelay;
  const { height = 0, expiry } = invoice.memo;
  const payment_constraints = {
    max_cltv_expiry: height + blocksWithin(expiry) + delay + LONGEST_ROUTE_DELAY,
    htlc_minimum_msat,
  };
  const hops = [
    {
      nodeId: fromHex(channel.peer_id),
      data: { short_channel_id, payment_relay: { ...fees, cltv_expiry_delta }, payment_constraints },
    },
    { nodeId: fromHex(homeId), data: { path_id: invoice.paymentSecret, payment_constraints } },
  ];
  return {
    path: blindPath(pathSecret(invoice, short_channel_id), hops).path,
    payInfo: {
      ...fees,
      cltv_expiry_delta: delay,
      htlc_minimum_msat,
      htlc_maximum_msat: policy.htlc_maximum_msat,
      features: new Uint8Array(0),
    },
  };
}
