import { describe, expect, it } from 'vitest';
import { entrancesFor } from '../../../src/core/answer/payment-paths.ts';
import { canReceive, canSend, hintedChannels } from '../../../src/core/reach/room.ts';
import { bestStarts } from '../../../src/core/reach/starts.ts';
import { recentSurvey } from '../../../src/core/reach/survey.ts';
import { graphNode, idOf } from '../../support/graph-node.ts';
import { manualClock } from '../../support/manual-clock.ts';

const PEERS = ['a', 'b', 'c', 'd', 'lnd', 'onion'];
const NAMES = new Map(['home', ...PEERS].map((name) => [idOf(name), name]));
const hidden = (peer, more = {}) => ({ peer, announced: false, ...more });

function surveyOf(own, address = 'clearnet') {
  const nodes = { home: { address }, lnd: { relays: false, blinds: false }, onion: { address: 'tor' } };
  const { rpc } = graphNode({ nodes, own, links: PEERS.map((peer) => [peer, 'far']) });
  return recentSurvey(rpc, manualClock())();
}

describe('paths start', () => {
  it.for([
    ['at a home that can be dialled', [{ peer: 'a' }], 'clearnet', 'home'],
    ['at a peer of one with no address, and then at home', [{ peer: 'a' }], 'none', 'a home'],
    ['at peers of one that is only on Tor', [{ peer: 'lnd' }, { peer: 'a' }, { peer: 'b' }], 'tor', 'a b'],
    ['at home where its only peer is no easier to dial', [{ peer: 'onion' }], 'tor', 'home'],
    [
      'at a public home rather than at its peer that is offline',
      [{ peer: 'a', online: false }],
      'none',
      'home',
    ],
    [
      'at the younger peer while the older is offline',
      [hidden('a', { online: false }), hidden('b')],
      'none',
      'b a',
    ],
    [
      'at peers that anyone can dial, and at two at most',
      [hidden('onion'), hidden('a'), hidden('b'), hidden('c')],
      'none',
      'a b',
    ],
    ['at a peer until a public channel is announced', [hidden('a', { private: false })], 'clearnet', 'a'],
    [
      'at a relaying peer that comes after many that do not',
      [...Array(20).fill(hidden('lnd')), hidden('a')],
      'none',
      'a',
    ],
  ])('%s', async ([, own, address, starts]) => {
    expect(
      bestStarts(idOf('home'), await surveyOf(own, address))
        .map((id) => NAMES.get(id))
        .join(' '),
    ).toBe(starts);
  });
});

describe('an invoice for 100 sats names', () => {
  it.for([
    ['home alone, where every channel is announced', [{ peer: 'a' }, { peer: 'b' }], 'home'],
    ['the private channel that has the room', [{ peer: 'a', room: 0 }, hidden('b')], 'b'],
    [
      'the roomiest three that fit',
      ['a', 'b', 'c', 'd'].map((peer, i) => hidden(peer, { room: 100 + i })),
      'd c b',
    ],
    [
      'all with some room where none fits, each with its share',
      [
        hidden('a', { room: 0 }),
        hidden('b', { room: 40 }),
        hidden('c', { room: 50 }),
        { peer: 'd', room: 30 },
      ],
      'c:50 b:40 home:30',
    ],
    [
      'no peer that is offline, unannounced or without route blinding',
      [hidden('a', { online: false }), hidden('lnd'), hidden('leaf'), hidden('b')],
      'b',
    ],
    ['a channel by what one payment may carry', [hidden('a', { most: 10 }), hidden('b', { room: 200 })], 'b'],
  ])('%s', async ([, own, expected]) => {
    const words = entrancesFor(await surveyOf(own), 100_000n, false).map(
      ({ channel, mostMsat }) =>
        (NAMES.get(channel?.peer_id) ?? 'home') + (mostMsat ? `:${mostMsat / 1000n}` : ''),
    );
    expect(words.join(' ')).toBe(expected);
  });
});

it('hints in BOLT 11 at a peer without route blinding, and not at an empty or offline one', async () => {
  const { channels } = await surveyOf([
    { peer: 'a', room: 0 },
    hidden('b', { online: false }),
    hidden('c', { room: 0 }),
    hidden('lnd'),
  ]);
  expect(hintedChannels(channels, 100_000n)).toEqual(['103x1x0']);
});

it('counts only what a stranger could pay, or be paid', async () => {
  const own = [
    { peer: 'a', room: 1, spendable: 2 },
    hidden('b', { room: 10, spendable: 20 }),
    hidden('lnd', { room: 100, spendable: 200 }),
  ];
  const { channels } = await surveyOf([
    ...own,
    hidden('leaf'),
    { peer: 'c', online: false },
    { peer: 'd', state: 'ONCHAIN' },
  ]);
  expect([canReceive(channels), canSend(channels)]).toEqual([11_000n, 222_000n]);
});

it('gives a fresh survey that began after it was asked for, and shares it', async () => {
  const { rpc, own, traffic } = graphNode({ own: [{ peer: 'a' }] });
  const standing = recentSurvey(rpc, manualClock());
  const first = standing();
  own[0].room = 7;
  const later = await Promise.all([standing({ fresh: true }), standing({ fresh: true })]);
  expect([await first, ...later, await standing()].map(({ channels }) => canReceive(channels))).toEqual([
    1_000_000n,
    7000n,
    7000n,
    7000n,
  ]);
  expect(traffic.calls.filter((method) => method === 'listpeerchannels')).toHaveLength(2);
});

it('makes do with a rune that allows neither listpeers nor listchannels', async () => {
  const { rpc } = graphNode({ own: [{ peer: 'a' }], refused: ['listpeers', 'listchannels'] });
  expect(await recentSurvey(rpc, manualClock())()).toMatchObject({
    publicChannels: [{}],
    publicPeers: [idOf('a')],
  });
});
