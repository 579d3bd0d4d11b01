import { describe, expect, it } from 'vitest';
import { encodeConnectionString, parseConnectionString } from '../../../src/core/node/connection-string.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { thrownBy } from '../../support/failures.ts';
import { NODE_ID as ID } from '../scan/samples.ts';

const RUNE = 'a-b_SECRET9MA==';
const ONION = `${'a'.repeat(56)}.onion`;
const ws = (url) => ({ kind: 'websocket', url });
const tcp = (host, port) => ({ kind: 'tcp', host, port });
const clams = (connection, address = `${ID}@node.test:9735`, escape = encodeURIComponent) =>
  `https://remote.test/wallets/add?type=coreln&configuration=${escape(JSON.stringify({ address, token: RUNE, connection }))}`;

describe('a connection string with a rune', () => {
  it.each([
    [
      'cln-application',
      `commando+ws://umbrel.local:5001?pubkey=${ID}&rune=${RUNE}`,
      ws('ws://umbrel.local:5001'),
    ],
    [
      'cln-application, with an invoice rune',
      `commando+ws://node.test:5001?pubkey=${ID}&invoiceRune=other&rune=${RUNE}`,
      ws('ws://node.test:5001'),
    ],
    [
      'cln-application, with certificates',
      `commando+wss://node.test:5001?pubkey=${ID}&rune=${RUNE}&certs=${'PRIVATE+/'.repeat(900)}`,
      ws('wss://node.test:5001'),
    ],
    [
      'cln-application, over Tor',
      `commando+ws://${ONION}:5001/?pubkey=${ID}&rune=${RUNE}`,
      ws(`ws://${ONION}:5001`),
    ],
    [
      'cln-application, on IPv6',
      `commando+wss://[2001:DB8::1]:5001?pubkey=${ID}&rune=${RUNE}`,
      ws('wss://[2001:db8::1]:5001'),
    ],
    [
      'older cln-application',
      `ln-message://node.test:5001?rune=${RUNE}&pubkey=${ID}`,
      ws('ws://node.test:5001'),
    ],
    [
      'older cln-application, with two schemes',
      `ln-message://ws://node.test:5001?rune=${RUNE}&pubkey=${ID}`,
      ws('ws://node.test:5001'),
    ],
    [
      'older cln-application, with TLS',
      `ln-message://wss://node.test:5001?rune=${RUNE}&pubkey=${ID}`,
      ws('wss://node.test:5001'),
    ],
    [
      'a program that escapes the rune',
      `COMMANDO+WS://node.test:5001?PUBKEY=${ID.toUpperCase()}&RUNE=${encodeURIComponent(RUNE)}`,
      ws('ws://node.test:5001'),
    ],
    ['Clams, direct', clams({ type: 'direct', value: 'wss:' }), ws('wss://node.test:9735')],
    [
      'Clams, direct on IPv6',
      clams({ type: 'direct', value: 'ws:' }, `${ID}@[::1]:7272`),
      ws('ws://[::1]:7272'),
    ],
    [
      'Clams, through a proxy',
      clams({ type: 'proxy', value: 'wss://proxy.test/' }),
      ws('wss://proxy.test/node.test:9735'),
    ],
    [
      'Clams, not escaped',
      clams({ type: 'direct', value: 'ws:' }, undefined, String),
      ws('ws://node.test:9735'),
    ],
    ['an id in front of a URL', `${ID}@wss://node.test/ws?rune=${RUNE}`, ws('wss://node.test/ws')],
    ['a TCP address on IPv6', `${ID}@[2001:db8::1]:9736?rune=${RUNE}`, tcp('2001:db8::1', 9736)],
  ])('is read, and written so that it reads back: %s', (_, text, endpoint) => {
    const connection = { nodeId: ID, endpoint, rune: RUNE };
    expect(parseConnectionString(text)).toEqual(connection);
    expect(decode(text)).toEqual({
      type: 'connection',
      text: encodeConnectionString(connection),
      ...connection,
    });
    expect(parseConnectionString(encodeConnectionString(connection))).toEqual(connection);
  });

  it('asks for the node id where it has none, and takes one that is given', () => {
    const text = `ln-message://ws://node.test:5001?rune=${RUNE}`;
    expect(thrownBy(() => parseConnectionString(text)).code).toBe('MissingNodeId');
    expect(parseConnectionString(text, { nodeId: ID }).nodeId).toBe(ID);
  });
});

