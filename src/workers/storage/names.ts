// Where each realm keeps its data. These names are part of the stored format.
import { Dexie } from 'dexie';
import { NETWORKS, type Network } from '../../core/wire/networks.ts';
import type { Realm } from '../api.ts';
import { storageError } from './database.ts';

export const keyringName = (realm: Realm): string => `tender-${realm}`;

export const storeName = (realm: Realm, network: Network): string => `tender-${realm}-${network}`;

export async function deleteStores(realm: Realm): Promise<void> {
  try {
    await Promise.all(NETWORKS.map((network) => Dexie.delete(storeName(realm, network))));
  } catch (error) {
    throw storageError(error);
  }
}
