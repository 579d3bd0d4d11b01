// The backup's format: a short header, then sealed TLV. A newer version adds odd fields, which older
// ones keep through a rewrite, or even ones, which stop them. Lists run to the end of their field,
// so they have no count to outgrow.
import type { OfferState } from '../../answer/offer-state.ts';
import { bolt12ToBytes, bytesToBolt12 } from '../../bolt12/string.ts';
import { hasCode } from '../../errors.ts';
import { seal, unseal } from '../../keys/sealed.ts';
import type { Endpoint, Random } from '../../platform.ts';
import { WalletError } from '../../wallet-errors.ts';
import { equalBytes, fromHex, joinBytes, toHex, utf8ToBytes } from '../../wire/bytes.ts';
import {
  bigLength,
  fixedBytes,
  flag,
  many,
  mapped,
  readAll,
  restBytes,
  sized,
  struct,
  tu32,
  tu64,
  u8,
  utf8,
  type Codec,
} from '../../wire/codec.ts';
import { WireError } from '../../wire/errors.ts';
import { tlvTable, type TlvRecord, type TlvRows, type TlvTable } from '../../wire/tlv.ts';
import type { CardTerms } from '../records/card-terms.ts';
import type { ContactRecord } from '../records/contacts.ts';
import type { OfferRecord } from '../records/offer.ts';
import type { SeriesRecord } from '../records/series.ts';

export interface Book {
  readonly offers?: readonly OfferRecord[];
  readonly contacts?: readonly ContactRecord[];
  readonly series?: readonly SeriesRecord[];
  /** Compact indexes below this are taken. */
  readonly reservedBelow?: number;
  /** Changes with each upload, so that a device can tell that it has nothing new to fetch. */
  readonly token?: string;
  /** In the head. It stays until the backup is wiped, after which generations start again. */
  readonly epoch?: string;
  /** In the head: the parts that exist, so that a deleted one does not pass for an empty one. */
  readonly parts?: readonly string[];
  /** In a part that was overwritten by a device which may not have had all that it held. */
  readonly repairedAt?: number;
  readonly unknown?: readonly TlvRecord[];
}

export interface BackupKey {
  readonly key: Uint8Array;
  readonly tag: string;
}

/** About 150,000 offers. */
export const LARGEST_BACKUP = 64 * 1024 * 1024;

const MAGIC = utf8ToBytes('TNDB');
const BACKUP_VERSION = 1;
const TAG_LENGTH = 8;
const HEADER_LENGTH = MAGIC.length + 1 + TAG_LENGTH;

const hex = mapped(restBytes, toHex, fromHex);
const nodeId = mapped(fixedBytes(33), toHex, fromHex);
const whole = mapped(tu64, Number, (value: number) => BigInt(Math.floor(value)));
const offerText = mapped(
  restBytes,
  (bytes) => bytesToBolt12('lno', bytes),
  (text) => bolt12ToBytes('lno', text),
);

function oneOf<const Name extends string>(...names: readonly Name[]): Codec<Name> {
  const nameOf = (code: number): Name => {
    if (names[code]) return names[code];
    throw new WireError('UnknownEvenField', 'It has a value that this version does not know.');
  };
  return mapped(u8, nameOf, (name) => names.indexOf(name));
}

const offerState = mapped(
  struct({ status: oneOf('active', 'paused', 'found', 'revoked'), until: whole }),
  ({ status, until }): OfferState => (status === 'revoked' ? { status, until } : { status }),
  (state) => ({ until: 0, ...state }),
);

const endpoint = mapped(
  struct({ kind: oneOf('websocket', 'tcp'), address: sized(bigLength, utf8), port: tu32 }),
  ({ kind, address, port }): Endpoint =>
    kind === 'tcp' ? { kind, host: address, port } : { kind, url: address },
  (place) => ({ port: 0, ...place, address: place.kind === 'tcp' ? place.host : place.url }),
);

/** A list of records, each of which must have the `required` fields. */
function records<Value, Rows extends TlvRows>(
  table: TlvTable<Rows>,
  required: readonly (keyof Rows)[],
): Codec<readonly Value[]> {
  const complete = (fields: Record<keyof Rows, unknown>): Value => {
    if (required.every((name) => fields[name] !== undefined)) return fields as Value;
    throw new WireError('Truncated', 'A record lacks one of its fields.');
  };
  return many(
    sized(
      bigLength,
      mapped(table as Codec<Record<keyof Rows, unknown>>, complete, (value) => value as never),
    ),
  );
}

const cardTerms = mapped(
  tlvTable({ dailyLimitMsat: [0, tu64], tapLimitMsat: [2, tu64], changedAt: [4, whole], uid: [6, hex] }),
  // A card whose daily limit is missing may spend nothing.
  ({ dailyLimitMsat = 0n, changedAt = 0, ...others }): CardTerms => ({
    ...others,
    dailyLimitMsat,
    changedAt,
  }),
  (terms) => terms,
);

