// Keeps docs/performance.md current, row by row, so that groups can be run one at a time.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));

/** A row goes by its work, and by its host where it has one. */
function nameOf(line: string): string {
  const [, work, second = ''] = line.split('|').map((cell) => cell.trim());
  return /^(Node|Chromium)$/.test(second) ? `${work} in ${second}` : work!;
}

export async function writeFigures(tables: ReadonlyMap<string, readonly string[]>): Promise<void> {
  let page = readFileSync(PAGE, 'utf8');
  for (const [title, [head, rule, ...rows]] of tables) {
    const section = new RegExp(`^(#+ ${title}\\n(?:[^#|\\n].*\\n|\\n)*)((?:\\|.*\\n)+)`, 'm');
    if (!section.test(page)) throw new Error(`${PAGE} has no table under the heading "${title}".`);
    page = page.replace(section, (_, lead: string, old: string) => {
      const all = new Map([...old.trim().split('\n').slice(2), ...rows].map((row) => [nameOf(row), row]));
      return `${lead}${[head, rule, ...all.values()].join('\n')}\n`;
    });
  }
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
