import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

const linksIn = (verdict) => [...verdict.matchAll(/\[([^\]]+)\]\((\.\.\/\.\.\/tests\/[^)]+)\)/g)];

describe.for(['conformance.md', 'bolt12-conformance.md'])('The table in %s', (name) => {
  const place = new URL(`../../docs/development/${name}`, import.meta.url);
  const page = readFileSync(place, 'utf8');
  const [_head, _rule, ...rows] = page.slice(page.indexOf('\n## Requirements')).match(/^\| .*/gm);
  const verdicts = rows.map((row) => row.split('|').at(-2).trim());
  const startingWith = (words) => verdicts.filter((verdict) => verdict.startsWith(words));

  it('names a test for each requirement that applies', () => {
    expect(verdicts.filter((verdict) => linksIn(verdict).length === 0)).toEqual(
      startingWith('Does not apply'),
    );
  });

  it('names only tests that exist', () => {
    const missing = verdicts
      .flatMap(linksIn)
      .filter(([, title, path]) => !readFileSync(new URL(path, place), 'utf8').includes(title));
    expect(missing.map(([link]) => link)).toEqual([]);
  });

  it('gives the count of its rows', () => {
    const [departed, beside] = ['Departs', 'Does not apply'].map((words) => startingWith(words).length);
    expect(/has (\d+ requirements.*?)\./.exec(page)[1]).toBe(
      `${verdicts.length} requirements: ${verdicts.length - departed - beside} met and tested, ` +
        `${departed} departed from on purpose, and ${beside} that do not apply`,
    );
  });
});
