// The `init` messages that open a connection: what we say, and what we accept.
import { toHex } from '../wire/bytes.ts';
import { readAll } from '../wire/codec.ts';
import {
  featureBits,
  featureField,
  FEATURES,
  missingDependency,
  unknownRequiredBit,
  type Feature,
} from '../wire/features.ts';
import { chainHash, networkOfChain, type Network } from '../wire/networks.ts';
import { LinkError } from './errors.ts';
import { init, MESSAGE_TYPES, type Message } from './messages.ts';

export interface Greeting {
  readonly features: Uint8Array;
  /** Those of the peer's chains that we know. */
  readonly networks: readonly Network[];
}

/** All optional. The first five are assumed by BOLT 9, and some nodes hang up without them. */
const OFFERED: readonly Feature[] = [
  'option_data_loss_protect',
  'var_onion_optin',
  'option_static_remotekey',
  'payment_secret',
  'option_channel_type',
  'option_route_blinding',
  'option_onion_messages',
  'option_message_padding',
];

export function ourInit(network: Network | undefined): Message {
  const payload = init.write({
    globalfeatures: new Uint8Array(0),
    features: featureField(OFFERED.map((feature) => FEATURES[feature] + 1)),
    tlvs: { networks: network && [chainHash(network)] },
  });
  return { type: MESSAGE_TYPES.init, payload };
}

export function readGreeting({ type, payload }: Message, network: Network | undefined): Greeting {
  if (type !== MESSAGE_TYPES.init) {
    throw new LinkError('ProtocolViolation', `The node began with message ${type}, not with init.`);
  }
  const { globalfeatures, features: localFeatures, tlvs } = readAll(init, payload);
  const features = featureField([...featureBits(globalfeatures), ...featureBits(localFeatures)]);
  checkFeatures(features);
  const networks = (tlvs.networks ?? []).flatMap((chain) => networkOfChain(chain) ?? []);
  if (network && tlvs.networks?.[0] && !networks.includes(network)) {
    const theirs = networks[0] ?? `chain ${toHex(tlvs.networks[0])}`;
    throw new LinkError('WrongNetwork', `The node is on ${theirs}, and this wallet is on ${network}.`, {
      details: { theirs, ours: network },
    });
  }
  return { features, networks };
}

function checkFeatures(features: Uint8Array): void {
  const bit = unknownRequiredBit(features, Object.keys(FEATURES) as Feature[]);
  if (bit !== undefined) {
    const message = `The node requires feature ${bit}, which this version does not know.`;
    throw new LinkError('IncompatiblePeer', message, { details: { bit } });
  }
  const missing = missingDependency(features);
  if (missing)
    throw new LinkError('IncompatiblePeer', `The node offers ${missing[0]} without ${missing[1]}.`);
}
