// `npm run bench -- [GROUP…] [node | chromium] [--write]`. Without names, every group runs in both.
import { cpus } from 'node:os';
import { writeFigures } from './figures-page.ts';
import { HOSTS, type HostName } from './hosts/runners.ts';
import { duration, printedTables } from './report.ts';
import { timed } from './stopwatch.ts';

type Group = (hosts: readonly HostName[]) => Promise<void>;

const GROUPS: Record<string, () => Promise<Group>> = {
  download: async () => (await import('./groups/download.ts')).downloading,
  start: async () => (await import('./groups/app.ts')).opening,
  scroll: async () => (await import('./groups/app.ts')).scrolling,
  line: async () => (await import('./groups/line.ts')).onDelayedLine,
  devices: async () => (await import('./groups/devices.ts')).amongDevices,
  idle: async () => (await import('./groups/idle.ts')).idling,
  companion: async () => (await import('./groups/companion.ts')).underLoad,
  decode: async () => (await import('./groups/decode.ts')).decoding,
  search: async () => (await import('./groups/search.ts')).searching,
  regtest: async () => (await import('./groups/real-node.ts')).withRealNode,
  scale: async () => (await import('./groups/scale.ts')).scaling,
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
for (const name of chosen(GROUPS)) {
  const group = await GROUPS[name]!();
  console.log(`\nThe group ${name} took ${duration(await timed(() => group(chosen(HOSTS))))}.`);
  if (words.includes('--write')) await writeFigures(printedTables);
}
