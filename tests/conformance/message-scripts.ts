// BOLT 1 and 9 as any peer must follow them. `meet` gives a peer that has finished the handshake.
import { describe, expect, it } from 'vitest';
import { init } from '../../src/core/peer/messages.ts';
import { toHex } from '../../src/core/wire/bytes.ts';
import { readAll } from '../../src/core/wire/codec.ts';
import { featureBits, missingDependency } from '../../src/core/wire/features.ts';
import { chainHash } from '../../src/core/wire/networks.ts';
import { pingMessage, withLength, zeros } from './raw-peer.ts';

function networks(...names) {
  const chains = names.map((name) => toHex(chainHash(name))).join('');
  return `01${(chains.length / 2).toString(16)}${chains}`;
}

const GREETINGS = [
  ['accepts an init with no features and an empty TLV stream', 'open', {}],
  ['ignores an unknown odd feature', 'open', { features: [201] }],
  ['hangs up on an unknown even feature', 'closed', { features: [200] }],
  ['hangs up on an unknown even feature among the global ones', 'closed', { global: [200] }],
  ['takes a feature with both bits set as required', 'closed', { features: [200, 201] }],
  ['accepts a known feature as required', 'open', { features: [8] }],
  ['hangs up on a feature without its dependency', 'closed', { features: [17] }],
  ['finds a dependency in the other feature field', 'open', { global: [15], features: [17] }],
  ['accepts networks that include its own', 'open', { tlvs: networks('signet', 'regtest') }],
  ['hangs up when no network is common', 'closed', { tlvs: networks('mainnet') }],
  ['accepts a remote address', 'open', { tlvs: '0307017f0000012607' }],
  ['ignores an unknown odd TLV', 'open', { tlvs: 'c9012acb00' }],
  ['hangs up on an unknown even TLV', 'closed', { tlvs: 'ca012a' }],
  ['hangs up on TLVs out of order', 'closed', { tlvs: 'cb00c900' }],
  ['hangs up on a repeated TLV', 'closed', { tlvs: 'c900c900' }],
  ['hangs up on a TLV type that is not minimal', 'closed', { tlvs: 'fd00c900' }],
  ['hangs up on a TLV length that is not minimal', 'closed', { tlvs: 'c9fd00012a' }],
  ['hangs up on a TLV that is longer than the message', 'closed', { tlvs: 'c9022a' }],
  ['hangs up on a known TLV of the wrong length', 'closed', { tlvs: `0121${toHex(chainHash('regtest'))}00` }],
];

const MESSAGES = [
  ['ignores an unknown odd message', 'open', '00f1abcd'],
  ['ignores an unknown odd custom message', 'open', '9001abcd'],
  ['hangs up on an unknown even message', 'closed', '00f0abcd'],
  ['hangs up on an unknown even custom message', 'closed', '9000abcd'],
  ['hangs up on a message that is too short for its contents', 'closed', '001200040005ab'],
  ['ignores a ping that asks for 65,532 bytes', 'open', pingMessage(65_532)],
  ['takes a message of 65,535 bytes', 'open', pingMessage(65_535, zeros(65_529))],
  ['stays connected after a warning', 'open', `0001${zeros(32)}${withLength('6869')}`],
];

export function describeMessageRules(meet) {
  describe('init', () => {
    it('sends init first, with its network and a well-formed feature field', async () => {
      const { type, payload } = await (await meet()).receive();
      const { globalfeatures, features, tlvs } = readAll(init, payload);
      const bits = featureBits(features);
      expect([type, tlvs.networks]).toEqual([16, [chainHash('regtest')]]);
      expect(featureBits(globalfeatures).filter((bit) => bit > 13)).toEqual([]);
      expect(features[0]).not.toBe(0);
      expect(bits.filter((bit) => bits.includes(bit ^ 1))).toEqual([]);
      expect(missingDependency(features)).toBeUndefined();
      expect(bits.some((bit) => bit >> 1 === 4)).toBe(true);
    });

    it('hangs up when the first message is an even one other than init', async () => {
      const peer = await meet();
      peer.send(pingMessage(4));
      expect(await peer.next(19)).toBeUndefined();
    });

    it.each(GREETINGS)('%s', async (_, fate, greeting) => {
      expect(await (await (await meet()).greet(greeting)).fate()).toBe(fate);
    });
  });

  describe('messages', () => {
    it.each(MESSAGES)('%s', async (_, fate, message) => {
      const peer = await (await meet()).greet();
      peer.send(message);
      // A node may hand a message to another process, and answer a ping meanwhile.
      if (fate === 'closed') expect(await peer.next(19)).toBeUndefined();
      expect(await peer.fate()).toBe(fate);
    });

    it('answers a ping with as many zeros as it asks for', async () => {
      const peer = await (await meet()).greet();
      for (const length of [0, 1, 65_531]) {
        peer.send(pingMessage(length, 'abcd'));
        expect(toHex((await peer.next(19)).payload)).toBe(withLength(zeros(length)));
      }
    });

    it('answers a ping that has an odd extension', async () => {
      const peer = await (await meet()).greet();
      peer.send(`${pingMessage(3)}c9012a`);
      expect((await peer.next(19)).payload).toHaveLength(5);
    });
  });
}
