// The copy of "my offer" that the lock screen shows. It is withdrawn before any write to the offer book and
// put back after it, so however the app ends, no copy outlives a pause, a revocation or a replacement.
import { hasCode } from '../../core/errors.ts';
import { createQueue } from '../../core/queue.ts';
import type { OfferView } from '../../core/wallet/offers/view.ts';
import type { Topic } from '../../core/wallet/storage/changes.ts';
import type { Store } from '../../core/wallet/storage/store.ts';
import type { Wallet } from '../../core/wallet/wallet.ts';
import type { PublicOffer, PublicOffers } from '../api.ts';

export interface OfferPublisher {
  /** The store that the wallet must use. */
  readonly store: Store;
  follow(wallet: Wallet): void;
  /** Writes the copy even if nothing in it has changed. */
  publishAgain(): Promise<void>;
  stop(): void;
}

const TOPICS: readonly Topic[] = ['offers', 'status', 'outbox'];

function publicForm(offer: OfferView | undefined): PublicOffer | undefined {
  if (offer?.state.status !== 'active' || offer.payable === 'never') return undefined;
  return { bolt12: offer.bolt12, nodeAnswered: offer.payable === 'always' };
}

async function readOffers({ offers }: Wallet): Promise<PublicOffers | undefined> {
  try {
    const [standard, compact] = [publicForm(await offers.default()), publicForm(await offers.peekCompact())];
    return standard || compact ? { standard, compact } : undefined;
  } catch (error) {
    if (hasCode(error, 'NoNode')) return undefined;
    throw error;
  }
}

export function offerPublisher(
  store: Store,
  publish: (offers: PublicOffers | undefined) => Promise<void>,
): OfferPublisher {
  const inTurn = createQueue();
  let wallet: Wallet | undefined;
  /** The stored copy as JSON. Undefined until this publisher has written one. */
  let published: string | undefined;
  let [writesBegun, writesEnded] = [0, 0];
  let reading: Promise<void> | undefined;
  let outdated = false;

  async function write(offers: PublicOffers | undefined): Promise<void> {
    const json = JSON.stringify(offers ?? null);
    if (json === published) return;
    await publish(offers);
    published = json;
  }

  async function catchUp(): Promise<void> {
    while (outdated && wallet) {
      outdated = false;
      const asOf = writesEnded;
      const offers = await readOffers(wallet).catch(() => undefined);
      // A write that began meanwhile asks for another reading when it ends.
      await inTurn(async () => (wallet && writesBegun === asOf ? write(offers) : undefined)).catch(() => {});
    }
  }

  function refresh(): Promise<void> {
    outdated = true;
    return (reading ??= catchUp().finally(() => {
      reading = undefined;
      if (outdated && wallet) void refresh();
    }));
  }

  return {
    store: {
      ...store,
      async commit(expected, writes) {
        if (!writes.some(({ table }) => table === 'offers')) return store.commit(expected, writes);
        writesBegun++;
        try {
          await inTurn(() => write(undefined));
          return await store.commit(expected, writes);
        } finally {
          writesEnded++;
          void refresh();
        }
      },
    },
    follow(opened) {
      wallet = opened;
      opened.onChange(({ topic }) => void (TOPICS.includes(topic) && refresh()));
      void refresh();
    },
    async publishAgain() {
      await inTurn(async () => (published = undefined));
      await refresh();
    },
    stop: () => (wallet = undefined),
  };
}
