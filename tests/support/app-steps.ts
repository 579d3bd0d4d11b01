// What a person does in the app, for tests that are about something else.
import { expect } from 'vitest';
import { callWorker, goTo, PASSPHRASE, QUICK_KEY, readShownCode, setUpWallet } from './browser.ts';
import { enterCode, heading, pressPay } from './browser/paying.ts';
import { field, press, see, shownText } from './browser/screen.ts';
import { newSeed } from './wallets.ts';

export const follow = (page, name) =>
  page
    .getByRole('link', { name, exact: typeof name === 'string' })
    .last()
    .click();
export const unfold = (page, title) => page.locator('summary', { hasText: title }).last().click();
export const flip = (page, name) => page.getByRole('switch', { name }).click();
export const choose = (page, name) => page.getByRole('radio', { name }).check();
export const expectShown = (page, words) => expect.poll(() => shownText(page)).toMatch(words);

/** The code on screen, as a camera reads it. */
export const shownCode = async (page) => (await readShownCode(page)).toLowerCase();

/** A phone with a wallet of its own on `home`, at the home screen. */
export async function walletOn(stage, home, { seed = newSeed(), key = QUICK_KEY, ...options } = {}) {
  const phone = await stage.phone(options);
  await setUpWallet(phone.page, { home, seed, key });
  await phone.page.locator(home ? '.link-state[data-state=online]' : '.frame').waitFor();
  if (home) await putEarlierPaymentsAside(phone.page);
  return { ...phone, seed };
}

/** A node that other tests have used has a history, which a new wallet may announce. */
export async function putEarlierPaymentsAside(page) {
  await callWorker(page, 'wallet.sync');
  await expect.poll(() => callWorker(page, 'wallet.peekEvent')).toBeUndefined();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  if (await page.locator('.arrival').count()) await press(page, 'Done');
}

export async function expectArrival(page, words) {
  await page.locator('.arrival').waitFor();
  expect(await shownText(page)).toMatch(words);
  await press(page, 'Done');
}

/** From a code to the confirmation screen. */
export async function review(page, code, amount) {
  await enterCode(page, code);
  if (amount) await field(page, 'Amount').fill(amount);
  if (!/^lnbc/.test(code)) await press(page, 'Review payment');
  await heading(page, 'Confirm payment');
}

export async function confirm(page) {
  await pressPay(page);
  await heading(page, 'Paid');
}

export async function makeCard(page, name) {
  await goTo(page, '/cards');
  await press(page, 'New card');
  await field(page, 'Name').fill(name);
  await press(page, 'Create card');
  await heading(page, name);
  return shownCode(page);
}

export async function choosePassphrase(page, next = 'Scan its pairing code') {
  await field(page, 'New passphrase').fill(PASSPHRASE);
  await field(page, 'Repeat it').fill(PASSPHRASE);
  await press(page, 'Set passphrase');
  await see(page, next);
}

export async function proveSeed(page, words) {
  await heading(page, 'Check your copy');
  for (const label of await page.getByText(/^Word \d+$/).allInnerTexts())
    await field(page, label).fill(words[label.slice(5) - 1]);
  await press(page, 'Continue');
}

export async function shownSeed(page) {
  await page.locator('.seed-words').waitFor();
  return page.locator('.seed-words li').allInnerTexts();
}

/** From the welcome screen to the connect screen. Gives the seed's words. */
export async function createWallet(page, next = undefined) {
  await follow(page, 'Create a wallet');
  const words = await shownSeed(page);
  await follow(page, 'I wrote them down');
  await proveSeed(page, words);
  await choosePassphrase(page, next);
  return words;
}

export async function restoreWallet(page, words) {
  await follow(page, 'I already have a seed');
  await field(page, 'Seed words').fill(words.join(' '));
  await press(page, 'Continue');
  await choosePassphrase(page);
}

export async function chooseRegtest(page) {
  await field(page, 'Network').selectOption('regtest');
  await expect.poll(() => field(page, 'Network').inputValue()).toBe('regtest');
}

export async function connectTo(page, { id, wsPort, rune }) {
  await field(page, 'Node address').fill(`${id}@127.0.0.1:${wsPort}`);
  await field(page, 'Rune').fill(rune);
  await press(page, 'Connect');
}

/** The restrictions in the `createrune` command that the connect screen shows. */
export async function shownRestrictions(page) {
  await unfold(page, 'How to make a rune');
  const command = await page.getByText(/^lightning-cli --network=regtest/).innerText();
  return JSON.parse(/restrictions='(.*)'$/.exec(command)[1]);
}
