// What home's channels can carry. Invoices and the balance both go by this, so that they agree.
import type { Abilities, OwnChannel } from './node-facts.ts';

/** An open channel, with what the graph says of it. */
export interface SurveyedChannel extends OwnChannel {
  /** A public channel is announced only after six blocks. Until then payers do not know it. */
  readonly announced: boolean;
  /** Whether strangers can find its peer. If not, only that peer can use the channel. */
  readonly peerAnnounced: boolean;
  readonly peerAbilities?: Abilities;
}

/** An invoice names this many channels, and up to `MOST_NAMED` where the amount needs them. */
const USUALLY_NAMED = 3;
const MOST_NAMED = 8;

const total = (amounts: readonly bigint[]): bigint => amounts.reduce((sum, amount) => sum + amount, 0n);

/** What one payment can bring in by this channel now. */
export function roomIn({ peer_connected, receivable_msat = 0n, updates }: OwnChannel): bigint {
  const { htlc_maximum_msat: most = receivable_msat, htlc_minimum_msat: least = 0n } = updates?.remote ?? {};
  const room = most < receivable_msat ? most : receivable_msat;
  return peer_connected && room >= least ? room : 0n;
}

export const totalRoom = (channels: readonly OwnChannel[]): bigint => total(channels.map(roomIn));

/** An unannounced channel goes by the alias that its peer gave it, which hides the funding transaction. */
export function forwardingId(channel: OwnChannel): string | undefined {
  const { alias, short_channel_id } = channel;
  return channel.private ? (alias?.remote ?? short_channel_id) : (short_channel_id ?? alias?.remote);
}

/** Whether an invoice can lead a stranger to this channel. */
export function canBeNamed(channel: SurveyedChannel): boolean {
  return channel.peerAnnounced && Boolean(channel.updates?.remote && forwardingId(channel));
}

export function canStartBlindedPath(channel: SurveyedChannel): boolean {
  return canBeNamed(channel) && Boolean(channel.peerAbilities?.blindsRoutes);
}

/** The channels worth naming for an amount, the roomiest first. `otherRoom` is what payers find unaided. */
export function roomiest(
  channels: readonly SurveyedChannel[],
  amountMsat: bigint | undefined,
  otherRoom = 0n,
): SurveyedChannel[] {
  const takesPart = (channel: SurveyedChannel): boolean =>
    roomIn(channel) > 0n &&
    (amountMsat === undefined || channel.updates!.remote!.htlc_minimum_msat <= amountMsat);
  const ranked = channels.filter(takesPart).sort((a, b) => Number(roomIn(b) - roomIn(a)));
  if (amountMsat === undefined) return ranked.slice(0, MOST_NAMED);
  const whole = ranked.filter((channel) => roomIn(channel) >= amountMsat);
  if (whole.length > 0 || otherRoom >= amountMsat) return whole.slice(0, USUALLY_NAMED);
  return ranked.slice(0, MOST_NAMED);
}

/** The unannounced channels that a BOLT 11 invoice should hint at. Hints need no route blinding. */
export function hintedChannels(
  channels: readonly SurveyedChannel[],
  amountMsat: bigint | undefined,
): string[] {
  const announced = channels.filter((channel) => channel.announced);
  const others = channels.filter((channel) => !channel.announced && canBeNamed(channel));
  return roomiest(others, amountMsat, totalRoom(announced)).map(
    (channel) => channel.short_channel_id ?? forwardingId(channel)!,
  );
}

/** The most that a stranger can pay to an offer: by the announced channels, and those that its invoice names. */
export function canReceive(channels: readonly SurveyedChannel[]): bigint {
  const announced = channels.filter((channel) => channel.announced);
  const others = channels.filter((channel) => !channel.announced && canStartBlindedPath(channel));
  return totalRoom([...announced, ...roomiest(others, undefined)]);
}

/** The most that can leave for a stranger, before routing fees. */
export function canSend(channels: readonly SurveyedChannel[]): bigint {
  const leadingOn = channels.filter(({ peerAnnounced }) => peerAnnounced);
  // With no way into the network, the peers themselves are all that there is to pay.
  const usable = (leadingOn.length > 0 ? leadingOn : channels).filter(({ peer_connected }) => peer_connected);
  return total(usable.map(({ spendable_msat = 0n }) => spendable_msat));
}
