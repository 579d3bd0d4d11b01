import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { asPng, PASSPHRASE, pictureOf, readPng, serveApp } from '../support/browser.ts';
import { OTHER_ENGINES } from '../support/browser/other-engines.ts';
import { amountsPaidTo } from '../support/browser/paying.ts';
import { practiceNetwork, relayTo } from '../support/browser/relay.ts';
import { skipped } from '../support/skipped.ts';
import { until } from '../support/until.ts';
import { nodePays } from '../support/wallets.ts';

function person(browser, engine) {
  const usable = 'not(@disabled) and not(@aria-disabled="true")';
  const labelled = (label) => `//*[@id=//label[normalize-space()="${label}"]/@for]`;
  const text = async () => (await browser.evaluate('document.body.innerText')).replace(/\s+/g, ' ');
  return {
    text,
    press: (words) =>
      browser.click(
        `(//main//*|//dialog//*)[self::a or self::button][normalize-space()="${words}"][${usable}]`,
      ),
    fill: (label, words) => browser.type(labelled(label), words),
    choose: (label, value) =>
      browser.evaluate(`(() => {
        const select = document.evaluate('${labelled(label)}', document).iterateNext();
        Object.assign(select, { value: '${value}' }).dispatchEvent(new Event('change', { bubbles: true }));
      })()`),
    see: (words) => expect.poll(text, { timeout: 120_000, interval: 250 }).toContain(words),
    async photograph(name) {
      const moving = 'document.getAnimations().filter(({ playState }) => playState === "running").length';
      await until('the screen to settle', async () => (await browser.evaluate(moving)) === 0);
      const [png, folder] = [await browser.screenshot(), process.env.SCREENSHOTS];
      if (folder) mkdirSync(folder, { recursive: true });
      if (folder) writeFileSync(join(folder, `${engine}-${name}.png`), png);
      return png;
    },
  };
}

describe.each(OTHER_ENGINES)('in $name', ({ name, start, missing }) => {
  if (missing) return skipped(missing);

  it('a new wallet connects, is paid, pays a scanned offer, and opens again with its server stopped', async () => {
    const [{ home, payer }, host, browser] = [
      await practiceNetwork(),
      await serveApp({ base: '/tender/' }),
      await start(),
    ];
    onTestFinished(host.stop);
    const relay = await relayTo(home);
    const { text, press, fill, choose, see, photograph } = person(browser, name);
    await browser.open(host.url);
    await press('Create a wallet');
    await see('I wrote them down');
    const words = await browser.evaluate(
      `[...document.querySelectorAll('.seed-words li')].map((word) => word.textContent)`,
    );
    await press('I wrote them down');
    await see('Check your copy');
    for (const [label, position] of (await text()).matchAll(/Word (\d+)/g))
      await fill(label, words[position - 1]);
    await press('Continue');
    for (const label of ['New passphrase', 'Repeat it']) await fill(label, PASSPHRASE);
    await press('Set passphrase');
    await see('Node address');
    await choose('Network', 'regtest');
    await until('regtest', () => browser.evaluate(`document.querySelector('select').value === 'regtest'`));
    await fill(
      'Node address',
      `commando+ws://127.0.0.1:${relay.home.wsPort}?pubkey=${home.id}&rune=${home.rune}`,
    );
    await press('Connect');

    await press('Receive');
    const offer = await until('a code', async () => readPng(await photograph('receive')), { everyMs: 500 });
    await nodePays(payer, offer, { amount_msat: 21_000, payer_note: 'for the tea' });
    await see('Payment received +21 sats for the tea');
    await press('Done');

    const { bolt12 } = await payer.rpc('offer', { amount: '8000msat', description: 'A biscuit' });
    await browser.evaluate(`location.hash = '/scan'`);
    await see('Picture');
    await browser.evaluate(`(() => {
      const bytes = Uint8Array.from(atob('${asPng(pictureOf(bolt12, { tilt: 15 })).toString('base64')}'), (byte) => byte.charCodeAt(0));
      const [data, input] = [new DataTransfer(), document.querySelector('[type=file]')];
      data.items.add(new File([bytes], 'code.png', { type: 'image/png' }));
      Object.assign(input, { files: data.files }).dispatchEvent(new Event('change', { bubbles: true }));
    })()`);
    await press('Review payment');
    await see('Confirm payment');
    await photograph('confirm');
    await browser.click('//button[starts-with(normalize-space(), "Pay 8")][not(@aria-disabled="true")]');
    await press('Done');
    expect(await amountsPaidTo(payer)).toEqual([8000]);
    // The device's own link and the one that answers payers. A worker that ran twice would dial more.
    expect(relay.dialledAt).toHaveLength(2);

    await until('the offline copy', () => browser.evaluate('Boolean(navigator.serviceWorker.controller)'));
    await host.stop();
    await browser.open(`${host.url}?again`);
    await fill('Passphrase', PASSPHRASE);
    await press('Unlock');
    for (const shown of ['Connected', '1,000,012', 'A biscuit', 'for the tea']) await see(shown);
    await photograph('home');
  }, 480_000);
});
