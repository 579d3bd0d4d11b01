import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { englishUnder } from './english.ts';
import { compile } from './language-file.ts';

/** Serves each language as one JSON file. A fault stops the build; in development the English stands in. */
export function translations(): Plugin {
  let config: ResolvedConfig;
  return {
    name: 'translations',
    enforce: 'pre',
    configResolved: (resolved) => void (config = resolved),
    load: {
      filter: { id: /\.po\?url$/ },
      handler(id) {
        const file = id.replace(/\?url$/, '');
        const language = basename(file, '.po');
        if (Intl.getCanonicalLocales(language)[0] !== language)
          this.error(`${language} is not a BCP 47 tag.`);
        const english = englishUnder(join(config.root, 'src/ui'));
        const { messages, faults } = compile(readFileSync(file, 'utf8'), language, english);
        const report = `${language}.po needs \`npm run translations\`:\n  ${faults.join('\n  ')}`;
        const source = JSON.stringify(messages);
        if (config.command === 'serve') {
          if (faults.length > 0) this.warn(report);
          this.addWatchFile(file);
          return `export default ${JSON.stringify(`data:application/json,${encodeURIComponent(source)}`)}`;
        }
        if (faults.length > 0) this.error(report);
        const hash = createHash('sha256').update(source).digest('hex').slice(0, 8);
        const fileName = `assets/language.${language}.${hash}.json`;
        this.emitFile({ type: 'asset', fileName, source });
        return `export default ${JSON.stringify(fileName)}`;
      },
    },
  };
}
