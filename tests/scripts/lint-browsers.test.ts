import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { lacking, OLDEST } from '../../scripts/lint-browsers.js';

const REFUSED = {
  'core/a.ts': "export const a = URL.canParse('');",
  'core/b.ts': 'export const a = AbortSignal.any([]);',
  'core/c.ts': 'export const a = Promise.withResolvers();',
  'workers/a.ts': 'export const a = (set) => set.union(set);',
  'ui/a.ts': 'export const a = (element) => element.showPopover();',
  'ui/b.ts': 'export const a = new BarcodeDetector();',
  'ui/c.ts': 'export const a = document.startViewTransition();',
};

const ALLOWED = {
  'cli/a.ts': "export const a = URL.canParse('');",
  'core/d.ts': "export const a = [new URL('').searchParams.get(''), [].toSorted()];",
  'core/e.ts': "import * as v from 'valibot'; export const a = v.union([]);",
  'ui/d.ts': 'export const a = document.startViewTransition?.();',
  'ui/e.ts': "export const a = typeof BarcodeDetector !== 'undefined' && new BarcodeDetector();",
};

const project = mkdtempSync(join(tmpdir(), 'tender-lint-'));
let flagged;

beforeAll(() => {
  for (const file of ['.oxlintrc.json', 'package.json']) cpSync(file, join(project, file));
  symlinkSync(resolve('scripts'), join(project, 'scripts'));
  for (const [file, text] of Object.entries({ ...REFUSED, ...ALLOWED })) {
    mkdirSync(dirname(join(project, 'src', file)), { recursive: true });
    writeFileSync(join(project, 'src', file), text);
  }
  const lint = [resolve('node_modules/oxlint/bin/oxlint'), '--format', 'json', 'src'];
  const { stdout } = spawnSync(process.execPath, lint, { cwd: project, encoding: 'utf8' });
  flagged = JSON.parse(stdout)
    .diagnostics.filter(({ code }) => code.includes('oldest'))
    .map(({ filename }) => filename.slice('src/'.length));
});

afterAll(() => rmSync(project, { recursive: true }));

test('the linter refuses what the oldest browsers lack, unless it is tested for or runs in no browser', () => {
  expect(flagged.toSorted()).toEqual(Object.keys(REFUSED).toSorted());
});

/** The page reads as well without these. */
const NICETIES = [
  'text-wrap',
  'forced-color-adjust',
  'user-select',
  'resize',
  'accent-color',
  'mask',
  'overscroll-behavior',
];

test('the styles use no property that the oldest browsers lack, niceties apart', () => {
  const { properties } = createRequire(import.meta.url)('@mdn/browser-compat-data').css;
  const used = readdirSync('src/ui', { recursive: true })
    .filter((file) => String(file).endsWith('.css'))
    .flatMap(
      (file) =>
        readFileSync(join('src/ui', String(file)), 'utf8').match(/(?<=^ +)[a-z][a-z-]+(?=:\s)/gm) ?? [],
    );
  expect(used).toContain('text-wrap');
  expect(
    [...new Set(used)].filter((name) => lacking(properties[name]).length > 0 && !NICETIES.includes(name)),
  ).toEqual([]);
});

test('the guide and the notice name the same oldest browsers as the rule', () => {
  for (const file of ['docs/app.md', 'public/old-browser.js'])
    expect(readFileSync(file, 'utf8')).toContain(
      `Safari ${OLDEST.safari}, Chrome ${OLDEST.chrome} or Firefox ${OLDEST.firefox}`,
    );
});
