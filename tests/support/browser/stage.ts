import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { serveApp, startBrowser, startProfile } from '../browser.ts';

async function printScreens({ context, logs }) {
  if (logs.length > 0) console.error(`The console had: ${[...new Set(logs)].join(' | ')}`);
  for (const page of context.pages()) {
    const text = await page.locator('body').innerText({ timeout: 5000 });
    console.error(`${page.url()} showed: ${text.replace(/\s+/g, ' ').slice(0, 1000)}`);
  }
}

/** A browser and a host for one file. Each test's phones close after it, and must have met no uncaught error. */
export function useStage(everyPhone = {}) {
  const phones = [];
  const stage = {
    /** Gives the app another origin, in this browser context alone. */
    serveAt: (context, origin) =>
      context.route(`${origin}/**`, (route) =>
        route
          .fetch({ url: new URL(new URL(route.request().url()).pathname, stage.host.url).href })
          .then((response) => route.fulfill({ response }))
          // The phone may close while it still loads screens ahead.
          .catch(() => route.abort().catch(() => undefined)),
      ),
    async profile(options = {}) {
      phones.push(await startProfile(stage.host.url, options));
      return phones.at(-1);
    },
    async phone(options = {}, url = stage.host.url) {
      phones.push(await stage.browser.newPhone(url, { ...everyPhone, ...options }));
      return phones.at(-1);
    },
  };
  beforeAll(async () => {
    stage.host = await serveApp();
    stage.browser = await startBrowser();
  });
  afterEach(async ({ task }) => {
    const closed = phones.splice(0);
    stage.browser.showToCamera(undefined);
    if (task.result.state === 'fail') await Promise.allSettled(closed.map(printScreens));
    await Promise.all(closed.map((phone) => phone.close()));
    // oxlint-disable-next-line vitest/no-standalone-expect
    expect(closed.flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(() => Promise.all([stage.browser?.close(), stage.host?.stop()]));
  return stage;
}
