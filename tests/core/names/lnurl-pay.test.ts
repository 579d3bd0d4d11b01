import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sha256 } from '../../../src/core/crypto/hashes.ts';
import { fetchLnurlInvoice, resolveName } from '../../../src/core/names/resolve.ts';
import { decode } from '../../../src/core/scan/decode.ts';
import { standardPlatform } from '../../../src/core/standard-platform.ts';
import { bolt11Text, CREATED_AT, offerText } from '../../support/codes.ts';
import { encodeLnurl, startLnurlServer } from '../../support/lnurl-server.ts';
import { startSignedDns } from '../../support/signed-dns.ts';

const platform = standardPlatform();
const options = {
  web: platform.web,
  clock: { ...platform.clock, now: () => CREATED_AT * 1000 },
  allowLoopback: true,
};

const invoiceFor = (changes) => (request) =>
  bolt11Text({
    amountMsat: request.amountMsat,
    description: undefined,
    descriptionHash: sha256(request.metadata),
    ...changes,
  });

async function service(settings = {}) {
  const server = await startLnurlServer({ invoice: invoiceFor(), ...settings });
  onTestFinished(server.stop);
  return server;
}

async function pay(settings, amountMsat = 5000n, comment = undefined) {
  const { terms } = await resolveName(decode((await service(settings)).address), options);
  return fetchLnurlInvoice(terms, amountMsat, comment, options);
}

/** Options whose `fetch` is a mock, so that no request leaves the test. */
function mocked(respond) {
  const fetch = vi.fn(respond);
  return { ...options, allowLoopback: undefined, web: { ...platform.web, fetch }, fetch };
}

const expectCode = (promise, code) => expect(promise).rejects.toMatchObject({ name: 'NameError', code });

describe('LNURL-pay', () => {
  it.each(['address', 'lnurl'])('gets the terms and a matching invoice from the %s', async (form) => {
    const server = await service({ reply: { successAction: { tag: 'message', message: 'Thanks\u202e!' } } });
    const { type, terms } = await resolveName(decode(server[form]), options);
    expect(type).toBe('lnurl_pay');
    expect(terms).toMatchObject({
      domain: server.host,
      minMsat: 1000n,
      description: 'Tips for Alice',
      commentLength: 40,
    });
    const paid = await fetchLnurlInvoice(terms, 5000n, 'für 2 & more', options);
    expect(paid).toMatchObject({ invoice: { invoice: { amountMsat: 5000n } }, successMessage: 'Thanks!' });
    expect(server.requests.at(-1)).toBe('/pay?user=alice&amount=5000&comment=f%C3%BCr%202%20%26%20more');
  });

  it.each([
    ['the description that was shown', { descriptionHash: undefined, description: 'Tips for Alice' }],
    ['no description', { descriptionHash: undefined, description: '' }],
    ['the hash of other metadata', { descriptionHash: sha256('other') }],
  ])('takes an invoice with %s', async (_, changes) => {
    expect((await pay({ invoice: invoiceFor(changes) })).invoice.invoice.amountMsat).toBe(5000n);
  });

  it.each([201, 202, 400, 500])('reads a good answer whatever its status, here %i', async (status) => {
    expect((await pay({ status })).invoice.invoice.amountMsat).toBe(5000n);
  });

  it('takes a comment where its length is given as a string', async () => {
    const invoice = vi.fn(invoiceFor());
    await pay({ invoice, terms: { commentAllowed: '12' } }, 5000n, 'Thank you');
    expect(invoice.mock.calls[0][0].comment).toBe('Thank you');
  });

  it.each([
    { tag: 'hologram' },
    { tag: 'url', description: 'Open', url: 'javascript:alert(1)' },
    { tag: 'url', description: 'Open', url: 'https://shop.test@other.test/' },
    { tag: 'aes', description: 'PIN', ciphertext: 'AAAA', iv: 'AAAA' },
  ])('does not go on where what is given for the payment cannot be shown: %j', (successAction) =>
    expectCode(pay({ reply: { successAction } }), 'UnsupportedSuccessAction'),
  );

  it.each([null, {}, { tag: 'message', message: '' }])(
    'takes %j for nothing given',
    async (successAction) => {
      expect(Object.keys(await pay({ reply: { successAction } }))).toEqual(['invoice']);
    },
  );

  it.each([
    ['another amount', invoiceFor({ amountMsat: 5001n })],
    ['no amount', invoiceFor({ amountMsat: undefined })],
    ['an expiry in the past', invoiceFor({ timestamp: CREATED_AT - 4000 })],
    ['a wrong checksum', (request) => `${invoiceFor()(request)}q`],
    ['an offer in its place', () => offerText()],
  ])('refuses an invoice with %s', (_, invoice) => expectCode(pay({ invoice }), 'InvoiceMismatch'));

  it('refuses an amount or a comment outside the terms, without asking', async () => {
    const invoice = vi.fn();
    await expectCode(pay({ invoice }, 999n), 'AmountOutOfRange');
    await expectCode(pay({ invoice }, 1_000_000_001n), 'AmountOutOfRange');
    await expectCode(pay({ invoice }, 5000n, 'x'.repeat(41)), 'CommentTooLong');
    expect(invoice).not.toHaveBeenCalled();
  });

  it.each([
    [{ tag: 'withdrawRequest' }, 'UnsupportedLnurl'],
    [{ tag: undefined }, 'UnexpectedReply'],
    [{ minSendable: 1.5 }, 'UnexpectedReply'],
    [{ minSendable: 9, maxSendable: 8 }, 'UnexpectedReply'],
    [{ metadata: 'not json' }, 'UnexpectedReply'],
    [{ metadata: '[["image/png;base64","AA"]]' }, 'UnexpectedReply'],
    [{ callback: 'nowhere' }, 'UnexpectedReply'],
  ])('refuses the terms %j', (terms, code) => expectCode(pay({ terms }), code));

  it('refuses a reply above 512 KiB', () =>
    expectCode(pay({ terms: { pad: 'x'.repeat(600_000) } }), 'ReplyTooLarge'));

  it("passes on a service's refusal as plain text", async () => {
    const reply = { status: 'ERROR', reason: 'Closed\u001b[2J\ntoday' };
    await expect(pay({ reply })).rejects.toThrow(/refused: "Closed\ufffd\[2J today"$/);
  });

  it('says so when the service does not know the user', async () => {
    await expectCode(resolveName(decode(`bob@${(await service()).host}`), options), 'NameNotFound');
  });
});

