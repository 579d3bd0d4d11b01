import { expect } from 'vitest';
import { paintFaults } from '../painted.ts';
import { accessibilityFaults, screenshots } from './checks.ts';

export const press = (page, name) =>
  page
    .getByRole('button', { name, exact: typeof name === 'string' })
    .last()
    .click();

export const field = (page, label) => page.getByLabel(label, { exact: true }).last();

export const see = (page, words) => page.getByText(words).first().waitFor();

/** The text of the open sheet, or else of the screen, with every kind of space as a plain one. */
export async function shownText(page) {
  const text = await page.locator('main, dialog[open]').last().innerText();
  return text.replace(/\s+/g, ' ');
}

/** No finding by axe in either theme, every word painted and whole, and nothing wider than a small phone with text at 200%. */
export async function expectAccessible(page, name) {
  const isSheet = (await page.locator('dialog[open]').count()) > 0;
  await screenshots(page, name, { fullPage: !isSheet });
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await paintFaults(page)).toEqual([]);
  const original = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 640 });
  const overflow = await page.evaluate(() => {
    document.documentElement.style.fontSize = '200%';
    const boxes = [document.documentElement, ...document.querySelectorAll('dialog[open]')];
    const widest = Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth));
    document.documentElement.style.fontSize = '';
    return widest;
  });
  await page.setViewportSize(original);
  expect(overflow, `${name} at 200% text`).toBe(0);
}
