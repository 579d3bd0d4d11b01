// Opening the onion messages that arrive on a link, and handing each to whoever waits for it.
import {
  ONION_MESSAGE_TYPE,
  onionMessage,
  openOnionMessage,
  type OnionContents,
} from '../onion/onion-message.ts';
import { blindedKey, type EncryptedData } from '../onion/route-blinding.ts';
import type { Link } from '../peer/link.ts';
import type { Identity } from '../peer/noise-handshake.ts';
import { Recent } from '../recent.ts';
import type { Cancel } from '../time.ts';
import { toHex } from '../wire/bytes.ts';
import { Reader } from '../wire/reader.ts';

export interface Delivery {
  readonly contents: OnionContents;
  /** Absent on a compact offer's path. */
  readonly data?: EncryptedData;
  readonly pathKey: Uint8Array;
  /** Our key as this path blinds it. Only a message that came by an offer's own path has that offer's key. */
  readonly blindedId: Uint8Array;
}

export interface Inbox {
  /** Takes what arrives on a reply path of ours, until cancelled. */
  expect(pathId: Uint8Array, listener: (contents: OnionContents) => void): Cancel;
}

/** Messages past this many at once are dropped, as BOLT 4 allows. */
export const MOST_OPEN_MESSAGES = 64;

const REMEMBERED_PATHS = 256;

export async function blindedIdOf(identity: Identity, pathKey: Uint8Array): Promise<Uint8Array> {
  return blindedKey(identity.nodeId, await identity.ecdh(pathKey));
}

/** `onDelivery` gets all that is not an expected reply. Failures stay silent: any answer could tell a stranger something. */
export function openInbox(
  link: Pick<Link, 'onMessage'>,
  identity: Identity,
  onDelivery?: (delivery: Delivery) => Promise<void>,
): Inbox {
  const expected = new Map<string, (contents: OnionContents) => void>();
  const paths = new Recent<{ secret?: Uint8Array; blindedId?: Uint8Array }>(REMEMBERED_PATHS);
  let open = 0;

  async function receive(payload: Uint8Array): Promise<void> {
    const message = onionMessage.read(new Reader(payload));
    const pathKey = message.path_key;
    // An offer's path key never changes, so what follows from it is worked out once.
    const path = paths.obtain(toHex(pathKey), () => ({}));
    const secret = (path.secret ??= await identity.ecdh(pathKey));
    const opened = await openOnionMessage(message, async (point) =>
      point === pathKey ? secret : identity.ecdh(point),
    );
    if (opened.kind !== 'final') return;
    const { data, contents } = opened;
    const listener = data?.path_id && expected.get(toHex(data.path_id));
    if (listener) return listener(contents);
    path.blindedId ??= blindedKey(identity.nodeId, secret);
    await onDelivery?.({ contents, data, pathKey, blindedId: path.blindedId });
  }

  link.onMessage(({ type, payload }) => {
    if (type !== ONION_MESSAGE_TYPE || open >= MOST_OPEN_MESSAGES) return;
    open++;
    void receive(payload)
      .catch(() => undefined)
      .finally(() => open--);
  });

  return {
    expect(pathId, listener) {
      expected.set(toHex(pathId), listener);
      return () => void expected.delete(toHex(pathId));
    },
  };
}
