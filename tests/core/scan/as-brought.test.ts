import { describe, expect, it } from 'vitest';
import { decode } from '../../../src/core/scan/decode.ts';
import { bolt11Text, offerText } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { CASELESS, LIGHTNING, SAMPLES } from './samples.ts';

const broken = (text, joint, width = 11) => text.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);
const utf16 = (text) => Buffer.from(text, 'utf16le');

const FOR_ALL = {
  'between spaces': (text) => ` \t${text}  \n`,
  'in double quotes': (text) => `"${text}"`,
  'in single quotes': (text) => `'${text}'`,
  'in curly quotes, with a full stop': (text) => `“${text}”.`,
  'in angle brackets': (text) => `<${text}>`,
  'in quotes and brackets': (text) => `"< ${text} >"`,
  'in a code block': (text) => `\`\`\`\n${text}\n\`\`\``,
  'wrapped by mail': (text) => broken(text, '\r\n'),
  'wrapped and indented': (text) => broken(text, ' \n    '),
  'wrapped in a quoted reply': (text) => `> ${broken(text, '\n> ')}`,
  'with zero-width characters': (text) => `\u2060${broken(text, '\u200b')}\u200d\ufe0f`,
  'with soft hyphens': (text) => broken(text, '\u00ad'),
  'between direction marks': (text) => `\u202a${text}\u202c\u200e`,
  'between non-breaking spaces': (text) => `\u00a0${text}\u202f`,
  'after a byte-order mark': (text) => `\ufeff${text}`,
  'in a UTF-8 file with a mark and CRLF': (text) => Buffer.from(`\ufeff${text}\r\n`),
  'in a UTF-16 file': (text) => utf16(`\ufeff${text}\r\n`),
  'in a big-endian UTF-16 file': (text) => utf16(`\ufeff${text}\r\n`).swap16(),
  'in a UTF-16 file without a mark': (text) => utf16(text),
  'in a big-endian UTF-16 file without a mark': (text) => utf16(text).swap16(),
};

const FOR_LIGHTNING = {
  'after lightning:': (text) => `lightning:${text}`,
  'after lightning://': (text) => `lightning://${text}`,
  'after LIGHTNING:': (text) => `LIGHTNING:${text}`,
  'in upper case after LIGHTNING:': (text) => `LIGHTNING:${text.toUpperCase()}`,
  'in upper case after lightning:': (text) => `lightning:${text.toUpperCase()}`,
  'after web+lightning:': (text) => `web+lightning:${text}`,
  'with + continuations': (text) => broken(text, '+'),
  'with + continuations at line ends': (text) => broken(text, '+\r\n  '),
  'with non-breaking spaces inside': (text) => broken(text, '\u00a0'),
  'with the capital that a keyboard adds': (text) => `L${text.slice(1)}`,
  'at the end of a sentence': (text) => `${text}.`,
  "in a web page's address": (text) => `https://shop.test/pay?x=1&lightning=${text}`,
  'all at once': (text) => utf16(`\ufeff"<LIGHTNING:${broken(text.toUpperCase(), '+\u200b\r\n')}>"\r\n`),
};

describe.each([
  ['every kind', SAMPLES, FOR_ALL],
  ['every kind without case', CASELESS, { 'in upper case': (text) => text.toUpperCase() }],
  ['every Lightning string', LIGHTNING, FOR_LIGHTNING],
])('%s', (_, samples, forms) => {
  it.each(Object.entries(forms))('reads the same %s', (_form, bring) => {
    for (const [type, text] of Object.entries(samples)) {
      expect(decode(text)).toMatchObject({ type, text });
      expect(decode(bring(text))).toEqual(decode(text));
    }
  });
});

describe('a string that is not whole', () => {
  const cuts = (text, from) => Array.from({ length: text.length - from }, (_, i) => text.slice(0, from + i));

  it.each(['invoice_request', 'invoice', 'payer_proof'])('is called cut off wherever its %s ends', (type) => {
    const unexplained = cuts(LIGHTNING[type], 4).filter(
      (text) => !/cut off/.test(thrownBy(() => decode(text))?.message),
    );
    expect(unexplained).toEqual([]);
  });

  it('is called cut off wherever an offer ends, unless what is left is a whole offer', () => {
    const errors = cuts(LIGHTNING.offer, 4).map((text) => thrownBy(() => decode(text)));
    expect(errors.filter((error) => !/cut off/.test(error?.message))).toEqual([undefined]);
  });

  it('is called cut off, or said to lack a character, wherever a BOLT 11 invoice ends', () => {
    const codes = cuts(LIGHTNING.bolt11, 9).map((text) => thrownBy(() => decode(text)).code);
    // What is left can have the outline of an invoice with fewer tags.
    expect(codes.filter((code) => code !== 'CutOff')).toEqual(Array(4).fill('InvalidChecksum'));
  });

  it.each(['…', '...', '+'])('is called cut off when it was shortened with %s', (mark) => {
    expect(thrownBy(() => decode(LIGHTNING.offer.slice(0, 60) + mark)).code).toBe('CutOff');
  });

  it('is said to lack its start', () => {
    expect(() => decode(LIGHTNING.offer.slice(6))).toThrow(/start may be missing/);
  });
});

describe('what is refused, with its cause', () => {
  it.each([
    ['nothing', ' \r\n', 'Empty', /empty/],
    ['a scheme alone', 'lightning:', 'Empty', /empty/],
    ['two offers', `${LIGHTNING.offer}\n${offerText()}`, 'SeveralStrings', /one at a time/],
    [
      'two invoices',
      `${LIGHTNING.bolt11} ${bolt11Text({ amountMsat: 5n })}`,
      'SeveralStrings',
      /one at a time/,
    ],
    [
      'a request after an offer',
      `${LIGHTNING.offer} ${LIGHTNING.invoice_request}`,
      'SeveralStrings',
      /one at a time/,
    ],
    ['an offer glued to a word', `Payme${LIGHTNING.offer}`, 'Unrecognised', /other text/],
    ['mixed case', LIGHTNING.offer.replace('q', 'Q'), 'MixedCase', /upper and lower/],
    [
      'a look-alike letter',
      LIGHTNING.offer.toUpperCase().replace('K', '\u212a'),
      'InvalidCharacter',
      /U\+212A/,
    ],
    ['a mistyped invoice', `${LIGHTNING.bolt11.slice(0, -3)}qqq`, 'InvalidChecksum', /mistyped/],
    ['a web page', 'https://shop.test/', 'Unrecognised', /web page/],
    ['a file in a legacy code page', Uint8Array.of(0x93, 0x6c, 0x94), 'NotText', /UTF-8/],
  ])('%s', (_, input, code, message) => {
    expect(thrownBy(() => decode(input))).toMatchObject({
      name: 'ScanError',
      code,
      message: expect.stringMatching(message),
    });
  });

  it('input above 128 KiB, counted in bytes', () => {
    const padded = (size) => LIGHTNING.offer.padEnd(size);
    expect(decode(padded(131_072)).type).toBe('offer');
    for (const input of [padded(131_073), Buffer.from(padded(131_073)), 'ナ'.repeat(43_691)]) {
      expect(thrownBy(() => decode(input)).code).toBe('TooLarge');
    }
  });
});
