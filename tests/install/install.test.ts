// The package as a user gets it: installed outside the checkout, from a tarball and from a git URL.
import { execFile } from 'node:child_process';
import {
  copyFileSync,
  cpSync,
  existsSync,
  readdirSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { serve } from '../companion/serve/serving.ts';
import { scratchFolder, startTender, tender } from '../support/cli.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { settingsFor } from '../support/node-settings.ts';
import { nodePays } from '../support/wallets.ts';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const TENDER_MNEMONIC = `${'abandon '.repeat(11)}about`;

// `npm run` tells its children which project they are in, and these are in another. Vitest's mode would reach the app's build.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|npm_package_|NODE_ENV|GIT_)/.test(name),
  ),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

/** What a commit of the working tree would hold. */
async function copyOfCheckout() {
  const copy = scratchFolder();
  const paths = (
    await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0');
  for (const path of paths.filter((each) => each && existsSync(join(CHECKOUT, each))))
    cpSync(join(CHECKOUT, path), join(copy, path));
  return copy;
}

async function tarball() {
  const copy = await copyOfCheckout();
  symlinkSync(join(CHECKOUT, 'node_modules'), join(copy, 'node_modules'));
  await run(copy, 'npm', 'pack');
  return join(
    copy,
    readdirSync(copy).find((name) => name.endsWith('.tgz')),
  );
}

async function gitUrl() {
  const copy = await copyOfCheckout();
  const git = (...args) =>
    run(
      copy,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@localhost',
      '-c',
      'commit.gpgsign=false',
      ...args,
    );
  await git('init', '--quiet');
  await git('add', '--all');
  await git('commit', '--quiet', '--message', 'Copy the checkout');
  return `git+${pathToFileURL(copy)}`;
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', gitUrl],
])('the package, installed from %s', (_, source) => {
  const project = scratchFolder();
  const executable = join(project, 'node_modules', '.bin', 'tender');
  beforeAll(async () => {
    writeFileSync(join(project, 'package.json'), '{"private":true,"type":"module"}');
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());
  });

  it('serves the app with every file that its page and its service worker name', async () => {
    const { ask } = await serve([], { executable });
    const [page, worker] = [(await ask('/')).body, (await ask('/service-worker.js')).body];
    const files = [...page.matchAll(/(?:src|href)="\.\/(.+?)"/g), ...worker.matchAll(/"url":"(.+?)"/g)].map(
      ([, file]) => file,
    );
    expect(files.filter((file) => /\.(js|wasm)$/.test(file)).length).toBeGreaterThan(3);
    for (const file of files) expect([file, (await ask(`/${file}`)).status]).toEqual([file, 200]);
  });

  describeOnEveryNode('its wallet', (network) => {
    it('makes an offer, decodes it as a command and as a library, and is paid on it', async () => {
      const { home, payer } = network;
      const options = {
        executable,
        env: { ...settingsFor(home), TENDER_MNEMONIC, TENDER_DIR: scratchFolder() },
      };
      const { bolt12 } = (await tender(['offer', '--amount', '21000msat', '--description', 'tea'], options))
        .json;
      expect((await tender(['decode', bolt12], options)).json).toMatchObject({
        valid: true,
        offer_amount_msat: 21_000,
      });
      const script = `import { decode } from 'tender-wallet'; console.log(decode('${bolt12}').offer.offer_amount)`;
      expect(await run(project, process.execPath, '--input-type=module', '-e', script)).toMatch(/21000n/);

      const receiving = await startTender(['receive'], options);
      expect(await receiving.nextLine()).toEqual({ event: 'ready' });
      await nodePays(payer, bolt12);
      expect(await receiving.nextLine()).toMatchObject({ event: 'payment_received', amount_msat: 21_000 });
      await receiving.stop();
    });
  });

  it('has a plugin that runs when it is copied away alone', async () => {
    const copy = join(scratchFolder(), 'tender-plugin');
    copyFileSync(realpathSync(`${executable}-plugin`), copy);
    const stdin = '{"jsonrpc":"2.0","id":1,"method":"getmanifest","params":{}}\n\n';
    expect((await tender([], { executable: copy, stdin })).json.result.subscriptions).toContain(
      'onionmessage_forward_fail',
    );
  });

  it('brings no package that only the app or the tests need', () => {
    expect(
      readdirSync(join(project, 'node_modules')).filter((name) =>
        /^(react|vite|dexie|typescript)/.test(name),
      ),
    ).toEqual([]);
  });
});
