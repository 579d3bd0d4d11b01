// Results as Markdown tables.
import { ratioOf, spreadOf, type Samples, type Spread } from './race.ts';

export interface Comparison {
  readonly work: string;
  readonly host: string;
  /** Ours are under "Tender". */
  readonly samples: Samples;
  /** The ratio is to the fastest of these. All the peers, unless given. */
  readonly rivals?: readonly string[];
  readonly target: number;
}

export const COMPARISON_HEAD = ['Work', 'In', 'Tender', 'Peers', 'Ratio (quartiles)', 'Target'];

const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 10 ? 2 : 3);

export function duration(ms: number): string {
  if (ms < 1) return `${figure(ms * 1000)} µs`;
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

export function ratio({ median, low, high }: Spread): string {
  return `${median.toFixed(2)}× (${low.toFixed(2)}–${high.toFixed(2)})`;
}

export function verdict(value: number, most: number, unit: string): string {
  return `${most}${unit}: ${value <= most ? 'met' : '**missed**'}`;
}

export function comparisonRow({ work, host, samples, rivals, target }: Comparison): string[] {
  const { Tender: ours, ...peers } = samples;
  const median = (name: string): number => spreadOf(samples[name]!).median;
  const [fastest] = (rivals ?? Object.keys(peers)).toSorted((a, b) => median(a) - median(b));
  const spread = ratioOf(ours!, samples[fastest!]!);
  const others = Object.keys(peers).map((name) => `${name} ${duration(median(name))}`);
  const against = others.length > 1 ? ` of ${fastest}` : '';
  return [
    work,
    host,
    duration(median('Tender')),
    others.join(', '),
    ratio(spread) + against,
    verdict(spread.median, target, '×'),
  ];
}

export type AddRow = (cells: readonly string[]) => void;

/** The lines of each table so far, by its title. */
export const printedTables = new Map<string, string[]>();

/** Prints each row as it comes. */
export function table(title: string, head: readonly string[]): AddRow {
  const lines: string[] = [];
  const row: AddRow = (cells) => {
    lines.push(`| ${cells.join(' | ')} |`);
    console.log(lines.at(-1));
  };
  printedTables.set(title, lines);
  console.log(`\n## ${title}\n`);
  row(head);
  row(head.map(() => '---'));
  return row;
}
