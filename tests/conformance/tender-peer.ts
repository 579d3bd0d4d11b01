// Tender as the subject of the scripts, on a real socket.
import { onTestFinished } from 'vitest';
import { ONION_MESSAGE_TYPE, onionMessage, openOnionMessage } from '../../src/core/onion/onion-message.ts';
import { openConnection } from '../../src/core/peer/connection.ts';
import { dialPeer } from '../../src/core/peer/dial-peer.ts';
import { keyIdentity } from '../../src/core/peer/noise-handshake.ts';
import { readAll } from '../../src/core/wire/codec.ts';
import { nodePlatform, socketStream } from '../../src/host/node-platform.ts';
import { manualClock } from '../support/manual-clock.ts';
import { random } from '../support/memory-node.ts';
import { callPort, listenOnce, rawPeer, rawWire } from './raw-peer.ts';

/** The wallet forwards nothing. Here what the onion layer would forward goes back to the script, to be seen. */
function subjectOptions(options) {
  const identity = keyIdentity(random(32));
  async function onMessage({ type, payload }, connection) {
    if (type !== ONION_MESSAGE_TYPE) return;
    const open = async () => openOnionMessage(readAll(onionMessage, payload), identity.ecdh);
    const opened = await open().catch(() => undefined);
    if (opened?.next) connection.send({ type, payload: onionMessage.write(opened.next) });
  }
  return { identity, network: 'regtest', clock: manualClock(), random, onMessage, ...options };
}

function watched(opening) {
  const outcome = opening.catch((error) => error);
  onTestFinished(() => void outcome.then((connection) => connection.close?.()));
  return outcome;
}

/** Tender dials, as the wallet does. `outcome` is its connection or its error. */
export async function tenderCalls(options = {}) {
  const [{ port, socket }, identity] = [await listenOnce(), keyIdentity(random(32))];
  const subject = subjectOptions(options);
  const platform = { ...nodePlatform(), clock: subject.clock };
  const endpoint = { kind: 'tcp', host: '127.0.0.1', port };
  const outcome = watched(dialPeer({ ...subject, platform, endpoint, remoteId: identity.nodeId }));
  return { wire: rawWire(await socket), identity, outcome, clock: subject.clock };
}

export async function tenderAnswers() {
  const [{ port, socket }, subject] = [await listenOnce(), subjectOptions()];
  void watched(socket.then((accepted) => openConnection(socketStream(accepted), subject)));
  return { wire: callPort(port), remoteId: subject.identity.nodeId };
}

/** A script's peer after the handshake, with Tender as the caller. */
export async function meetTender(options) {
  const { wire, identity, outcome, clock } = await tenderCalls(options);
  return Object.assign(await rawPeer(wire, { identity }), { outcome, clock });
}
