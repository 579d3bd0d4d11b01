// `npm run bench -- [GROUP…] [node | chromium] [--write]`. Without names, every group runs in both.
import { cpus } from 'node:os';
import { writeFigures } from './figures-page.ts';
import { HOSTS, type HostName } from './hosts/runners.ts';
import { printedTables } from './report.ts';

type Group = (hosts: readonly HostName[]) => Promise<void>;

const GROUPS: Record<string, () => Promise<Group>> = {
  decode: async () => (await import('./groups/decode.ts')).decoding,
  search: async () => (await import('./groups/search.ts')).searching,
  regtest: async () => (await import('./groups/real-node.ts')).withRealNode,
  scale: async () => (await import('./groups/scale.ts')).scaling,
  app: async () => (await import('./app.ts')).appBudgets,
  size: async () => (await import('./groups/size.ts')).sizing,
};

const words = process.argv.slice(2);

function chosen<Name extends string>(table: Record<Name, unknown>): Name[] {
  const names = Object.keys(table) as Name[];
  return names.some((name) => words.includes(name)) ? names.filter((name) => words.includes(name)) : names;
}

const known = [...Object.keys(GROUPS), ...Object.keys(HOSTS), '--write'];
const unknown = words.find((word) => !known.includes(word));
if (unknown !== undefined) {
  console.error(`"${unknown}" is neither a group nor a host. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}.`);
for (const name of chosen(GROUPS)) await (await GROUPS[name]!())(chosen(HOSTS));
if (words.includes('--write')) await writeFigures(printedTables);
