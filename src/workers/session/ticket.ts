// Carries an open session over the reload that WebKit needs once it has lost IndexedDB. The key is stored
// ahead, while storage works. The ticket is made only at the loss, and the page holds it only for the reload.
import { randomBytes } from '@noble/hashes/utils.js';
import { seal, unseal } from '../../core/keys/sealed.ts';
import { fromHex, toHex, utf8ToBytes } from '../../core/wire/bytes.ts';
import type { Seed } from '../api.ts';
import type { KeyringStore } from './keyring-store.ts';

export interface OpenSession {
  readonly seed: Seed;
  readonly till: boolean;
}

const CONTEXT = 'tender ticket 1';
const TICKET_LASTS = 60_000;

/** A closed tab leaves its key behind. */
const MOST_KEYS = 4;

/** Chromium calls itself AppleWebKit too. Every browser on an iPhone is WebKit, and none of them says Chrome. */
function isWebKit(): boolean {
  const agent = globalThis.navigator?.userAgent ?? '';
  return agent.includes('AppleWebKit/') && !/Chrom(?:e|ium)\//.test(agent);
}

/** Undefined outside WebKit: the others do not need one, and write `sessionStorage` to disk, where it lingers. */
export async function keepTicketKey(store: KeyringStore): Promise<Uint8Array | undefined> {
  if (!isWebKit()) return undefined;
  const key = randomBytes(32);
  await store.change(
    (keyring) =>
      keyring && { ...keyring, ticketKeys: [...(keyring.ticketKeys ?? []), key].slice(-MOST_KEYS) },
  );
  return key;
}

export function sealTicket(key: Uint8Array, session: OpenSession): string {
  const plain = utf8ToBytes(JSON.stringify({ ...session, madeAt: Date.now() }));
  return toHex(seal(key, CONTEXT, plain, randomBytes));
}

/** Removes the ticket's key, whether or not the ticket is still good. */
export async function openTicket(store: KeyringStore, ticket: string): Promise<OpenSession | undefined> {
  const sealed = fromHex(ticket);
  let plain: Uint8Array | undefined;
  await store.change((keyring) => {
    const used = keyring?.ticketKeys?.find((key) => (plain = unseal(key, CONTEXT, sealed)));
    return keyring && { ...keyring, ticketKeys: keyring.ticketKeys?.filter((key) => key !== used) };
  });
  if (!plain) return undefined;
  const { madeAt, ...session } = JSON.parse(new TextDecoder().decode(plain));
  return Math.abs(Date.now() - madeAt) < TICKET_LASTS ? session : undefined;
}
