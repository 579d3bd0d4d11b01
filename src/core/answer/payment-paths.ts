// Blinded payment paths that end at the home node. With the payment secret as their `path_id`, Core
// Lightning takes a payment along them as one for its own invoice.
import type { BlindedPayInfo } from '../bolt12/fields.ts';
import { sha256 } from '../crypto/hashes.ts';
import { blindPath } from '../onion/route-blinding.ts';
import type { Channel, Survey } from '../reach/standing.ts';
import { ALL_BITCOIN_MSAT } from '../wire/amounts.ts';
import type { BlindedPath } from '../wire/blinded-path.ts';
import { fromHex } from '../wire/bytes.ts';
import type { NodeInvoice } from './node-invoice.ts';
import { Refusal } from './refusal.ts';

export interface PaymentPath {
  readonly path: BlindedPath;
  readonly payInfo: BlindedPayInfo;
}

const MOST_PATHS = 3;
const LONGEST_ROUTE_DELAY = 2016;

/** Twice the blocks that are expected in that time. */
const blocksWithin = (seconds: number): number => Math.ceil(seconds / 300);

/** The channels that paths must start beyond, or none if they can start at home. */
export function entryChannels(standing: Survey, amountMsat: bigint, hideHome: boolean): readonly Channel[] {
  if (!hideHome && standing.publicChannels.length > 0) return [];
  const usable = standing.inbound.filter((channel) => channel.updates?.remote && forwardingId(channel));
  if (hideHome && usable.length === 0) throw new Refusal('The recipient cannot be paid at the moment.');
  const fitness = ({ peer_connected, receivable_msat = 0n }: Channel): number =>
    Number(peer_connected) * 2 + Number(receivable_msat >= amountMsat);
  return usable.toSorted((a, b) => fitness(b) - fitness(a)).slice(0, MOST_PATHS);
}

export function paymentPaths(
  homeId: string,
  invoice: NodeInvoice,
  channels: readonly Channel[],
): PaymentPath[] {
  return channels.length === 0
    ? [pathAtHome(homeId, invoice)]
    : channels.map((c) => pathFromPeer(homeId, invoice, c));
}

// Derived from a secret that the payer never sees, so that the same invoice gets the same paths.
const pathSecret = ({ paymentSecret }: NodeInvoice, via: string): Uint8Array =>
  sha256('tender payment path', paymentSecret, via);

/** An unannounced channel goes by the alias that its peer gave it, which hides the funding transaction. */
function forwardingId(channel: Channel): string | undefined {
  return (channel.private ? channel.alias?.remote : undefined) ?? channel.short_channel_id;
}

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

function pathFromPeer(homeId: string, invoice: NodeInvoice, channel: Channel): PaymentPath {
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
