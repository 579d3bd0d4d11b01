// Results as Markdown tables.
import { ratioOf, spreadOf, type Samples, type Spread } from './race.ts';

export interface Comparison {
  readonly work: string;
  readonly host: string;
  /** Ours are under "Tender". */
  readonly samples: Samples;
  /** The ratio is to the fastest of these. All the peers, unless given. */
  readonly rivals?: readonly string[];
  /** Tender's own part of each round. With it the target is on that part, since the node's alone is over any. */
  readonly own?: readonly number[];
  readonly target: number;
}

export const COMPARISON_HEAD = ['Work', 'In', 'Tender', 'Peers', 'Ratio (quartiles)', 'Target'];

const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toPrecision(value < 10 ? 2 : 3);

export function duration(ms: number): string {
  if (ms < 1) return `${figure(ms * 1000)} µs`;
  return ms < 1000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`;
}

export const kilobytes = (bytes: number): string => `${figure(bytes / 1000)} KB`;

export function ratio({ median, low, high }: Spread): string {
  return `${median.toFixed(2)}× (${low.toFixed(2)}–${high.toFixed(2)})`;
}

export function verdict(value: number, most: number, unit: string): string {
  return `${most}${unit}: ${value <= most ? 'met' : '**missed**'}`;
}

const peersOf = (samples: Samples): string[] => Object.keys(samples).filter((name) => name !== 'Tender');
const medianOf = (values: readonly number[]): number => spreadOf(values).median;

function fastestRival({ samples, rivals = peersOf(samples) }: Comparison): string {
  return rivals.toSorted((a, b) => medianOf(samples[a]!) - medianOf(samples[b]!))[0]!;
}

export function comparisonRow(comparison: Comparison): string[] {
  const { work, host, samples, own, target } = comparison;
  const fastest = fastestRival(comparison);
  const spread = ratioOf(samples.Tender!, samples[fastest]!);
  const others = peersOf(samples).map((name) => `${name} ${duration(medianOf(samples[name]!))}`);
  const against = others.length > 1 ? ` of ${fastest}` : '';
  const ownPart = own && ratioOf(own.slice(-samples.Tender!.length), samples[fastest]!).median;
  return [
    work,
    host,
    duration(medianOf(samples.Tender!)),
    others.join(', '),
    ratio(spread) + against,
    ownPart === undefined
      ? verdict(spread.median, target, '×')
      : `Tender's own part, ${ownPart.toFixed(2)}×, within ${verdict(ownPart, target, '×')}`,
  ];
}

export type AddRow = (cells: readonly string[]) => void;

/** The lines of each table so far, by its title. */
export const printedTables = new Map<string, string[]>();

/** Prints each row as it comes. Several groups may add to one table. */
export function table(title: string, head: readonly string[]): AddRow {
  const lineOf = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const lines = printedTables.get(title) ?? [lineOf(head), lineOf(head.map(() => '---'))];
  printedTables.set(title, lines);
  console.log(`\n## ${title}\n\n${lines[0]}\n${lines[1]}`);
  return (cells) => {
    lines.push(lineOf(cells));
    console.log(lines.at(-1));
  };
}

export const phoneTable = (): AddRow => table('On a phone', ['Work', 'Measured', 'Target']);
