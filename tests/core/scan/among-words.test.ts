import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseConnectionString } from '../../../src/core/node/connection-string.ts';
import { findRune } from '../../../src/core/node/rune-text.ts';
import { narrowRune } from '../../../src/core/node/rune.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { offerText, pathTo } from '../../support/codes.ts';
import { thrownBy } from '../../support/failures.ts';
import { chatter, RUNS, SEED } from '../../support/chatter.ts';
import { ADDRESS, LIGHTNING, NODE_ID, RUNE, SAMPLES } from './samples.ts';

const wrapped = (text, width, joint = '\n') => text.match(new RegExp(`.{1,${width}}`, 'g')).join(joint);

describe('a code or a name among words', () => {
  it.each(
    Object.entries({
      'after a word': (text) => `to ${text}`,
      'before words': (text) => `${text} cheers mate`,
      'in a sentence': (text) => `Could you send it to ${text}, please? Thanks!`,
      'at the end of a sentence': (text) => `Use ${text}. Thanks`,
      'in brackets': (text) => `my new one (${text}) works`,
      'in bold': (text) => `here: **${text}** ok`,
      'after a label': (text) => `Pay to:${text}`,
      'in a chat message': (text) => `[12:04] Ines: @rui this one 👉${text}👈\n[12:05] Rui: ok`,
      'in a paragraph of its own': (text) => `Hello\n\n${text}\n\nsee you`,
      'on a line after a colon': (text) => `Send it here:\r\n${text}\r\nThanks`,
      'beside a web link': (text) => `See https://shop.test/menu and pay ${text} today`,
      'in a quoted mail': (text) =>
        `On Monday, Ines <ines@mail.test> wrote:\n> Pay ${text} by Friday.\n> Ines`,
      'given twice': (text) => `${text} I repeat: ${text}`,
    }),
  )('is found %s', (place, set) => {
    for (const [type, text] of Object.entries(SAMPLES)) {
      // A host or a rune has no end of its own.
      if (place === 'on a line after a colon' && ['connection', 'rune'].includes(type)) continue;
      expect([type, thrownBy(() => decode(set(text)))?.message]).toEqual([type, undefined]);
      expect(decode(set(text)).text).toBe(text);
    }
  });

  it.each(Object.keys(LIGHTNING))('is found where a mail has wrapped its %s', (type) => {
    const mail = `From: ines@mail.test\n\n> Here you are: ${wrapped(LIGHTNING[type], 60, '\n> ')}\n> see ya`;
    expect(decode(mail).text).toBe(LIGHTNING[type]);
  });

  it.each([
    '⚡rui@shop.test',
    '⚡️ rui@shop.test',
    'lightning:rui%40shop.test',
    'mailto:rui@shop.test',
    '¿rui@shop.test?',
    'Zap ⚡rui@shop.test!',
  ])('is the name in %s', (text) => expect(decode(text)).toEqual(decode('rui@shop.test')));

  it.each([
    'https://shop.test/.well-known/lnurlp/rui',
    'shop.test/.well-known/lnurlp/rui',
    'try https://shop.test/.well-known/lnurlp/rui.',
  ])('is the service at %s', (text) =>
    expect(decode(text)).toMatchObject({ type: 'lnurl', url: 'https://shop.test/.well-known/lnurlp/rui' }),
  );

  it.each([
    ['to\nrui@shop.test', 'UnclearBounds', ['rui@shop.test', 'torui@shop.test']],
    ['to\u200brui@shop.test', 'UnclearBounds', ['rui@shop.test', 'torui@shop.test']],
    ['rui@shop.co\nm', 'UnclearBounds', ['rui@shop.co', 'rui@shop.com']],
    ['ana. rui@shop.test', 'UnclearBounds', ['rui@shop.test', 'ana.rui@shop.test']],
    ['ana,rui@shop.test', 'UnclearBounds', ['rui@shop.test']],
    ['rui @shop.test', 'UnclearBounds', ['rui@shop.test']],
    ['From: ines@mail.test\n\nPay me, please', 'UnclearBounds', ['ines@mail.test']],
    ['rui@shop.test or ana@shop.test', 'SeveralStrings', ['rui@shop.test', 'ana@shop.test']],
    [`${LIGHTNING.bolt11.slice(0, 90)} or ask help@shop.test`, 'SeveralStrings', ['help@shop.test']],
    [`${RUNE} rui@shop.test`, 'SeveralStrings', ['rui@shop.test']],
    [
      `bitcoin:${ADDRESS}?amount=0.1\n5 apples`,
      'UnclearBounds',
      [`bitcoin:${ADDRESS}?amount=0.1`, `bitcoin:${ADDRESS}?amount=0.15`],
    ],
  ])('is asked about in %j', (text, code, choices) => {
    expect(thrownBy(() => decode(text))).toMatchObject({ code, details: { choices } });
  });

  it.each([
    "to o'neil@shop.test",
    'to r\u0430ui@shop.test',
    'to r***i@shop.test',
    'to rui@shop.te…',
    'to rui@shop.te... ok',
    'hi @rui@shop.test',
  ])('is not cut out of %s', (text) => expect(thrownBy(() => decode(text)).code).toBe('InvalidName'));

  it('is not the whole first line of an offer whose second line is damaged', () => {
    const fields = { offer_issuer_id: undefined, offer_paths: [pathTo('payee')] };
    const [start, whole] = ['', 'a', 'ab', 'abc', 'abcd']
      .map((more) =>
        [undefined, 'The tea shop on the corner'].map((offer_issuer) =>
          offerText({ ...fields, offer_description: `Tea${more}`, offer_issuer }),
        ),
      )
      .find(([short, long]) => long.startsWith(short));
    const rest = whole.slice(start.length);
    expect(decode(`Pay ${start}\n${rest} now`).text).toBe(whole);
    expect(thrownBy(() => decode(`Pay ${start}\n${rest.slice(0, -8)} now`)).code).toBe('CutOff');
  });

  it('is the original or a refusal that names the cause, in any text and with any line breaks', () => {
    const originals = [
      ...Object.values(SAMPLES),
      ...['masa@shop.co', 'tomasa@shop.com', 'a.b-c@pay.shop.co.uk', 'rui@127.0.0.1:8080', 'rui7@shop.test'],
      `bitcoin:?lno=${LIGHTNING.offer}&amount=0.0015`,
      'lnurlp://shop.test/pay/rui',
      'https://shop.test/.well-known/lnurlp/rui',
    ];
    const gap = fc.constantFrom(' ', '\n', '\r\n', '\n\n', '\n> ', ': ', ', ', '. ', '\t', '\n1. ', ' - ');
    const breaks = fc.array(fc.nat(), { maxLength: 3 });
    let found = 0;
    fc.assert(
      fc.property(
        fc.constantFrom(...originals),
        chatter,
        gap,
        gap,
        chatter,
        breaks,
        (text, before, left, right, after, cuts) => {
          const places = new Set(cuts.map((cut) => 1 + (cut % (text.length - 1))));
          const broken = Array.from(text, (letter, at) => (places.has(at) ? `\n${letter}` : letter)).join('');
          const pasted = before + left + broken + right + after;
          const error = thrownBy(() => decode(pasted));
          if (error)
            return void expect([error.name, error.message]).toEqual([
              'ScanError',
              expect.stringMatching(/alone|start may|not valid|cut off|not a usable|web page/),
            ]);
          found++;
          expect(decode(pasted).text).toBe(decode(text).text);
        },
      ),
      { seed: SEED, numRuns: RUNS },
    );
    expect(found).toBeGreaterThan(RUNS / 2);
  }, 200_000);
});

