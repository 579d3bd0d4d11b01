import assert from 'node:assert/strict';
import { bookTlv, openBook, sealBook } from '../../../src/core/wallet/backup/format.ts';
import { seal } from '../../../src/core/keys/sealed.ts';
import { joinBytes } from '../../../src/core/wire/bytes.ts';
import { NODE_ID } from '../../core/scan/samples.ts';
import { offerText, secretOf } from '../../support/codes.ts';
import { surely } from './strings.ts';

const KEY = { key: secretOf('backup'), tag: '0123456789abcdef' };
const HEADER_BYTES = 13;
const random = (length) => new Uint8Array(length);

const offer = {
  id: NODE_ID,
  kind: 'compact',
  forms: [offerText()],
  route: [NODE_ID],
  homeId: NODE_ID,
  introducer: { kind: 'tcp', host: 'node.test', port: 9735 },
  index: 3,
  createdAt: 1_800_000_000,
  state: { status: 'revoked', until: 9 },
  stateChangedAt: 2,
  label: 'Card',
  labelChangedAt: 3,
  spent: true,
};

const BOOKS = [
  { offers: [offer], reservedBelow: 4, token: 'ab' },
  {
    contacts: [{ id: '01', name: 'Alice', address: 'alice@shop.test', changedAt: 1 }],
    unknown: [{ type: 99n, value: Uint8Array.of(1) }],
  },
  {
    series: [
      { id: '02', offer: offerText(), counter: 2, basetime: 5, capMsat: 7n, changedAt: 1, cancelled: true },
    ],
  },
];

const sealed = (book) => sealBook(KEY, 'file', book, random);
const header = sealed({}).subarray(0, HEADER_BYTES);

/** The first byte says whether a whole file follows, or contents to seal. */
export const backup = {
  seeds: [
    ...BOOKS.map((book) => Uint8Array.of(0, ...bookTlv.write(book))),
    Uint8Array.of(1, ...sealed(BOOKS[1])),
  ],
  run(bytes) {
    const rest = bytes.subarray(1);
    const file =
      bytes[0] & 1 ? rest : joinBytes([header, seal(KEY.key, 'tender backup 1 file', rest, random)]);
    const book = openBook(KEY, 'file', file);
    assert.deepEqual(
      surely(() => openBook(KEY, 'file', sealed(book))),
      book,
    );
  },
};
