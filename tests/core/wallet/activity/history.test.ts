import { expect, it } from 'vitest';
import { seedSigner } from '../../../../src/core/keys/signer.ts';
import { csvCell } from '../../../../src/core/wallet/activity/csv.ts';
import { storePayment } from '../../../../src/core/wallet/records/payment.ts';
import { Database } from '../../../../src/core/wallet/storage/database.ts';
import { offlineWallet, random } from '../../../support/wallets.ts';

const HOUR = 3_600_000;

function payment(n, more = {}) {
  const { direction = 'in' } = more;
  const paymentHash = n.toString(16).padStart(8, 'a').padEnd(64, '0');
  return {
    id: `${direction}-${paymentHash}`,
    direction,
    status: 'paid',
    kind: 'offer',
    amountMsat: 1000n,
    feeMsat: 0n,
    at: n * HOUR,
    paymentHash,
    ...more,
  };
}

async function historyOf(payments) {
  const wallet = await offlineWallet();
  const db = new Database(
    wallet.store,
    await seedSigner(wallet.seed, 'regtest').dataKey('storage'),
    random,
    () => undefined,
  );
  for (const each of payments) await db.transact((tx) => storePayment(tx, each));
  return wallet.activity;
}

const hoursOf = ({ payments }) => payments.map(({ at }) => at / HOUR);

it('pages newest first, without a gap or a repeat, also within one offer', async () => {
  const activity = await historyOf(
    [1, 2, 3, 4, 5].map((n) => payment(n, { offerId: n % 2 ? 'odd' : 'even' })),
  );
  for (const [filter, pages] of [
    [{}, [[5, 4], [3, 2], [1]]],
    [{ offerId: 'odd' }, [[5, 3], [1]]],
  ]) {
    let after;
    for (const expected of pages) {
      const page = await activity.page({ ...filter, limit: 2, after });
      expect(hoursOf(page)).toEqual(expected);
      after = page.next;
    }
    expect(after).toBeUndefined();
  }
});

it('filters by direction, status and time, and searches without regard to case or accents', async () => {
  const activity = await historyOf([
    payment(1, { description: 'Café con leche' }),
    payment(2, { direction: 'out', note: 'LECHE', amountMsat: 4_200_000n }),
    payment(3, { direction: 'out', status: 'failed' }),
  ]);
  const filters = [
    { direction: 'out' },
    { status: 'failed' },
    { from: 2 * HOUR, to: 3 * HOUR },
    { search: 'leche' },
    { search: 'leche CAFE' },
    { search: '4200' },
    { search: 'aaaaaaa3' },
  ];
  expect(await Promise.all(filters.map((filter) => activity.page(filter).then(hoursOf)))).toEqual([
    [3, 2],
    [3],
    [2],
    [2, 1],
    [1],
    [2],
    [3],
  ]);
});

it('counts a payment once in the chart, however often it is stored, with its fee, and only if paid', async () => {
  const sent = payment(30, { direction: 'out', feeMsat: 7n });
  const activity = await historyOf([
    payment(1),
    payment(1),
    payment(23),
    { ...sent, status: 'pending', at: 0 },
    sent,
    payment(31, { status: 'failed' }),
  ]);
  expect(await activity.flows([0, 24 * HOUR, 48 * HOUR])).toEqual([
    { start: 0, inMsat: 2000n, outMsat: 0n },
    { start: 24 * HOUR, inMsat: 0n, outMsat: 1007n },
  ]);
});

it.for([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-1', "'-1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  ['＝1', "'＝1"],
  [' =1', "' =1"],
  ['\t=1', `"'\t'=1"`],
  ['a;=1', `"a;'=1"`],
  ['a\n=1', `"a\n'=1"`],
  ['a",=1', '"a"",=1"'],
  ['1 - 1', '1 - 1'],
])('writes %j so that no spreadsheet runs it', ([text, cell]) => {
  expect(csvCell(text)).toBe(cell);
});

it("exports exact amounts, and a stranger's note as text", async () => {
  const activity = await historyOf([payment(1, { amountMsat: 2n ** 60n + 1n, note: '=cmd()' })]);
  const [head, row, end] = (await activity.csv()).split('\r\n').map((line) => line.split(','));
  expect(Object.fromEntries(head.map((name, i) => [name, row[i]]))).toMatchObject({
    time: '1970-01-01T01:00:00.000Z',
    amount_msat: '1152921504606846977',
    note: "'=cmd()",
  });
  expect(end).toEqual(['']);
});
