import type { Platform } from '../../platform.ts';
import { newId } from '../../random-id.ts';
import { decode } from '../../scan/decode.ts';
import { found, WalletError } from '../../wallet-errors.ts';
import type { TlvRecord } from '../../wire/tlv.ts';
import type { Table, Transaction } from '../storage/database.ts';
import { BACKUP_OUTBOX, mark } from '../storage/outbox.ts';
import type { Stored } from '../storage/watch.ts';

export interface Contact {
  readonly id: string;
  readonly name: string;
  /** An offer, a name or anything else that can be paid more than once. */
  readonly address: string;
}

export interface ContactRecord extends Contact {
  readonly changedAt: number;
  /** A removed contact leaves this behind, or another device would bring it back. */
  readonly removed?: true;
  readonly unknown?: readonly TlvRecord[];
}

export const CONTACTS: Table<ContactRecord> = { name: 'contacts', hidden: true, topic: 'contacts' };

const REUSABLE = ['offer', 'name', 'lnurl', 'uri', 'node'];

export async function storeContact(tx: Transaction, record: ContactRecord): Promise<void> {
  tx.put(CONTACTS, record.id, record);
  await mark(tx, BACKUP_OUTBOX, 'contact', record.id);
}

export async function listContacts({ db }: Pick<Stored, 'db'>): Promise<Contact[]> {
  const kept = (await db.all(CONTACTS)).filter(({ removed }) => !removed);
  return kept
    .map(({ id, name, address }) => ({ id, name, address }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** Adds a contact or, given an id, changes one. */
export async function saveContact(
  wallet: Pick<Stored, 'db' | 'clock'> & Pick<Platform, 'random'>,
  input: Omit<Contact, 'id'> & { id?: string },
): Promise<Contact> {
  const scanned = decode(input.address);
  if (!REUSABLE.includes(scanned.type)) {
    throw new WalletError(
      'InvalidInput',
      'A contact needs an offer or a name, which can be paid more than once.',
    );
  }
  if (input.name.trim() === '') throw new WalletError('InvalidInput', 'A contact needs a name.');
  const contact = { id: input.id ?? newId(wallet), name: input.name.trim(), address: scanned.text };
  await wallet.db.transact(async (tx) => {
    const before = input.id === undefined ? undefined : found(await tx.get(CONTACTS, input.id), 'contact');
    const changedAt = Math.max(wallet.clock.now(), (before?.changedAt ?? 0) + 1);
    await storeContact(tx, { ...contact, changedAt, unknown: before?.unknown });
  });
  return contact;
}

export function removeContact({ db, clock }: Pick<Stored, 'db' | 'clock'>, id: string): Promise<void> {
  return db.transact(async (tx) => {
    const changedAt = Math.max(clock.now(), found(await tx.get(CONTACTS, id), 'contact').changedAt + 1);
    await storeContact(tx, { id, name: '', address: '', changedAt, removed: true });
  });
}
