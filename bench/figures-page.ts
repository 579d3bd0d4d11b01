// Keeps docs/performance.md current: each table that was printed replaces the first one under its heading.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const PAGE = fileURLToPath(new URL('../docs/performance.md', import.meta.url));

export async function writeFigures(tables: ReadonlyMap<string, readonly string[]>): Promise<void> {
  let page = readFileSync(PAGE, 'utf8');
  for (const [title, lines] of tables) {
    const section = new RegExp(`^(#+ ${title}\\n(?:[^#|\\n].*\\n|\\n)*)(?:\\|.*\\n)+`, 'm');
    if (!section.test(page)) throw new Error(`${PAGE} has no table under the heading "${title}".`);
    page = page.replace(section, (_, lead: string) => `${lead}${lines.join('\n')}\n`);
  }
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}
