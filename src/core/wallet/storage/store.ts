// What the wallet needs from storage: ordered tables of bytes, and one way to change them. The wallet
// encrypts every value before it gets here.

export const TABLE_NAMES = [
  'meta',
  'offers',
  'offerOrder',
  'compactOfferKeys',
  'payments',
  'paymentKeys',
  'offerPayments',
  'totals',
  'events',
  'intents',
  'openIntents',
  'series',
  'refunds',
  'contacts',
  'outbox',
] as const;

export type TableName = (typeof TABLE_NAMES)[number];

/** Keys are ASCII, so every store sorts them alike. */
export interface Row {
  readonly key: string;
  readonly value: Uint8Array;
}

/** One place in a table. Without a value it is empty. */
export interface Cell {
  readonly table: TableName;
  readonly key: string;
  readonly value: Uint8Array | undefined;
}

/** Keys strictly between `above` and `below`. */
export interface KeyRange {
  readonly above: string;
  readonly below: string;
  readonly limit: number;
  readonly reverse: boolean;
}

export interface Store {
  get(table: TableName, key: string): Promise<Uint8Array | undefined>;
  range(table: TableName, range: KeyRange): Promise<Row[]>;
  /**
   * Makes all the `writes`, durably, if each `expected` cell still holds just that. Otherwise it changes
   * nothing and gives false. This is what keeps two processes on one store from losing a write.
   */
  commit(expected: readonly Cell[], writes: readonly Cell[]): Promise<boolean>;
}
