// WebKitGTK with a profile on disk, whose storage process a test can end. WebDriver will not do: its profile
// is in that process's memory, and its session ends with it. So the page takes its steps from its own host.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { until } from '../until.ts';
import { onPath } from './chromium.ts';
import { runDirectory } from './once-per-run.ts';
import { serveApp } from './static-host.ts';
import { watchWorkers } from './worker-calls.ts';

const miniBrowser = (existsSync('/usr/lib') ? readdirSync('/usr/lib') : [])
  .flatMap((folder) => ['4.1', '4.0'].map((api) => `/usr/lib/${folder}/webkit2gtk-${api}/MiniBrowser`))
  .find(existsSync);

export const webKitIsMissing =
  !(miniBrowser && onPath('Xvfb')) && 'webkit2gtk-driver and xvfb are not installed';

/** Runs in the page: says what it shows, and does what the host answers. */
async function takeSteps() {
  const withBytes = (_, value) => (value?.bytes ? Uint8Array.from(value.bytes) : value);
  const controls = () => [...document.querySelectorAll('a, button')];
  const actions = {
    call: async (path, ...args) => {
      const { value, failure } = await globalThis.callWorker(path, args);
      return failure ? { failure: failure.message } : (value?.bolt12 ?? true);
    },
    press(words) {
      const control = controls().findLast((each) => each.innerText.trim() === words);
      control?.click();
      return control ? true : { failure: `Nothing says ${words}.` };
    },
  };
  for (let done; ; await new Promise((resume) => setTimeout(resume, 200))) {
    const shown = {
      ...{ loadedAt: performance.timeOrigin, state: globalThis.session?.state, done },
      ...{ text: document.body?.innerText.replace(/\s+/g, ' '), kept: Object.keys(sessionStorage) },
      isInstalled: Boolean(navigator.serviceWorker.controller),
    };
    const reply = await fetch(`step?${encodeURIComponent(JSON.stringify(shown))}`).then(
      (response) => response.text(),
      () => '',
    );
    const { id, action, args } = JSON.parse(reply || '{}', withBytes);
    if (action) done = { id, result: await actions[action](...args) };
  }
}

const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );

export async function startWebKitProfile() {
  const steps = [];
  const host = await serveApp({
    rewrite(file, bytes) {
      if (file === 'step') return steps.shift() ?? '{}';
      if (file === 'steps.js') return `(${watchWorkers})(); (${takeSteps})();`;
      return file === 'index.html'
        ? String(bytes).replace('<script', '<script src="steps.js"></script><script')
        : bytes;
    },
  });
  const screen = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const DISPLAY = `:${String((await once(screen.stdout, 'data'))[0]).trim()}`;
  const profile = mkdtempSync(join(runDirectory(), 'webkit-'));
  const browser = spawn(miniBrowser, ['--geometry=500x800', host.url], {
    env: { ...process.env, DISPLAY, LANG: 'en_US.UTF-8', XDG_DATA_HOME: profile, XDG_CACHE_HOME: profile },
    stdio: 'ignore',
  });
  onTestFinished(async () => {
    for (const child of [browser, screen]) child.kill();
    await host.stop();
  });

  function shown() {
    const last = host.requests.findLast((url) => url.startsWith('/step?'));
    return last ? JSON.parse(decodeURIComponent(last.slice('/step?'.length))) : {};
  }

  let lastId = 0;
  async function step(action, args) {
    const id = ++lastId;
    steps.push(
      JSON.stringify({ id, action, args }, (_, part) =>
        part instanceof Uint8Array ? { bytes: [...part] } : part,
      ),
    );
    await until(`${action} ${args[0]}`, () => shown().done?.id === id);
    const { result } = shown().done;
    if (result.failure) throw new Error(result.failure);
    return result;
  }

  return {
    shown,
    /** Gives the `bolt12` of its result, if that has one. */
    call: (...args) => step('call', args),
    press: (words) => step('press', [words]),
    /** As iOS does to an app in the background. */
    endStorageProcess() {
      const isNetwork = (pid) =>
        readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('WebKitNetworkProcess');
      process.kill(Number(childrenOf(browser.pid).find(isNetwork)), 'SIGKILL');
    },
  };
}
