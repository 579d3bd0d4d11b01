import assert from 'node:assert/strict';
import { invoiceTlv } from '../../../src/core/bolt12/fields.ts';
import { offerBytes } from '../../../src/core/bolt12/offer.ts';
import { readFile } from '../../../src/core/cards/chip/commands.ts';
import { indexInResetNote, inspectChip } from '../../../src/core/cards/chip/program.ts';
import * as messages from '../../../src/core/cards/messages.ts';
import { cardFile } from '../../../src/core/cards/ndef.ts';
import { checkTap, tapFromQuery, tapToQuery } from '../../../src/core/cards/tap.ts';
import { readTapped } from '../../../src/core/cards/tapped.ts';
import { readWithdrawalTerms } from '../../../src/core/names/lnurl-withdraw.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { fromHex, joinBytes, utf8ToBytes } from '../../../src/core/wire/bytes.ts';
import { invoiceWith, offerText, pathTo, secretOf } from '../../support/codes.ts';
import { Ntag424 } from '../../support/ntag424.ts';
import { surely } from './strings.ts';

const [P, C] = ['EC33864DDD801DE611E291E4A268AA26', 'DA1ECE22A0B4DD36'];
const KEY = new Uint8Array(16);
const record = joinBytes([
  fromHex('e1800206226e46'),
  offerBytes(decode(offerText()).offer),
  utf8ToBytes(P + C),
]);
const address = utf8ToBytes(`\0lnurlw://shop.test/?v2=%E2%82%BFa@shop.test&p=${P}&c=${C}`);
const asText = (bytes) => new TextDecoder().decode(bytes);

/** The first byte says whether bytes or text follow. */
export const tap = {
  seeds: [
    Uint8Array.of(0, ...record),
    Uint8Array.of(0, ...cardFile(record).bytes),
    Uint8Array.of(0, 0, address.length + 4, 0xd1, 1, address.length, 0x55, ...address),
    utf8ToBytes(`\x01${offerText()}?picc_data=${P}&cmac=${C}`),
    utf8ToBytes(`\x01lnurlw://shop.test/ln?p=${P}&c=${C}`),
  ],
  run(bytes) {
    const tapped = readTapped(bytes[0] & 1 ? asText(bytes.subarray(1)) : bytes.subarray(1));
    if (tapped.version === 1) return assert.match(new URL(tapped.url).protocol, /^https?:$/);
    assert.deepEqual(tapFromQuery(tapToQuery(tapped.tap)), tapped.tap);
    assert.equal(checkTap({ k1: KEY, k2: KEY }, tapped.tap), undefined);
  },
};

const unasked = { invreq_metadata: undefined, invreq_payer_id: undefined, offer_paths: [pathTo('shop')] };
const invoice = messages.signCardInvoice(invoiceWith(unasked), secretOf('payee'));

/** Each input is read as a refusal and as a request. */
export const cardMessage = {
  seeds: [
    messages.writeCardRequest({ invoice, tap: tapFromQuery(`p=${P}&c=${C}`) }),
    messages.writeRefusal('limit'),
  ],
  run(bytes) {
    assert.equal(typeof surely(() => messages.readRefusal(bytes)), 'string');
    const request = messages.readCardRequest(bytes);
    if (!request) return;
    assert.deepEqual(
      surely(() => messages.readCardRequest(messages.writeCardRequest(request))),
      request,
    );
    surely(() => messages.refusalPaths(request.invoice));
    assert.deepEqual(invoiceTlv.write(messages.readCardInvoice(request.invoice)), request.invoice);
  },
};

const fixed = (length) => Buffer.alloc(length, 7);

async function examine(chip) {
  await inspectChip(chip, [KEY, KEY, KEY, KEY, KEY], fixed);
  indexInResetNote(await readFile(chip));
}

async function blankChipAnswers() {
  const [blank, answers] = [new Ntag424({ uid: fixed(7), random: fixed }), []];
  await examine(async (apdu) => {
    const answer = await blank.transceive(apdu);
    answers.push(answer.length, ...answer);
    return answer;
  });
  return Uint8Array.from(answers);
}

/** A chip's answers, each behind its length. */
export const chip = {
  seeds: [await blankChipAnswers()],
  run(bytes) {
    let at = 0;
    return examine(async () => bytes.subarray(at + 1, (at += 1 + (bytes[at] ?? 0))));
  },
};

const TERMS = {
  tag: 'withdrawRequest',
  callback: 'https://shop.test/w',
  k1: 'ab',
  minWithdrawable: 0,
  maxWithdrawable: 9000,
};

export const withdrawal = {
  seeds: [TERMS, { ...TERMS, pinLimit: '5000', defaultDescription: 'Tea' }].map((terms) =>
    utf8ToBytes(JSON.stringify(terms)),
  ),
  run(bytes) {
    let reply = {};
    try {
      reply = Object(JSON.parse(asText(bytes)));
    } catch {
      // Text that is not JSON never gets this far, and has a target of its own.
    }
    const { minMsat, maxMsat } = readWithdrawalTerms(reply, 'shop.test');
    assert.ok(minMsat > 0n && minMsat <= maxMsat);
  },
};
