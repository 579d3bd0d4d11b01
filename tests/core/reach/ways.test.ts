import { expect, it } from 'vitest';
import { stepsToward } from '../../../src/core/reach/attempts.ts';
import { recentSurvey } from '../../../src/core/reach/survey.ts';
import { wayFromHome } from '../../../src/core/reach/ways.ts';
import { Recent } from '../../../src/core/recent.ts';
import { fromHex } from '../../../src/core/wire/bytes.ts';
import { dice } from '../../faults/dice.ts';
import { graphNode, idOf } from '../../support/graph-node.ts';
import { manualClock } from '../../support/manual-clock.ts';

const NAMES = new Map(['home', 'a', 'b', 'c', 'd', 'lnd', 'target'].map((name) => [idOf(name), name]));
const named = ({ leadIn }) => leadIn.map((id) => NAMES.get(id)).join(' ');
const answerWays = async ({ rpc, homeId }) =>
  (await wayFromHome(rpc, homeId, fromHex(idOf('target')))).map(named);

/** The first ways that a question is sent by, with 'dial' where home connects. */
async function tries({ rpc, homeId, traffic }, count, goodWays = new Recent(1)) {
  const asker = { id: homeId, rpc, standing: recentSurvey(rpc, manualClock()), goodWays };
  await asker.standing();
  traffic.calls.length = 0;
  const seen = [];
  for await (const { attempts } of stepsToward(asker, [{ first_node_id: fromHex(idOf('target')) }])) {
    seen.push(...attempts.map(({ way }) => (traffic.calls.at(-1) === 'connect' ? 'dial' : named(way))));
    if (seen.length >= count) break;
  }
  return seen;
}

const DETOUR = {
  nodes: { lnd: { relays: false } },
  own: [{ peer: 'a' }, { peer: 'lnd' }],
  links: [
    ['lnd', 'target'],
    ['a', 'b'],
    ['b', 'target'],
    ['a', 'c'],
    ['c', 'd'],
    ['d', 'target'],
  ],
  cheapest: ['lnd', 'target'],
};

it('goes round a cheapest route that relays nothing, by the shortest chain that does', async () => {
  const node = graphNode(DETOUR);
  expect(await answerWays(node)).toEqual(['home a b']);
  expect(node.traffic.calls).not.toContain('connect');
});

it('finds a way for a home that has nothing to spend, and so no payment route', async () => {
  expect(await answerWays(graphNode({ ...DETOUR, cheapest: undefined }))).toEqual(['home a b']);
});

it('answers by a peer that is known to be up, rather than by a cheaper and longer route', async () => {
  const links = [...DETOUR.links, ['a', 'target']];
  expect(await answerWays(graphNode({ ...DETOUR, links, cheapest: ['a', 'b', 'target'] }))).toEqual([
    'home a',
  ]);
});

it('tries a guess, then another way on each retry, and dials last', async () => {
  expect(await tries(graphNode(DETOUR), 5)).toEqual(['home a', 'home a b', 'home a c d', 'home a b', 'dial']);
});

it('makes no call before it asks a peer, a likely neighbour, or a node that has answered before', async () => {
  const remembered = new Recent(1);
  remembered.obtain(idOf('target'), () => ({ target: idOf('target'), leadIn: ['home', 'a', 'b'].map(idOf) }));
  for (const [graph, goodWays, way] of [
    [{ own: [{ peer: 'target' }] }, undefined, 'home'],
    [DETOUR, undefined, 'home a'],
    [DETOUR, remembered, 'home a b'],
  ]) {
    const node = graphNode(graph);
    expect([await tries(node, 1, goodWays), node.traffic.calls]).toEqual([[way], []]);
  }
});

it('leaves out a peer that is offline, and says so when nothing is left', async () => {
  const node = graphNode({
    ...DETOUR,
    nodes: { ...DETOUR.nodes, target: { address: 'none' } },
    own: [{ peer: 'a', online: false }],
  });
  await expect(tries(node, 1)).rejects.toMatchObject({ code: 'NoRoute' });
});

it('answers a payer that cannot be routed to or dialled by way of the peers, which it may have dialled', async () => {
  const node = graphNode({ nodes: { target: { address: 'none' } }, own: [{ peer: 'a' }, { peer: 'b' }] });
  expect(await answerWays(node)).toEqual(['home a', 'home b']);
});

it("finds relays in a graph of mainnet's size, of which one node in six relays, from a small corner of it", async () => {
  const { below } = dice('mainnet');
  const [size, ends, links] = [12_000, [0], []];
  // New nodes choose peers in proportion to their channels, which makes hubs.
  for (let node = 1; node < size; node++) {
    const peers = new Set(Array.from({ length: 4 }, () => ends[below(ends.length)]));
    links.push(...Array.from(peers, (peer) => [node, peer]));
    ends.push(...[...peers].flatMap((peer) => [node, peer]));
  }
  const relays = (node) => node % 6 === 0;
  const nodes = Object.fromEntries(
    Array.from({ length: size }, (_, node) => [node, { relays: relays(node), address: 'none' }]),
  );
  const ids = (name) => (name === 'home' ? idOf(name) : `02${String(name).padStart(64, '0')}`);
  const { rpc, homeId, traffic } = graphNode({ nodes, links, own: [{ peer: 6 }, { peer: 1 }], ids });
  const reached = new Set([6]);
  const among = links.filter((link) => link.every(relays));
  for (const node of reached)
    for (const link of among) if (link.includes(node)) link.forEach((end) => reached.add(end));

  for (const target of [...reached].filter((_, i) => i % 15 === 14)) {
    traffic.bytes = 0;
    const [{ leadIn }] = await wayFromHome(rpc, homeId, fromHex(ids(target)));
    const chain = [...leadIn.slice(1).map((id) => Number(id.slice(2))), target];
    const isLinked = (node, i) =>
      i === 0 || among.some((link) => link.includes(node) && link.includes(chain[i - 1]));
    expect([chain[0], chain.every(isLinked)]).toEqual([6, true]);
    // The whole graph, with the same fields, is 13 MB.
    expect(traffic.bytes).toBeLessThan(500_000);
  }
  expect(reached.size).toBeGreaterThan(400);
});
