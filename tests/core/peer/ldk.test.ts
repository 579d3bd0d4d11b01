// An independent implementation at the other end: LDK's PeerManager, as WebAssembly.
import * as ldk from 'lightningdevkit';
import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { openConnection } from '../../../src/core/peer/connection.ts';
import { keyIdentity } from '../../../src/core/peer/noise-handshake.ts';
import { manualClock } from '../../support/manual-clock.ts';
import { random, streamPair } from '../../support/memory-node.ts';

const WASM = new URL('../../../node_modules/lightningdevkit/liblightningjs.wasm', import.meta.url);

beforeAll(() => ldk.initializeWasmFromBinary(readFileSync(WASM)));

/** LDK takes `stream` over. It calls `remoteId`, or without one waits to be called. */
function ldkPeer(stream, remoteId) {
  const keys = ldk.KeysManager.constructor_new(random(32), 1n, 1);
  const ignoring = ldk.IgnoringMessageHandler.constructor_new();
  const peers = ldk.PeerManager.constructor_new(
    ldk.ErroringMessageHandler.constructor_new().as_ChannelMessageHandler(),
    ignoring.as_RoutingMessageHandler(),
    ignoring.as_OnionMessageHandler(),
    ignoring.as_CustomMessageHandler(),
    1,
    random(32),
    ldk.Logger.new_impl({ log: () => undefined }),
    keys.as_NodeSigner(),
  );
  const socket = ldk.SocketDescriptor.new_impl({
    send_data(data) {
      stream.write(data.slice());
      return data.length;
    },
    disconnect_socket: () => stream.close(),
    eq: () => true,
    hash: () => 1n,
  });
  const noAddress = ldk.Option_SocketAddressZ.constructor_none();
  if (remoteId) stream.write(peers.new_outbound_connection(remoteId, socket, noAddress).res);
  else peers.new_inbound_connection(socket, noAddress);
  const onData = (bytes) =>
    peers.read_event(socket, bytes).is_ok() ? peers.process_events() : stream.close();
  stream.listen(onData, () => undefined);
  return { peers, nodeId: keyIdentity(keys.get_node_secret_key()).nodeId };
}

it.each(['Tender', 'LDK'])(
  'shakes hands with LDK and trades pings past a key rotation when %s calls',
  async (caller) => {
    const [[near, far], identity, clock] = [streamPair(), keyIdentity(random(32)), manualClock()];
    const { peers, nodeId } = ldkPeer(far, caller === 'LDK' ? identity.nodeId : undefined);
    const remoteId = caller === 'Tender' ? nodeId : undefined;
    const connection = await openConnection(near, { identity, remoteId, network: 'regtest', clock, random });
    let ended;
    void connection.closed.then((reason) => (ended = reason));
    // Either side hangs up when its ping goes unanswered.
    for (let round = 0; round < 300; round++) {
      await clock.advance(25_000);
      peers.timer_tick_occurred();
      peers.process_events();
    }
    expect(ended).toBeUndefined();
    expect(connection.remoteId).toEqual(nodeId);
    expect(peers.list_peers().map((peer) => peer.get_counterparty_node_id())).toEqual([identity.nodeId]);
  },
);