describe('a bare address', () => {
  it.each([
    ['node.test', {}, tcp('node.test', 9735)],
    ['192.0.2.1:9736', {}, tcp('192.0.2.1', 9736)],
    ['[2001:db8::1]:9736', {}, tcp('2001:db8::1', 9736)],
    ['[::1]', {}, tcp('::1', 9735)],
    ['2001:db8::1', {}, tcp('2001:db8::1', 9735)],
    [`${ONION}:7272`, {}, ws(`ws://${ONION}:7272`)],
    [`${ONION}:9735`, {}, tcp(ONION, 9735)],
    ['[2001:db8::1]:5001', { bare: 'wss' }, ws('wss://[2001:db8::1]:5001')],
    ['[2001:db8::1]', { proxy: 'https://proxy.test/' }, ws('wss://proxy.test/[2001:db8::1]:9735')],
  ])('%s with %j leads to its node', (place, options, endpoint) => {
    expect(parseConnectionString(` ${ID}@${place}\n`, options)).toEqual({ nodeId: ID, endpoint });
  });

  it('is a node address to `decode`, as is an id alone', () => {
    expect(decode(`${ID}@2001:db8::1`)).toMatchObject({ type: 'node', text: `${ID}@[2001:db8::1]:9735` });
    expect(decode(`${ID}@node.test?x=1`)).toEqual(decode(`${ID}@node.test`));
    expect(decode(ID)).toEqual({ type: 'node', text: ID, nodeId: ID });
  });
});

describe('a string that cannot be used', () => {
  it.each([
    [`clnrest://node.test:3010?rune=${RUNE}`, 'RestConnection', /WebSocket address/],
    [`clnrest+https://node.test:3010?rune=${RUNE}`, 'RestConnection', /REST/],
    [`commando+ws://node.test?pubkey=${ID.slice(2)}&rune=${RUNE}`, 'InvalidNodeId', /66 hex/],
    [`${'03'.repeat(33)}@node.test?rune=${RUNE}`, 'InvalidNodeId', /public key/],
    [`${ID}@node.test:0?rune=${RUNE}`, 'InvalidConnectionString', /port/],
    [`${ID}@node.test:65536?rune=${RUNE}`, 'InvalidConnectionString', /port/],
    [`${ID}@a$(b);c?rune=${RUNE}`, 'InvalidConnectionString', /host/],
    [`commando+ws://a$(b);c?pubkey=${ID}&rune=${RUNE}`, 'InvalidConnectionString', /host/],
    [`${ID}@?rune=${RUNE}`, 'InvalidConnectionString', /host/],
    [`${ID}@::1]/x[?rune=${RUNE}`, 'InvalidConnectionString', /host/],
    [`commando+ws://2001:db8::1:5001?pubkey=${ID}&rune=${RUNE}`, 'InvalidConnectionString', /brackets/],
    [`commando+ws://node.test?pubkey=${ID}&rune=${RUNE}%`, 'InvalidConnectionString', /escape/],
    [`commando+ws://node.test?pubkey=${ID}&rune=${RUNE}"`, 'InvalidConnectionString', /character/],
    [
      `commando+ws://node.test?pubkey=${ID}&rune=${RUNE.repeat(3000)}`,
      'InvalidConnectionString',
      /longer than/,
    ],
    [clams({ type: 'direct' }).slice(0, -9), 'InvalidConnectionString', /cut off/],
    [clams({ type: 'proxy' }), 'InvalidConnectionString', /names none/],
  ])('says why, and does not quote its rune (%#)', (text, code, message) => {
    for (const read of [parseConnectionString, decode]) {
      const error = thrownBy(() => read(text));
      expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
      expect(`${error.message} ${error.cause?.message}`).not.toContain('SECRET');
    }
  });
});