describe('a rune', () => {
  it.each([
    `"${RUNE}"`,
    `'${RUNE}',`,
    `   "rune": "${RUNE}",`,
    `rune=${RUNE}\nunique_id=7`,
    `export RUNE="${RUNE}"`,
    wrapped(RUNE, 50),
    `{\n "rune": "${wrapped(RUNE, 50)}",\n "unique_id": "7"\n}`,
    `$ lightning-cli createrune\n${JSON.stringify({ rune: RUNE, unique_id: '7', warning_unrestricted_rune: 'WARNING: This rune has no restrictions!' }, null, 3)}\n$ `,
  ])('is found as it was pasted (%#)', (text) => expect(findRune(text)).toBe(RUNE));

  it('is refused beside another, and where there is none', () => {
    const runes = [RUNE, narrowRune(RUNE, ['rate=1'])];
    expect(() => findRune(JSON.stringify(runes.map((rune) => ({ rune }))))).toThrow(/more than one/);
    expect(() => findRune(runes.join('\n'))).toThrow(/more than one/);
    expect(() => findRune('{ "unique_id": "7" }')).toThrow(/not a rune/);
  });
});

describe('a connection string', () => {
  it.each([
    ['commando+wss://http://node.test:5001', 'wss://node.test:5001'],
    ['commando+ws://https://node.test', 'ws://node.test'],
    ['commando+wss://wss://node.test/ln', 'wss://node.test/ln'],
    ['ln-message://https://node.test', 'wss://node.test'],
    ['wss://https:/node.test', 'wss://node.test'],
    ['wss://http//node.test', 'wss://node.test'],
    ['ln-message:///ws://node.test', 'ws://node.test'],
    ['commando+wss://http:\\\\node.test', 'wss://node.test'],
  ])('with the doubled scheme of %s leads to its host', (start, url) => {
    expect(parseConnectionString(`${start}?pubkey=${NODE_ID}`).endpoint.url).toBe(url);
  });

  it('does not take a scheme for its host, or the next word for a part of it', () => {
    expect(() => parseConnectionString(`commando+ws://tcp://node.test?pubkey=${NODE_ID}`)).toThrow(
      /second scheme/,
    );
    expect(() => parseConnectionString(`${NODE_ID}@node.test is mine`)).toThrow(/Other text/);
  });
});
