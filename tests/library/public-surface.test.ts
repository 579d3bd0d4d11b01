// Whatever is released stays. Nothing is ever taken out of the fixture; RECORD_SURFACE=1 adds what is new.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { COMMANDS } from '../../src/cli/commands/index.ts';
import { restRoutes } from '../../src/companion/serve/routes.ts';
import { proxyPath } from '../../src/companion/serve/proxy.ts';
import { nodePlatform } from '../../src/library/node.ts';
import { memoryStore, openWallet, seedSigner } from '../../src/library/wallet.ts';

const FIXTURE = new URL('../fixtures/public-surface.txt', import.meta.url);

/** Types are gone at run time, so their names are read from the source. */
function typeNames(file) {
  const source = readFileSync(file, 'utf8');
  const listed = [...source.matchAll(/export (type )?\{([^}]*)\}/g)].flatMap(([, all, names]) =>
    names.split(',').flatMap((name) => (all ? /\w+/ : /(?<=type )\w+/).exec(name) ?? []),
  );
  const starred = [...source.matchAll(/export type \* from '(.+)'/g)].flatMap(([, path]) =>
    readFileSync(new URL(path, file), 'utf8').match(/(?<=^export (type|interface) )\w+/gm),
  );
  return [...listed, ...starred];
}

async function exportsOf([entry, built]) {
  if (entry.endsWith('.json')) return [];
  const file = new URL(built.replace('./dist/lib', '../../src').replace(/js$/, 'ts'), import.meta.url);
  const names = [...Object.keys(await import(file)), ...typeNames(file).map((name) => `type ${name}`)];
  return names.map((name) => `export ${entry} ${name}`);
}

async function formsOf([name, { load }]) {
  const { usage, flags } = (await load()).command;
  const verbs = usage.flatMap((form) => /^\S+ ([a-z][\w|-]*)/.exec(form)?.[1].split('|') ?? []);
  const switches = Object.entries(flags).flatMap(([flag, { short }]) => [
    `--${flag}`,
    ...(short ? [`-${short}`] : []),
  ]);
  return ['', ...verbs, ...switches].map((part) => `command ${name} ${part}`.trim());
}

function membersOf(object, prefix) {
  return Object.entries(object).flatMap(([name, member]) =>
    member?.constructor === Object ? membersOf(member, `${prefix}${name}.`) : prefix + name,
  );
}

function settingNames() {
  const folder = fileURLToPath(new URL('../../src/cli', import.meta.url));
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(/(?<=')(TENDER|CLN)_\w+(?=')/g) ?? []);
}

async function surface() {
  const signer = seedSigner({ mnemonic: `${'abandon '.repeat(11)}about` }, 'regtest');
  const wallet = await openWallet({ signer, store: memoryStore(), platform: nodePlatform(), offline: true });
  await wallet.close();
  return [
    ...Object.keys(manifest.bin).map((name) => `bin ${name}`),
    ...(await Promise.all(Object.entries(manifest.exports).map(exportsOf))).flat(),
    ...(await Promise.all(Object.entries(COMMANDS).map(formsOf))).flat(),
    ...settingNames().map((name) => `setting ${name}`),
    ...[...restRoutes().values()].map(({ form }) => `route ${form}`),
    `route ${proxyPath({ kind: 'tcp', host: 'HOST', port: 'PORT' })}`,
    ...membersOf(wallet, 'wallet '),
  ];
}

describe('the public surface', async () => {
  const present = await surface();
  const recorded = () => readFileSync(FIXTURE, 'utf8').split('\n').filter(Boolean);
  if (process.env.RECORD_SURFACE)
    writeFileSync(FIXTURE, `${[...new Set([...recorded(), ...present])].sort().join('\n')}\n`);

  it('has lost no export, command, flag, setting, route or call of the wallet', () => {
    expect(recorded().filter((line) => !present.includes(line))).toEqual([]);
  });

  it('has gained none that is not recorded: run this file with RECORD_SURFACE=1 to keep it for ever', () => {
    const kept = recorded();
    expect(present.filter((line) => !kept.includes(line))).toEqual([]);
  });
});
