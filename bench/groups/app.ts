// The built app in Chromium, with the page's main thread slowed four times and the server stopped.
import { randomBytes } from '@noble/hashes/utils.js';
import type { BrowserContext, Page } from 'playwright-core';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { Database } from '../../src/core/wallet/storage/database.ts';
import { memoryStore } from '../../src/core/wallet/storage/memory-store.ts';
import { startPracticeNode } from '../../src/practice/practice-node.ts';
import {
  callWorker,
  goTo,
  offlineReady,
  QUICK_KEY,
  serveApp,
  setUpWallet,
  startProfile,
  TEST_SEED,
  unlockQuickly,
} from '../../tests/support/browser.ts';
import { spreadOf } from '../race.ts';
import { duration, phoneTable, verdict } from '../report.ts';
import { confirm } from '../stopwatch.ts';
import { fillHistory } from '../workloads/history.ts';

const SLOWDOWN = 4;
const STARTS = 5;
const SCANNING_MS = 10_000;
const PAYMENTS = Number(process.env.BENCH_PAYMENTS ?? 100_000);
const ROWS_IN_A_WRITE = 5000;
const LONG_TASK_MS = 50;

const OPENINGS = [
  { work: 'my offer is on screen, still locked', path: '#/receive', shown: '[data-qr]', mostMs: 700 },
  {
    work: 'the camera is reading, still locked',
    path: '#/scan',
    shown: '[data-state=scanning]',
    mostMs: 1000,
  },
  { work: 'the lock screen', path: '', shown: '.lock form', mostMs: 1000 },
];

/** What the page's stopwatches leave for us. */
declare const shownAt: Promise<number>;
declare const longTasks: number[];

async function slowTab(context: BrowserContext, url: string, shown = 'h1'): Promise<Page> {
  const page = await context.newPage();
  await (await context.newCDPSession(page)).send('Emulation.setCPUThrottlingRate', { rate: SLOWDOWN });
  await page.addInitScript(`
    globalThis.longTasks = [];
    new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' });
    globalThis.shownAt = new Promise((resolve) => {
      const look = () => document.querySelector('${shown}') ? setTimeout(() => resolve(performance.now())) : requestAnimationFrame(look);
      look();
    });`);
  await page.goto(url);
  return page;
}

/** Writes the two tables that the Activity screen reads, sealed as the wallet seals them. */
async function storeHistory(page: Page): Promise<void> {
  const draft = memoryStore();
  const key = await seedSigner(TEST_SEED, 'regtest').dataKey('storage');
  await fillHistory(new Database(draft, key, randomBytes, () => {}), ['offer'], PAYMENTS);
  for (const name of ['payments', 'totals'] as const) {
    const all = await draft.range(name, { above: '', below: '\x7f', limit: Infinity, reverse: false });
    for (let at = 0; at < all.length; at += ROWS_IN_A_WRITE) {
      const json = JSON.stringify(
        all
          .slice(at, at + ROWS_IN_A_WRITE)
          .map((row) => [row.key, Buffer.from(row.value).toString('base64')]),
      );
      await page.evaluate(`new Promise((resolve, reject) => {
        indexedDB.open('tender-real-regtest').onsuccess = ({ target: { result: db } }) => {
          const writing = Object.assign(db.transaction('${name}', 'readwrite'), { oncomplete: () => resolve(db.close()), onerror: reject });
          for (const [key, value] of ${json}) writing.objectStore('${name}').put(Uint8Array.from(atob(value), (byte) => byte.charCodeAt(0)), key);
        };
      })`);
    }
  }
}

async function timeStarts(context: BrowserContext, url: string, shown: string): Promise<number[]> {
  const times: number[] = [];
  while (times.length < STARTS) {
    const page = await slowTab(context, url, shown);
    times.push(await page.evaluate(() => shownAt));
    await page.close();
  }
  return times;
}

