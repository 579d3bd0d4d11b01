// Finds Chromium, or installs it.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { ROOT } from './build.ts';
import { oncePerRun } from './once-per-run.ts';

const run = (command, ...args) => promisify(execFile)(command, args, { cwd: ROOT, maxBuffer: 2 ** 26 });

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

const installed = () =>
  onPath('chromium', 'chromium-browser', 'google-chrome') ?? [chromium.executablePath()].find(existsSync);

async function install() {
  console.warn('Installing Chromium. Set CHROMIUM to use a browser that you already have.');
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    await run('apt-get', 'update');
    await run('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation');
  } else {
    await run(process.execPath, 'node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium');
  }
  return installed();
}

export async function chromiumPath() {
  return process.env.CHROMIUM ?? installed() ?? oncePerRun('chromium', install);
}

// The last list of features wins, so this one repeats those of Playwright's that matter here.
const UNWANTED_FEATURES = [
  ...['DestroyProfileOnBrowserClose', 'HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable', 'PaintHolding'],
  ...['LensOverlay', 'MediaRouter', 'OptimizationHints', 'Translate', 'ThirdPartyStoragePartitioning'],
  ...['AvoidUnnecessaryBeforeUnloadCheckSync', 'AvoidCorsURLLoaderRestartOnRedirect'],
  // Chromium draws its own toolbar as web pages, for each new profile, even with no window.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup', 'WebUIReloadButton'],
  ...['InitialWebUI', 'PreloadTopChromeWebUI', 'SpareRendererForSitePerProcess'],
];

export const QUIET_FLAGS = [
  `--disable-features=${UNWANTED_FEATURES}`,
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
