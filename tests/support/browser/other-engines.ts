// Stock Firefox and WebKitGTK behind one small interface. Elements are named by XPath.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { launch } from 'puppeteer-core';
import { onTestFinished } from 'vitest';
import { freePort } from '../free-port.ts';
import { until } from '../until.ts';
import { onPath } from './chromium.ts';

const firefoxPath = onPath('firefox-esr', 'firefox');

/** Playwright drives only its own build of Firefox. */
async function startFirefox() {
  const browser = await launch({ browser: 'firefox', executablePath: firefoxPath, timeout: 120_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 390, height: 844 });
  const act = (xpath, action) =>
    until(xpath, async () => action(await page.$(`xpath/${xpath}`)).then(() => true));
  return {
    open: (url) => page.goto(url),
    click: (xpath) => act(xpath, (element) => element.click()),
    type: (xpath, text) => act(xpath, (element) => element.type(text)),
    evaluate: (expression) => page.evaluate(expression),
    screenshot: async () => Buffer.from(await page.screenshot()),
  };
}

async function startWebKit() {
  const port = await freePort();
  const screen = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x1024x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const DISPLAY = `:${String((await once(screen.stdout, 'data'))[0]).trim()}`;
  const driver = spawn('WebKitWebDriver', [`--port=${port}`], {
    env: { ...process.env, DISPLAY, LANG: 'en_US.UTF-8' },
    stdio: 'ignore',
  });
  let session = '';
  async function command(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(`http://127.0.0.1:${port}/session${session}${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  onTestFinished(() =>
    command('', undefined, 'DELETE').finally(() => [driver, screen].map((child) => child.kill())),
  );
  session = `/${(await until('WebKit to start', () => command('', { capabilities: {} }))).sessionId}`;
  await command('/window/rect', { width: 500, height: 900 });
  const act = (xpath, action, body) =>
    until(xpath, async () => {
      const [element] = Object.values(await command('/element', { using: 'xpath', value: xpath }));
      return command(`/element/${element}/${action}`, body).then(() => true);
    });
  return {
    open: (url) => command('/url', { url }),
    click: (xpath) => act(xpath, 'click', {}),
    type: (xpath, text) => act(xpath, 'value', { text }),
    evaluate: (expression) => command('/execute/sync', { script: `return ${expression}`, args: [] }),
    screenshot: async () => Buffer.from(await command('/screenshot'), 'base64'),
  };
}

export const OTHER_ENGINES = [
  { name: 'Firefox', start: startFirefox, missing: !firefoxPath && 'firefox-esr is not installed' },
  {
    name: 'WebKit',
    start: startWebKit,
    missing: !(onPath('WebKitWebDriver') && onPath('Xvfb')) && 'webkit2gtk-driver and xvfb are not installed',
  },
];
