// Reading from the wallet, and reading again when it says that something changed.

import { create } from 'zustand';
import type { Topic } from '../../core/wallet/storage/changes.ts';
import { api, onChange } from '../../workers/client.ts';
import { useLoad, type Loaded } from './async.ts';

export const { wallet } = api;

/** A sync of thousands of payments must not redraw the screen thousands of times. */
const GATHER_MS = 60;

const useRevisions = create<Partial<Record<Topic | 'all', number>>>(() => ({}));
const changed = new Set<Topic | 'all'>();

function publish(): void {
  const last = useRevisions.getState();
  useRevisions.setState(Object.fromEntries([...changed].map((topic) => [topic, (last[topic] ?? 0) + 1])));
  changed.clear();
}

onChange((change) => {
  if (changed.size === 0) setTimeout(publish, GATHER_MS);
  changed.add(change?.topic ?? 'all');
});

/** Grows whenever one of the topics changes. */
export function useRevision(topics: readonly Topic[]): number {
  return useRevisions((revisions) =>
    topics.reduce((sum, topic) => sum + (revisions[topic] ?? 0), revisions.all ?? 0),
  );
}

export function useWallet<T>(read: () => Promise<T>, topics: readonly Topic[], key = ''): Loaded<T> {
  return useLoad(read, key, useRevision(topics));
}