const offerTlv = tlvTable({
  id: [0, hex],
  kind: [2, oneOf('default', 'terms', 'compact', 'node')],
  forms: [4, many(sized(bigLength, offerText))],
  route: [6, many(nodeId)],
  homeId: [8, nodeId],
  introducer: [10, endpoint],
  pathKey: [12, nodeId],
  index: [14, tu32],
  nonce: [16, hex],
  createdAt: [17, whole],
  state: [18, offerState],
  stateChangedAt: [20, whole],
  label: [21, utf8],
  labelChangedAt: [23, whole],
  replaces: [25, hex],
  replacedBy: [27, hex],
  singleUse: [29, flag],
  spent: [30, flag],
  // Even: a version that took a paying card for a plain one would hand the plugin a wrong key.
  pays: [40, cardTerms],
} satisfies Record<Exclude<keyof OfferRecord, 'unknown'>, TlvRows[string]>);

const contactTlv = tlvTable({
  id: [0, hex],
  name: [2, utf8],
  address: [4, utf8],
  changedAt: [6, whole],
  removed: [8, flag],
} satisfies Record<Exclude<keyof ContactRecord, 'unknown'>, TlvRows[string]>);

const seriesTlv = tlvTable({
  id: [0, hex],
  offer: [2, offerText],
  counter: [4, tu32],
  start: [6, tu32],
  basetime: [8, whole],
  amountMsat: [10, tu64],
  quantity: [12, tu64],
  note: [13, utf8],
  payee: [15, utf8],
  lastAmountMsat: [17, tu64],
  capMsat: [18, tu64],
  changedAt: [20, whole],
  cancelled: [22, flag],
} satisfies Record<Exclude<keyof SeriesRecord, 'unknown'>, TlvRows[string]>);

export const bookTlv: Codec<Book> = tlvTable({
  offers: [
    2,
    records<OfferRecord, typeof offerTlv.rows>(offerTlv, [
      ...(['id', 'kind', 'forms', 'route', 'homeId', 'createdAt'] as const),
      ...(['state', 'stateChangedAt', 'label', 'labelChangedAt'] as const),
    ]),
  ],
  contacts: [
    4,
    records<ContactRecord, typeof contactTlv.rows>(contactTlv, ['id', 'name', 'address', 'changedAt']),
  ],
  series: [
    6,
    records<SeriesRecord, typeof seriesTlv.rows>(seriesTlv, [
      'id',
      'offer',
      'counter',
      'basetime',
      'changedAt',
    ]),
  ],
  reservedBelow: [8, tu32],
  token: [9, hex],
  epoch: [11, hex],
  parts: [13, many(mapped(fixedBytes(1), toHex, fromHex))],
  repairedAt: [15, whole],
});

/** `part` names the place that this backup is for, so that one part cannot pass for another. */
const contextOf = (part: string): string => `tender backup ${BACKUP_VERSION} ${part}`;

export function sealBook({ key, tag }: BackupKey, part: string, book: Book, random: Random): Uint8Array {
  const header = [MAGIC, Uint8Array.of(BACKUP_VERSION), fromHex(tag)];
  return joinBytes([...header, seal(key, contextOf(part), bookTlv.write(book), random)]);
}

export function openBook({ key, tag }: BackupKey, part: string, bytes: Uint8Array): Book {
  if (bytes.length > LARGEST_BACKUP) throw damaged('It is over the limit of 64 MiB.');
  if (bytes.length < HEADER_LENGTH || !equalBytes(bytes.subarray(0, MAGIC.length), MAGIC)) {
    throw damaged('It is not a Tender backup.');
  }
  if (bytes[MAGIC.length] !== BACKUP_VERSION) throw newer();
  if (toHex(bytes.subarray(MAGIC.length + 1, HEADER_LENGTH)) !== tag) {
    throw new WalletError(
      'ForeignBackup',
      'This backup belongs to another seed, passphrase or network. Nothing was changed.',
    );
  }
  const plain = unseal(key, contextOf(part), bytes.subarray(HEADER_LENGTH));
  if (!plain) throw damaged('It is damaged or cut off.');
  try {
    return readAll(bookTlv, plain);
  } catch (cause) {
    throw hasCode(cause, 'UnknownEvenField') ? newer() : damaged('Its contents are malformed.', cause);
  }
}

export function damaged(reason: string, cause?: unknown): WalletError {
  return new WalletError('DamagedBackup', `The backup cannot be read. ${reason} Nothing was changed.`, {
    cause,
  });
}

function newer(): WalletError {
  return new WalletError(
    'NewerFormat',
    'A newer version made this backup: update the app to read it. Nothing was changed.',
  );
}
