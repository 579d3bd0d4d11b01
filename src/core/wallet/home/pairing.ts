// From a companion's code to a connected home node.
import * as v from 'valibot';
import { TenderError, toFailure } from '../../errors.ts';
import {
  LONGEST_DEVICE_NAME,
  PAIRING_PATH,
  PAIRING_VERSION,
  pairingMac,
  pairingReply,
  type PairingRequest,
} from '../../node/companion-protocol.ts';
import {
  endpointOfCompanion,
  PairingError,
  parsePairingCode,
  type PairingCode,
} from '../../node/pairing-code.ts';
import { dialPeer } from '../../peer/dial-peer.ts';
import { keyIdentity } from '../../peer/noise-handshake.ts';
import type { Endpoint, Platform } from '../../platform.ts';
import { withDeadline } from '../../time.ts';
import { fromHex, toHex } from '../../wire/bytes.ts';
import type { AtHome } from './context.ts';
import { deviceId } from './device.ts';
import { connectNode, type NodeSummary } from './nodes.ts';

export interface PairedNode extends NodeSummary {
  readonly deviceId: string;
  /** The owner's choice: whether this device may also manage the node. */
  readonly manage: boolean;
}

const REPLY_DEADLINE = 30_000;

const refusalSchema = v.object({ error: v.object({ code: v.string(), message: v.string() }) });

/** What a code says, without its secret. Reading it does not use it up. */
export async function readPairing(_: unknown, text: string): Promise<Omit<PairingCode, 'secret'>> {
  const { appUrl, network, nodeId } = parsePairingCode(text);
  return { appUrl, network, nodeId };
}

/** `name` is how the device is listed. All that can fail without using the code up is tried first. */
export async function pairWithCompanion(
  wallet: AtHome & Platform,
  text: string,
  { name = '' }: { readonly name?: string } = {},
): Promise<PairedNode> {
  const code = parsePairingCode(text);
  const details = { theirs: code.network, ours: wallet.signer.network, step: 'network' };
  if (details.theirs !== details.ours) {
    const message = `The node is on ${details.theirs}, and this wallet is on ${details.ours}.`;
    throw new TenderError('WrongNetwork', message, { details });
  }
  const endpoint = endpointOfCompanion(code);
  await tryNode(wallet, code, endpoint);
  const request = {
    version: PAIRING_VERSION,
    device: await deviceId(wallet),
    wallet: toHex(wallet.signer.nodeId),
    tag: wallet.tag,
    name: name.slice(0, LONGEST_DEVICE_NAME),
  } as const;
  const { rune, manage } = await askForRune(wallet, code, {
    ...request,
    mac: pairingMac(code.secret, request),
  });
  const node = await connectNode(wallet, { nodeId: code.nodeId, endpoint, rune });
  return { ...node, deviceId: request.device, manage };
}

async function tryNode(platform: Platform, { nodeId }: PairingCode, endpoint: Endpoint): Promise<void> {
  const identity = keyIdentity(platform.random(32));
  const connection = await dialPeer({
    identity,
    remoteId: fromHex(nodeId),
    endpoint,
    platform,
    onMessage: () => undefined,
  });
  connection.close();
}

async function askForRune(
  { web, clock }: Platform,
  { appUrl }: PairingCode,
  request: PairingRequest,
): Promise<v.InferOutput<typeof pairingReply>> {
  const post = async (): Promise<unknown> => {
    if (!web) throw new Error('this platform has no fetch');
    // As plain text, for which a browser on another site needs no preflight.
    const init = { method: 'POST', body: JSON.stringify(request), credentials: 'omit' } as const;
    return (await web.fetch(appUrl + PAIRING_PATH, init)).json();
  };
  const reply = await withDeadline(clock, REPLY_DEADLINE, post(), () => new Error('no answer')).catch(
    (cause: unknown) => {
      const message = `The companion at ${appUrl} did not answer (${toFailure(cause).message}).`;
      throw new PairingError('CompanionUnreachable', message, { cause });
    },
  );
  if (v.is(pairingReply, reply)) return reply;
  const { code = '', message = 'Its reply is not understood.' } = v.is(refusalSchema, reply)
    ? reply.error
    : {};
  if (code === 'PairingRefused' || code === 'TooManyTries') throw new PairingError(code, message);
  throw new PairingError('CompanionRefused', `The companion did not pair this device. ${message}`, {
    details: { reason: message },
  });
}
