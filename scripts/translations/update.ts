// Brings each language file up to date with the English, and says what is left to translate.
// Name a language, as in `npm run translations -- pt-BR`, to start its file.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { englishUnder } from './english.ts';
import { compile, updated } from './language-file.ts';

const ui = fileURLToPath(new URL('../../src/ui', import.meta.url));
const directory = join(ui, 'text/languages');
const english = englishUnder(ui);
const present = readdirSync(directory)
  .filter((file) => file.endsWith('.po'))
  .map((file) => basename(file, '.po'));

for (const language of Intl.getCanonicalLocales([...present, ...process.argv.slice(2)])) {
  const file = join(directory, `${language}.po`);
  const source = updated(existsSync(file) ? readFileSync(file, 'utf8') : '', language, english);
  writeFileSync(file, source);
  const { faults } = compile(source, language, english);
  for (const fault of faults) console.log(`${language}.po: ${fault}`);
  console.log(`${language}: ${english.length - faults.length} of ${english.length} messages`);
  if (faults.length > 0) process.exitCode = 1;
}
