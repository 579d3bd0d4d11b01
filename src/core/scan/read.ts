// From a string whose kind is known to its checked value.
import {
  checkedNodeId,
  encodeConnectionString,
  hostAndPort,
  parseConnectionString,
  parseNodeAddress,
} from '../node/connection-string.ts';
import { encodeRune, parseRune } from '../node/rune-format.ts';
import { explained } from './errors.ts';
import type { Identified } from './identify.ts';
import { readLightning } from './lightning.ts';
import { readName } from './name.ts';
import type { Scanned, ScannedNode, ScannedType } from './scanned.ts';
import { readAddress, readUri } from './uri.ts';

/** The others' parsers say for themselves what they were reading. */
const LEADS: Readonly<Partial<Record<ScannedType, string>>> = {
  offer: 'This offer is not valid.',
  invoice_request: 'This invoice request is not valid.',
  invoice: 'This invoice is not valid.',
  payer_proof: 'This payer proof is not valid.',
  bolt11: 'This invoice is not valid.',
  uri: 'This payment link is not valid.',
  name: 'This name is not valid.',
  lnurl: 'This LNURL is not valid.',
  address: 'This address is not valid.',
};

export function readIdentified(identified: Identified): Scanned {
  return explained(LEADS[identified.type] ?? '', () => read(identified));
}

function read({ type, text }: Identified): Scanned {
  switch (type) {
    case 'uri':
      return readUri(text);
    case 'name':
      return readName(text);
    case 'address':
      return readAddress(text);
    case 'node':
      return readNode(text);
    case 'connection': {
      const connection = parseConnectionString(text);
      const clean = encodeConnectionString(connection);
      const isBare = connection.endpoint.kind === 'tcp' && connection.rune === undefined;
      return isBare ? readNode(clean) : { type, text: clean, ...connection };
    }
    case 'rune': {
      const rune = parseRune(text);
      return { type, text: encodeRune(rune), rune };
    }
    default:
      return readLightning(type, text);
  }
}

function readNode(text: string): ScannedNode {
  if (!text.includes('@')) return { type: 'node', text: text.toLowerCase(), nodeId: checkedNodeId(text) };
  const address = parseNodeAddress(text);
  return { type: 'node', text: `${address.nodeId}@${hostAndPort(address)}`, ...address };
}