/** The main thread's tasks of over 50 ms, from when `ready` shows at `path` until `work` ends. */
async function longTasksAt(
  page: Page,
  path: string,
  ready: string,
  work: () => Promise<unknown>,
): Promise<number[]> {
  await goTo(page, path);
  await page.locator(ready).first().waitFor();
  await page.evaluate(() => new Promise((idle) => requestIdleCallback(idle)).then(() => longTasks.splice(0)));
  await work();
  return page.evaluate(() => longTasks.splice(0));
}

/** Three screens a frame, to the last row. */
async function scrollToEnd(page: Page): Promise<void> {
  await page.evaluate(async (last) => {
    while (!document.querySelector(`[aria-posinset="${last}"]`)) {
      scrollBy(0, 3 * innerHeight);
      await new Promise(requestAnimationFrame);
    }
  }, PAYMENTS);
}

function tasksRow(work: string, tasks: readonly number[]): string[] {
  const longest = Math.max(0, ...tasks);
  const measured =
    tasks.length > 0 ? `${tasks.length} over 50 ms, the longest ${duration(longest)}` : 'none over 50 ms';
  return [`Main-thread tasks while ${work}`, measured, verdict(longest, LONG_TASK_MS, ' ms')];
}

async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  return (await session.send('Runtime.getHeapUsage')).usedSize;
}

/** A browser that has the app and a wallet with an offer. Neither the server nor the node is there any more. */
async function onInstalledApp(
  prepare: (page: Page) => Promise<void>,
  work: (context: BrowserContext, url: string) => Promise<void>,
): Promise<void> {
  const [host, practice] = [await serveApp(), await startPracticeNode()];
  const { page, context, errors, close } = await startProfile(host.url);
  try {
    await setUpWallet(page, { key: QUICK_KEY, home: practice.home });
    await offlineReady(page);
    await callWorker(page, 'wallet.offers.default');
    await goTo(page, '/receive');
    await page.locator('[data-qr]').waitFor();
    await prepare(page);
    await Promise.all([page.close(), host.stop(), practice.stop()]);
    await work(context, host.url);
    confirm(errors.length === 0, errors.join('\n'));
  } finally {
    await Promise.all([close(), host.stop(), practice.stop()]);
  }
}

export function opening(): Promise<void> {
  const lock = (page: Page): Promise<void> => callWorker(page, 'session.lock');
  return onInstalledApp(lock, async (context, url) => {
    const row = phoneTable();
    for (const { work, path, shown, mostMs } of OPENINGS) {
      const { median, low, high } = spreadOf(await timeStarts(context, url + path, shown));
      row([
        `Opening the app until ${work}`,
        `${duration(median)} (${duration(low)}–${duration(high)})`,
        verdict(median, mostMs, ' ms'),
      ]);
    }
    const page = await slowTab(context, url);
    await unlockQuickly(page);
    row(
      tasksRow(
        'scanning',
        await longTasksAt(page, '/scan', '[data-state=scanning]', () => page.waitForTimeout(SCANNING_MS)),
      ),
    );
    confirm(
      page.workers().some((worker) => worker.url().includes('zxing')),
      'no frame reached the decoder',
    );
  });
}

export function scrolling(): Promise<void> {
  return onInstalledApp(storeHistory, async (context, url) => {
    const [row, page] = [phoneTable(), await slowTab(context, url)];
    await unlockQuickly(page);
    await longTasksAt(page, '/activity', '[aria-posinset]', async () => {});
    const before = await heapOf(page);
    row(
      tasksRow(
        'scrolling through the history',
        await longTasksAt(page, '/activity', '[aria-posinset]', () => scrollToEnd(page)),
      ),
    );
    const megabytes = ((await heapOf(page)) - before) / 1e6;
    row([
      "The page's memory after that scroll",
      `${megabytes.toFixed(1)} MB more, with ${PAYMENTS.toLocaleString('en')} payments`,
      verdict(megabytes, 3, ' MB'),
    ]);
  });
}
