// Core Lightning's `decode` is the judge: as it was recorded, and on a running node.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseExact } from '../../../src/core/node/exact-json.ts';
import { decodeReport } from '../../../src/core/scan/report.ts';
import { BECH32_ALPHABET } from '../../../src/core/wire/base32.ts';
import { tender } from '../../support/cli.ts';
import { describeRealNodes } from '../../support/real-nodes.ts';
import { describeVectors } from '../../support/vectors.ts';
import { GENERATED } from './generated.ts';

const [SEED, COUNT] = [Number(process.env.SEED ?? 3), Number(process.env.COUNT ?? 100)];

/** A rune's summary is ours to word. */
const withoutSummaries = (report) => ({
  ...report,
  restrictions: report.restrictions?.map(({ alternatives }) => alternatives),
});

describeVectors(
  '`tender decode`',
  'cln-strings.json',
  ({ strings }) => {
    it.each(strings)('gives each field as the node did: $note', async ({ string, decoded }) => {
      const { status, json } = await tender(['decode', string]);
      expect([status, withoutSummaries(json)]).toEqual([0, withoutSummaries(decoded)]);
    });
  },
  parseExact,
);

function damaged(text, at, character, isCut) {
  const place = 4 + (at % (text.length - 4));
  return text.slice(0, place) + (isCut ? '' : character + text.slice(place + 1));
}

describeRealNodes('the report', (network) => {
  const judged = (string) =>
    network.home.rpc('decode', { string }).catch((error) => {
      if (error.code !== -32_602) throw new Error(`The node failed on ${string}`, { cause: error });
      return { valid: false, error: error.message };
    });

  it.each(Object.keys(GENERATED))(`equals the node's for ${COUNT} generated strings: %s`, async (kind) => {
    for (const text of fc.sample(GENERATED[kind], { seed: SEED, numRuns: COUNT })) {
      expect
        .soft(withoutSummaries(decodeReport(text)), text)
        .toEqual({ ...withoutSummaries(await judged(text)), valid: true });
    }
  });

  it.each(Object.keys(GENERATED).filter((kind) => kind !== 'rune'))(
    `has the node's verdict on ${COUNT} damaged strings: %s`,
    async (kind) => {
      const damage = [fc.nat(), fc.constantFrom(...BECH32_ALPHABET), fc.boolean()];
      const texts = fc.tuple(GENERATED[kind], ...damage).map((parts) => damaged(...parts));
      for (const text of fc.sample(texts, { seed: SEED, numRuns: COUNT, unbiased: true })) {
        const ours = decodeReport(text);
        // Core Lightning v26.06 shuts down when it decodes a name that is not UTF-8.
        if (/bip_353_name is malformed/.test(ours.error)) continue;
        const theirs = await judged(text);
        // The node takes a string that is nothing else for a rune, if it can.
        const isValid = theirs.valid && theirs.type !== 'rune';
        // The one difference on purpose: a refund needs no signature, since LDK gives its own none.
        const warnings = Object.keys(theirs).filter((name) => name.startsWith('warning_'));
        const isUnsignedRefund =
          String(warnings) === 'warning_missing_invoice_request_signature' && !theirs.offer_id;
        expect.soft(ours.valid, `${text} ${ours.error} ${theirs.error}`).toBe(isValid || isUnsignedRefund);
        if (ours.valid && isValid) expect.soft(ours, text).toEqual(theirs);
      }
    },
  );
});
