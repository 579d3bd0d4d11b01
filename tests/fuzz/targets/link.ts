// What a peer sends. The input goes inside the encryption, where a peer could put it too.
import { chacha20poly1305 } from '@noble/ciphers/chacha.js';
import assert from 'node:assert/strict';
import { ecdh } from '../../../src/core/crypto/curve.ts';
import { hmacSha256 } from '../../../src/core/crypto/hashes.ts';
import {
  readFrame,
  REPLY_FRAMES,
  REQUEST_FRAMES,
  writeFrames,
} from '../../../src/core/node/commando-frames.ts';
import { commando as overLink } from '../../../src/core/node/commando.ts';
import { parseExact, stringifyExact } from '../../../src/core/node/exact-json.ts';
import { METHODS } from '../../../src/core/node/methods/index.ts';
import { checkReply } from '../../../src/core/node/rpc.ts';
import { onionMessage, onionmsgTlv, openOnionMessage } from '../../../src/core/onion/onion-message.ts';
import { blindPath, encryptedDataTlv } from '../../../src/core/onion/route-blinding.ts';
import { buildOnion } from '../../../src/core/onion/sphinx.ts';
import { openConnection } from '../../../src/core/peer/connection.ts';
import { keyIdentity, respondToHandshake } from '../../../src/core/peer/noise-handshake.ts';
import { StreamReader } from '../../../src/core/peer/stream-reader.ts';
import { attempt } from '../../../src/core/errors.ts';
import { fromHex, joinBytes, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { readAll } from '../../../src/core/wire/codec.ts';
import { keyOf, pathTo, secretOf } from '../../support/codes.ts';
import { manualClock } from '../../support/manual-clock.ts';
import { streamPair } from '../../support/memory-node.ts';

const NOTHING = new Uint8Array(0);
const [wallet, node] = ['wallet', 'node'].map((name) => keyIdentity(secretOf(name)));
const random = (length) => new Uint8Array(length).fill(1);

/** Pieces that each follow a byte with their length. The last may be short. */
function piecesOf(bytes) {
  const pieces = [];
  for (let at = 0; at < bytes.length; at += 1 + bytes[at])
    pieces.push(bytes.subarray(at + 1, at + 1 + bytes[at]));
  return pieces;
}

const pieces = (...parts) => joinBytes(parts.map((part) => Uint8Array.of(part.length, ...part)));

const { path } = blindPath(secretOf('path'), [{ nodeId: wallet.nodeId }]);
const dataKey = hmacSha256('rho', ecdh(secretOf('path'), wallet.nodeId));

/** Pieces: the recipient's data, the fields before it and after it, a next hop's payload, and bytes to put over the message's own. */
export const onion = {
  seeds: [
    pieces(
      encryptedDataTlv.write({ path_id: Uint8Array.of(1) }),
      onionmsgTlv.write({ reply_path: pathTo('payer') }),
      fromHex('400101'),
    ),
    pieces(
      encryptedDataTlv.write({
        next_node_id: keyOf('hop'),
        next_path_key_override: keyOf('path'),
        padding: NOTHING,
      }),
      [],
      [],
      [4, 0],
    ),
    pieces([], [], fromHex('4400'), [], path.first_path_key),
  ],
  async run(bytes) {
    const [data = NOTHING, before = NOTHING, after = NOTHING, next = NOTHING, over = NOTHING] =
      piecesOf(bytes);
    const encrypted = data.length > 0 ? chacha20poly1305(dataKey, new Uint8Array(12)).encrypt(data) : data;
    const payload = joinBytes([before, onionmsgTlv.write({ encrypted_recipient_data: encrypted }), after]);
    const hops = [{ nodeId: path.path[0].blinded_node_id, payload }];
    if (next.length > 0) hops.push({ nodeId: node.nodeId, payload: next });
    const message = onionMessage.write({
      path_key: path.first_path_key,
      packet: buildOnion(hops, secretOf('session'), { size: 1300 }),
    });
    message.set(over);
    await openOnionMessage(readAll(onionMessage, message), wallet.ecdh);
  },
};

const INIT = '0010000000028200';

/** Pieces: bytes to put over the second act, then messages. One that starts with 0xff goes out unencrypted. */
export const noise = {
  seeds: [
    ['', INIT, '001200040000', '8001aa', `0001${'00'.repeat(32)}00026869`],
    ['00', `${INIT}03020102`, '0012ffff0001aa', '020100', '0100'],
  ].map((parts) => pieces(...parts.map(fromHex))),
  async run(bytes) {
    const [[over = NOTHING, ...messages], [near, far]] = [piecesOf(bytes), streamPair()];
    const options = {
      identity: wallet,
      remoteId: node.nodeId,
      network: 'regtest',
      clock: manualClock(),
      random,
      onMessage: () => undefined,
    };
    const ending = openConnection(near, options).then(
      (connection) => connection.closed,
      (error) => error,
    );
    const reader = new StreamReader(far);
    const write = (act) => far.write(joinBytes([over, act.subarray(over.length)]));
    const session = await respondToHandshake(
      { read: (length) => reader.read(length), write },
      node,
      secretOf('ephemeral'),
    ).catch(() => undefined);
    for (const message of session ? messages : [])
      far.write(message[0] === 0xff ? message : session.sending.encrypt(message));
    far.close();
    const reason = await ending;
    // The link reports even a mistake of its own as a lost connection.
    assert(!(reason.cause instanceof TypeError || reason.cause instanceof RangeError), reason.cause);
    if (reason.code !== 'LinkLost') throw reason;
  },
};

/** The first byte says where the reply is cut into frames. */
export const commando = {
  seeds: [
    '{"jsonrpc":"2.0","id":"a","result":{"channels":[],"x":[21000000000000000001,-1.5e3,"\\"[9007199254740993]ü"]}}',
    '{"result":{"invoices":[{"label":"a","status":"paid","amount_msat":1,"expires_at":2,"created_index":1}]}}',
    '{"result":{"error":{"code":19537,"message":"Not permitted","data":null}}}',
  ].map((reply) => utf8ToBytes(`\t${reply}`)),
  async run(bytes) {
    const [body, cut] = [bytes.subarray(1), bytes[0] ?? 0];
    let deliver;
    const link = {
      status: () => ({ state: 'online' }),
      greeting: () => undefined,
      onStatus: () => undefined,
      onMessage: (listener) => (deliver = listener),
      send(request) {
        const { id } = readFrame(REQUEST_FRAMES, request);
        const [first] = writeFrames({ last: REPLY_FRAMES.more }, id, body.subarray(0, cut));
        const stray = { type: REPLY_FRAMES.last, payload: body.subarray(0, cut) };
        queueMicrotask(() =>
          [first, stray, ...writeFrames(REPLY_FRAMES, id, body.subarray(cut))].forEach((frame) =>
            deliver(frame),
          ),
        );
      },
    };
    const result = await overLink(link, 'rune', { clock: manualClock(), random }).callUnchecked('getinfo');
    const written = stringifyExact(result);
    assert.deepEqual(
      JSON.parse(written),
      JSON.parse(JSON.stringify(JSON.parse(new TextDecoder().decode(body)).result)),
    );
    assert.equal(stringifyExact(parseExact(written)), written);
    for (const method of Object.keys(METHODS)) attempt(() => checkReply(method, result));
  },
};
