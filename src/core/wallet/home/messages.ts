// Signed text messages. Any signature recovers to some key, so "verified" needs a key that is already known.
import { LONGEST_MESSAGE, recoverMessageSigner, type MessageSignature } from '../../keys/signed-message.ts';
import { checkedNodeId } from '../../node/connection-string.ts';
import type { NodeRpc } from '../../node/rpc.ts';
import { toHex } from '../../wire/bytes.ts';
import type { AtHome } from './context.ts';

export interface MessageCheck {
  readonly verdict: 'verified' | 'other-signer' | 'unknown-signer';
  /** The key that the signature recovers to. Unless verified, it may be nobody's. */
  readonly pubkey: string;
  readonly alias?: string;
}

export async function signMessageAs(
  { signer, home }: Pick<AtHome, 'signer' | 'home'>,
  text: string,
  as: 'wallet' | 'node' = 'wallet',
): Promise<MessageSignature & { readonly pubkey: string }> {
  if (as === 'wallet') return { ...(await signer.signMessage(text)), pubkey: toHex(signer.nodeId) };
  const { id, rpc } = home.session();
  const { signature, recid, zbase } = await rpc.call('signmessage', { message: text });
  return { signature, recid, zbase, pubkey: id };
}

/** With `expected` this needs no node. Without it, the node's graph must know the key. */
export async function checkSignedMessage(
  text: string,
  zbase: string,
  expected?: string,
  graph?: NodeRpc,
): Promise<MessageCheck> {
  const check = await checkSigner(toHex(recoverMessageSigner(text, zbase.trim())), expected, graph);
  // Core Lightning signs a message as it stands in JSON, with a line break as the two characters \n.
  const escaped = JSON.stringify(text).slice(1, -1);
  if (check.verdict === 'verified' || escaped === text || Array.from(escaped).length > LONGEST_MESSAGE)
    return check;
  const asEscaped = await checkSigner(toHex(recoverMessageSigner(escaped, zbase.trim())), expected, graph);
  return asEscaped.verdict === 'verified' ? asEscaped : check;
}

async function checkSigner(pubkey: string, expected?: string, graph?: NodeRpc): Promise<MessageCheck> {
  if (expected)
    return { verdict: pubkey === checkedNodeId(expected.trim()) ? 'verified' : 'other-signer', pubkey };
  const known = (await graph?.call('listnodes', { id: pubkey }))?.nodes[0];
  return known ? { verdict: 'verified', pubkey, alias: known.alias } : { verdict: 'unknown-signer', pubkey };
}

export function checkMessage(
  { home }: Pick<AtHome, 'home'>,
  text: string,
  zbase: string,
  expected?: string,
): Promise<MessageCheck> {
  const session = home.current;
  return checkSignedMessage(
    text,
    zbase,
    expected,
    session?.link.status().state === 'online' ? session.rpc : undefined,
  );
}
