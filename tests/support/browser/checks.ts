// What is asked of every screen.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import axe from 'axe-core';
import { fitToPage } from '../painted.ts';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'];

/** Colours and positions are judged once they have stopped changing. */
const settled = (page) =>
  page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    const ending = document
      .getAnimations()
      .filter(({ effect }) => effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map(({ finished }) => finished));
  });

async function inBothThemes(page, action) {
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  for (const theme of wasDark ? ['light', 'dark'] : ['dark', 'light']) {
    await page.emulateMedia({ colorScheme: theme });
    await settled(page);
    await action(theme);
  }
}

async function findings(page, runOnly) {
  const { violations } = await page.evaluate(
    (rules) => globalThis.axe.run({ runOnly: rules, resultTypes: ['violations'], preload: false }),
    runOnly,
  );
  return violations;
}

/** A row that the fold leaves half under a bar is too small only until the person scrolls. Fonts decide which row that is. */
async function targetsWhenAllInView(page) {
  const original = page.viewportSize();
  await fitToPage(page, original);
  const small = await findings(page, ['target-size']);
  await page.setViewportSize(original);
  return small;
}

/** axe's findings in the light and the dark theme, a line each, and whether the page scrolls sideways. */
export async function accessibilityFaults(page) {
  if (await page.evaluate(() => !globalThis.axe)) await page.evaluate(axe.source);
  const faults = [];
  await inBothThemes(page, async (theme) => {
    const all = await findings(page, WCAG_22_AA);
    const violations = all.filter(({ id }) => id !== 'target-size');
    if (violations.length < all.length) violations.push(...(await targetsWhenAllInView(page)));
    for (const { id, nodes } of violations)
      faults.push(...nodes.map(({ html, failureSummary }) => `${theme}: ${id}: ${html}: ${failureSummary}`));
  });
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  return overflow > 0 ? [...faults, `the page is ${overflow}px wider than the screen`] : faults;
}

/** With SCREENSHOTS set to a folder, saves the page there at two phone sizes in both themes. */
export async function screenshots(page, name, { fullPage = false } = {}) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  const original = page.viewportSize();
  for (const [width, height] of [
    [360, 640],
    [390, 844],
  ]) {
    await page.setViewportSize({ width, height });
    await inBothThemes(page, (theme) =>
      page.screenshot({ path: join(folder, `${name}-${width}-${theme}.png`), fullPage }),
    );
  }
  await page.setViewportSize(original);
}
