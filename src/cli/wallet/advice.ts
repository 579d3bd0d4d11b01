// What the commands say about an offer that not everyone can pay, and about the other findings of `doctor`.
import type { FindingCode } from '../../core/wallet/doctor/findings.ts';
import type { OfferView } from '../../core/wallet/offers/view.ts';
import { printNotice } from '../../host/output.ts';

const RENEW = 'Run `tender offer --renew` for a new default offer. The old one is still answered.';
const RELAY = 'Open a channel with a public node that relays onion messages and has an address.';
const ADDRESS = 'Announce a public address (announce-addr), or open a channel with a node that has one.';

/** What was found, and what to do about it. */
const WORDS: Readonly<Record<FindingCode, readonly [string, string?]>> = {
  answered: ['A request went out through a peer, came back and was answered.'],
  'answered-directly': [
    'Your node was asked directly, as none of its peers relays requests. Payers must dial it.',
    RELAY,
  ],
  'one-path-silent': ["One of the offer's ways in gave no answer.", 'Check that both peers are connected.'],
  silent: [
    'A request for the offer got no answer.',
    'Check that the peers are connected, and that `tender companion` or `tender receive` runs.',
  ],
  refused: [
    'A request for the offer was refused.',
    'Check that the rune allows `invoice`, and any hook of your own.',
  ],
  'not-active': [
    'The default offer is paused or revoked.',
    'Run `tender offers resume`, or `tender offer` for a new one.',
  ],
  'old-format': [
    'Your node wrote the offer in an old format that other wallets cannot read.',
    'Make a new offer that the wallet holds.',
  ],
  'other-home': ['It leads to a node that is no longer home.', 'Switch back to that node, or make it again.'],
  'channel-closed': ['The channel that its short form names has closed.', 'Make it again.'],
  'peer-gone': ['Your node no longer has a channel with the peer that it leads through.', RELAY],
  unreachable: ['It leads straight to your node, which payers cannot find.', RELAY],
  'needs-tor': [
    'Your node is only on Tor, and no peer relays requests to it. Only a payer with Tor can pay.',
    RELAY,
  ],
  'no-address': [
    'It starts at a node with no address. Phoenix, LNDK and wallets built on LDK cannot pay it.',
    ADDRESS,
  ],
  'tor-only': [
    'It starts at a node that is only on Tor. Phoenix, LNDK and wallets built on LDK cannot pay it without Tor.',
    ADDRESS,
  ],
  'better-way-in': ['Your channels now allow a more reliable offer.'],
  room: ['Your channels have room to receive.'],
  'no-channel': ['Your node has no open channel.', 'Open one, or buy one that can receive.'],
  'peers-offline': [
    'The peers that payments come through are offline.',
    'Reconnect them, or open a channel with another.',
  ],
  'no-room': [
    'Your channels have too little room to receive.',
    'Spend from them, or buy a channel that can receive.',
  ],
  'no-usable-peer': [
    'Your room to receive is with peers that are unannounced or lack route blinding.',
    'Open a public channel, or one with a peer that supports offers.',
  ],
  'companion-answers': ['Your node answers while the wallet is away.'],
  'companion-unused': [
    'Your node could answer while the wallet is away, and does not have the offers.',
    'Run `tender delegate`.',
  ],
  'companion-stopped': [
    'The companion has stopped, so offers are paid only while the wallet runs.',
    'Start `tender companion` beside your node.',
  ],
  'no-companion': ['Offers are paid only while the wallet runs.', 'Run `tender companion` beside your node.'],
  rate: ['Your node has exchange rates.'],
  'no-rate': [
    'Your node has no exchange rates, so an offer priced in a currency cannot be paid.',
    "Turn on Core Lightning's currencyrate plugin.",
  ],
  saved: ['The backup on your node is up to date.'],
  unsaved: [
    'The backup on your node lacks some changes.',
    'Run this again, and keep a copy with `tender backup export`.',
  ],
  unchecked: [
    'This could not be checked.',
    'Mend what the node reports. `tender rune` shows a rune that allows all that is needed.',
  ],
};

const MENDED_BY_NEW_PATHS: readonly FindingCode[] = [
  'peer-gone',
  'unreachable',
  'no-address',
  'tor-only',
  'better-way-in',
  'one-path-silent',
];

/** `mend` is how this offer gets new paths, where those would help. */
export function wordsFor(
  code: FindingCode,
  betterWayIn: boolean,
  mend = RENEW,
): { message: string; advice?: string } {
  const [message, advice] = WORDS[code];
  return { message, advice: betterWayIn && MENDED_BY_NEW_PATHS.includes(code) ? mend : advice };
}

export function warnOfReach({ id, kind, problem, limit, betterWayIn, longerForm }: OfferView): void {
  const code = problem ?? limit ?? (betterWayIn && kind === 'default' ? 'better-way-in' : undefined);
  if (!code) return;
  const lengthen = longerForm
    ? 'Give them its longer_form.'
    : `Run \`tender offers lengthen ${id}\` for a longer form with more ways in.`;
  const { message, advice = '' } = wordsFor(
    code,
    betterWayIn,
    kind === 'default' ? RENEW : kind === 'compact' ? lengthen : 'Make it again.',
  );
  printNotice(`${problem ? 'This offer cannot be paid now. ' : ''}${message} ${advice}`.trim());
}
