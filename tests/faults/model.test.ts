// Random lives of one wallet on several devices. MODEL_SEQUENCES says how many, and FAULT_SEED which.
import { expect, it } from 'vitest';
import { runModel } from './model/bundle.ts';

const SEQUENCES = Number(process.env.MODEL_SEQUENCES ?? 60);

it(`keeps every promise about money through ${SEQUENCES} random sequences`, { timeout: 0 }, async () => {
  const seen = await runModel(SEQUENCES, { shrink: true });
  console.log(seen);
  // A model in which nothing happens would pass too.
  expect(Object.keys(seen).filter((what) => seen[what] === 0)).toEqual([]);
});

const WITHOUT = {
  'the silence of a damaged part': [
    /A revoked offer .* was paid/,
    ['core/wallet/backup/gate.ts', 'if (part.damage) {', 'if (false) {'],
  ],
  "the node's count of spending": [
    /were spent under a daily limit/,
    ['core/spending/allowance.ts', 'total(others) + (await elsewhereMsat())', '0n'],
  ],
  "a refund's purpose": [
    /Paid twice: refund/,
    ['core/wallet/refunds/publish.ts', '`refund of ${paymentId}`', '`refund ${Math.random()}`'],
  ],
  'the one subscription to an offer': [
    /A second subscription/,
    ['core/wallet/paying/once.ts', 'series && !order.anotherSubscription', 'false'],
  ],
  'the one use that successors share': [
    /A single-use offer was paid twice/,
    ['core/answer/issue.ts', "'answer', request.offer_metadata!", "'answer', offerId, 'own'"],
  ],
  'the silence of a restore': [
    /announced an old payment/,
    ['core/wallet/activity/incoming.ts', 'if (!isHistory) await', 'await'],
  ],
  'the label in the path id': [
    /took over/,
    ['core/wallet/offers/labelled.ts', "(label === '' || known.label === label)", 'true'],
    ['core/wallet/offers/labelled.ts', "label === '' || isSingleUse", 'true || isSingleUse'],
  ],
  "the operator's last word": [
    /operator had disabled|A revoked offer \(node\) was paid/,
    ['core/wallet/offers/node-held.ts', 'if (!resumed) return true;', ''],
  ],
};

/** The others take hundreds of sequences to find. */
const QUICKLY_FOUND = [
  "the node's count of spending",
  'the silence of a restore',
  'the label in the path id',
];

for (const fix of process.env.MODEL_SEQUENCES ? Object.keys(WITHOUT) : QUICKLY_FOUND) {
  it(`finds the fault when ${fix} is taken out`, { timeout: 0 }, async () => {
    const [broken, ...edits] = WITHOUT[fix];
    await expect(runModel(5000, { edits })).rejects.toThrow(broken);
  });
}
