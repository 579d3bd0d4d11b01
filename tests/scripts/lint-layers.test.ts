import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const REFUSED = {
  'core/wire/a.ts': "export { x } from '../bolt12/x.ts';",
  'core/a.ts': "export { x } from './wallet/x.ts';",
  'core/node/methods/a.ts': "export type { X } from '../../scan/x.ts';",
  'core/wallet/a.ts': "export * from '../../cli/x.ts';",
  'core/keys/a.ts': "await import('../peer/x.ts');",
  'core/onion/a.ts': "import 'node:fs';",
  'core/peer/a.ts': "import '../../../tests/support/x.ts';",
  'practice/a.ts': "import '../cli/x.ts';",
  'workers/a.ts': "import '../ui/x.ts';",
  'library/a.ts': "import '../ui/x.ts';",
  'ui/screens/home/a.ts': "import '../../../practice/x.ts';",
  'ui/a.ts': "export { x } from '../core/x.ts';",
  'ui/state/a.ts': "import 'node:fs';",
  'core/crypto/a.ts': "import '../wire/x.ts';",
  'core/answer/a.ts': "import type { X } from '../wallet/records/x.ts';",
  'core/wallet/activity/a.ts': "export type X = import('../paying/x.ts').X;",
  'companion/serve/a.ts': "import '../../practice/x.ts';",
  'companion/a.ts': "import '../cli/x.ts';",
  // Circles of rooms in which no file imports itself again.
  'core/wallet/paying/a.ts': "import type { X } from '../receiving/x.ts';",
  'core/wallet/receiving/a.ts': "import '../paying/x.ts';",
  'workers/one/a.ts': "import '../two/x.ts';",
  'workers/two/a.ts': "import '../three.ts';",
  'workers/three.ts': "export type { X } from './one/x.ts';",
  'cli/one/a.ts': "await import('../two/x.ts');",
  'cli/two/a.ts': "import '../one/x.ts';",
  'companion/one/a.ts': "import '../two/x.ts';",
  'companion/two/a.ts': "import '../one/x.ts';",
};

const ALLOWED = {
  'ui/screens/home/b.ts': "import '../practice/x.ts';",
  'ui/b.ts': "export type { X } from '../core/x.ts';",
  'core/node/methods/b.ts': "import '../wallet/x.ts';",
  'core/wallet/b.ts': "import '../wire/x.ts';",
  'core/bolt11/b.ts': "import '../bolt12/x.ts';",
  'core/wallet/paying/b.ts': "import '../activity/x.ts';",
  'workers/four/b.ts': "import '../one/x.ts';",
  'practice/b.ts': "import '../companion/x.ts';",
  'cli/b.ts': "import '../core/wallet/x.ts';",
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
    .diagnostics.filter(({ code }) => /layers|no-restricted-imports/.test(code))
    .map(({ filename }) => filename);
});

afterAll(() => rmSync(project, { recursive: true }));

test.each(Object.entries(REFUSED))('the linter refuses, in %s, %s', (file) => {
  expect(flagged).toContain(`src/${file}`);
});

test.each(Object.entries(ALLOWED))('the linter allows, in %s, %s', (file) => {
  expect(flagged).not.toContain(`src/${file}`);
});