describe('what a scanned code can make the wallet call', () => {
  it.each([
    'http://shop.test/a',
    'https://127.0.0.1/a',
    'https://192.0.2.1/a',
    'https://[2001:db8::1]/a',
    'https://printer.local/a',
    'https://router/a',
    'https://me:pw@shop.test/a',
  ])('does not include %s, asked for or redirected to', async (url) => {
    const redirecting = mocked(async () => new Response(null, { status: 302, headers: { location: url } }));
    await expectCode(resolveName(decode(encodeLnurl(url)), redirecting), 'ForbiddenUrl');
    await expectCode(resolveName(decode('lnurlp://shop.test/a'), redirecting), 'ForbiddenUrl');
    expect(redirecting.fetch.mock.calls.map(([called]) => called)).toEqual(['https://shop.test/a']);
  });

  it('does not include a login or a withdrawal', async () => {
    const silent = mocked();
    await expectCode(
      resolveName(decode(encodeLnurl('https://shop.test/a?tag=login&k1=00')), silent),
      'UnsupportedLnurl',
    );
    await expectCode(resolveName(decode('lnurlw://shop.test/a'), silent), 'UnsupportedLnurl');
    expect(silent.fetch).not.toHaveBeenCalled();
  });

  it('ends after a few redirects', async () => {
    const looping = mocked(async () => new Response(null, { status: 307, headers: { location: '/again' } }));
    await expectCode(resolveName(decode('lnurlp://shop.test/a'), looping), 'Unreachable');
    expect(looping.fetch).toHaveBeenCalledTimes(5);
  });

  it('ends at the deadline, or when it is cancelled, and aborts the request', async () => {
    const hanging = mocked(() => new Promise(() => {}));
    const hasty = { ...options.clock, after: (_, action) => platform.clock.after(0, action) };
    await expectCode(resolveName(decode('lnurlp://shop.test/a'), { ...hanging, clock: hasty }), 'TimedOut');
    const controller = new AbortController();
    const resolving = resolveName(decode('lnurlp://shop.test/a'), { ...hanging, signal: controller.signal });
    controller.abort();
    await expectCode(resolving, 'Cancelled');
    expect(hanging.fetch.mock.calls.map(([, init]) => init.signal.aborted)).toEqual([true, true]);
  });
});

describe('in a browser, a service that cannot be read', () => {
  function inBrowser({ isUp, fetchThrough }) {
    vi.stubGlobal('origin', 'https://wallet.test');
    onTestFinished(() => vi.unstubAllGlobals());
    const blocking = mocked(async (_, { mode }) => {
      if (isUp && mode === 'no-cors') return new Response();
      throw new TypeError('Failed to fetch');
    });
    return resolveName(decode('lnurlp://shop.test/a'), { ...blocking, fetchThrough });
  }

  it('is said to lack CORS only if it is up', async () => {
    await expect(inBrowser({ isUp: true, fetchThrough: async () => undefined })).rejects.toThrow(/CORS/);
    await expectCode(inBrowser({ isUp: false }), 'Unreachable');
  });

  it('is asked the other way, whose redirects are checked too', async () => {
    const terms = {
      tag: 'payRequest',
      callback: 'x',
      minSendable: 1,
      maxSendable: 2,
      metadata: '[["text/plain","Tea"]]',
    };
    const resolved = await inBrowser({ isUp: true, fetchThrough: async () => Response.json(terms) });
    expect(resolved.terms.description).toBe('Tea');
    const fetchThrough = async () => Response.redirect('https://printer.local/');
    await expectCode(inBrowser({ isUp: true, fetchThrough }), 'ForbiddenUrl');
  });
});

describe('a name', () => {
  async function resolveAlice(names, dnsOptions) {
    const server = await service();
    const { stop, resolver, trustAnchors } = await startSignedDns(names, {
      now: CREATED_AT * 1000,
      zones: { 'shop.test': {} },
      ...dnsOptions,
    });
    onTestFinished(stop);
    const { web } = mocked((url, init) =>
      fetch(url.replace('https://shop.test', `http://${server.host}`), init),
    );
    const result = await resolveName(decode('alice@shop.test'), {
      ...options,
      web,
      resolver,
      trustAnchors,
    }).catch((error) => error);
    return [result.type ?? result.code, server.requests.length];
  }
  const published = { 'alice@shop.test': `bitcoin:?lno=${offerText()}` };

  it('is paid by its BIP 353 record where it has one', async () => {
    expect(await resolveAlice(published)).toEqual(['bip353', 0]);
  });

  it('is a lightning address where it is proven to have none', async () => {
    expect(await resolveAlice({})).toEqual(['lnurl_pay', 1]);
  });

  it('is never a lightning address because its proof failed or its resolver did', async () => {
    expect(await resolveAlice(published, { tamper: () => ({ rcode: 3 }) })).toEqual(['InvalidProof', 0]);
    expect(await resolveAlice(published, { tamper: () => ({ rcode: 2 }) })).toEqual(['Unreachable', 0]);
  });
});
