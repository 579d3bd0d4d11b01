// The built app in a real browser. `startBrowser` once for a file, `newPhone` for each person or device.
import { mkdirSync, mkdtempSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumPath, QUIET_FLAGS } from './browser/chromium.ts';
import { runDirectory } from './browser/once-per-run.ts';
import { asY4m, blankPicture, pictureOf, spoiled } from './browser/pictures.ts';
import { watchWorkers } from './browser/worker-calls.ts';

export { builtApp } from './browser/build.ts';
export { accessibilityFaults, screenshots } from './browser/checks.ts';
export { asPng, pictureOf } from './browser/pictures.ts';
export { readPng, readShownCode } from './browser/read-back.ts';
export { serveApp } from './browser/static-host.ts';
export * from './browser/worker-calls.ts';

const PHONE = {
  viewport: { width: 390, height: 844 },
  // Drawing is most of a browser test's work, so only screenshots get a phone's density and motion.
  ...(process.env.SCREENSHOTS ? { deviceScaleFactor: 2 } : { reducedMotion: 'reduce' }),
  isMobile: true,
  hasTouch: true,
  locale: 'en-US',
  timezoneId: 'UTC',
  permissions: ['camera', 'clipboard-read', 'clipboard-write'],
};

/** For a phone that installs the app. Others block the service worker, whose copying doubles a test's work. */
export const INSTALLS = { serviceWorkers: 'allow' };

/** A limit on a hang, generous for a loaded machine. */
const PATIENCE = Number(process.env.TENDER_PATIENCE ?? 60_000);

/** Chromium's fake camera, which plays one picture. */
function fakeCamera() {
  const film = join(mkdtempSync(join(runDirectory(), 'camera-')), 'film.y4m');
  const show = (picture) => {
    writeFileSync(`${film}.part`, asY4m(picture));
    renameSync(`${film}.part`, film);
  };
  show(blankPicture());
  return { show, flags: ['--use-fake-device-for-media-stream', `--use-file-for-fake-video-capture=${film}`] };
}

export async function startBrowser() {
  const { show, flags } = fakeCamera();
  const browser = await chromium.launch({
    executablePath: await chromiumPath(),
    args: [...QUIET_FLAGS, ...flags],
  });
  return {
    /** The next camera that opens sees a QR code of `text`, or nothing. */
    showToCamera: (text, pose = {}) => show(text ? spoiled(pictureOf(text, pose), pose) : blankPicture()),
    /** A fresh profile, with one tab at `url`. `options` are Playwright's, for a context: see `INSTALLS`. */
    newPhone: (url, options = {}) => newPhone(browser, url, options),
    close: () => browser.close(),
  };
}

/** A phone whose profile is a real folder: it outlasts the browser, and has Chromium's own `preferences`. */
export async function startProfile(
  url,
  { directory = mkdtempSync(join(runDirectory(), 'profile-')), preferences = undefined } = {},
) {
  mkdirSync(join(directory, 'Default'), { recursive: true });
  if (preferences) writeFileSync(join(directory, 'Default', 'Preferences'), JSON.stringify(preferences));
  const options = {
    ...PHONE,
    executablePath: await chromiumPath(),
    args: [...QUIET_FLAGS, ...fakeCamera().flags],
  };
  return { directory, ...(await asPhone(await chromium.launchPersistentContext(directory, options), url)) };
}

async function newPhone(browser, url, { initScript, ...options }) {
  return asPhone(
    await browser.newContext({ ...PHONE, serviceWorkers: 'block', ...options }),
    url,
    initScript,
  );
}

async function asPhone(context, url, initScript = undefined) {
  context.setDefaultTimeout(PATIENCE);
  await context.addInitScript(watchWorkers);
  if (initScript) await context.addInitScript(initScript);
  const [requests, logs, errors] = [[], [], []];
  context.on('request', (request) => requests.push(request.url()));
  context.on('weberror', (thrown) => errors.push(String(thrown.error().stack)));
  context.on('console', (message) => {
    logs.push(message.text());
    if (/Content Security Policy|Trusted/.test(message.text())) errors.push(message.text());
  });
  async function newTab(address = url) {
    const tab = await context.newPage();
    tab.on('websocket', (socket) => requests.push(socket.url()));
    await tab.goto(address);
    return tab;
  }
  const page = await newTab();
  /** `errors` has every uncaught exception and breach of the Content-Security-Policy. */
  return { context, page, newTab, requests, logs, errors, close: () => context.close() };
}

/** Resolves once the service worker has the whole app and serves this page. */
export async function offlineReady(page) {
  await page.evaluate(async () => {
    const { serviceWorker } = navigator;
    if (!String(serviceWorker.register).includes('[native code]'))
      throw new Error('This phone was not made with INSTALLS.');
    await serviceWorker.ready;
    if (!serviceWorker.controller)
      await new Promise((resolve) => (serviceWorker.oncontrollerchange = resolve));
  });
}

/** Chromium's virtual authenticator, which says yes to everything. */
export async function addPasskeyDevice(page, { hasPrf = true } = {}) {
  const session = await page.context().newCDPSession(page);
  await session.send('WebAuthn.enable');
  const { authenticatorId } = await session.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      ctap2Version: 'ctap2_1',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
      hasPrf,
    },
  });
  return {
    recognisesOwner: (isUserVerified) =>
      session.send('WebAuthn.setUserVerified', { authenticatorId, isUserVerified }),
  };
}
