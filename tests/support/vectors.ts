import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';
import { skipped } from './skipped.ts';

const directory = fileURLToPath(new URL('../../../shared/vectors/', import.meta.url));

/** A suite over one file of `../shared/vectors`. Without the file it skips and says so; in CI it fails. */
export function describeVectors(title, file, suite, parse = JSON.parse) {
  const path = directory + file;
  if (!existsSync(path) && process.env.CI) throw new Error(`CI requires ../shared/vectors/${file}`);
  describe(`${title}`, () => {
    if (existsSync(path)) suite(parse(readFileSync(path, 'utf8')));
    else skipped(`../shared/vectors/${file} is missing`);
  });
}
