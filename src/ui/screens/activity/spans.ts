export type Span = 'week' | 'month' | 'year';

/** The local midnights, or first days of months, that bound the chart's bars. In milliseconds, oldest first. */
export function edgesOf(span: Span, now: Date): number[] {
  const bars = { week: 7, month: 30, year: 12 }[span];
  const [year, month, day] = [now.getFullYear(), now.getMonth(), now.getDate()];
  return Array.from({ length: bars + 1 }, (_, edge) => {
    const ahead = edge - bars + 1;
    return (
      span === 'year' ? new Date(year, month + ahead, 1) : new Date(year, month, day + ahead)
    ).getTime();
  });
}

export interface Flow {
  readonly inMsat: bigint;
  readonly outMsat: bigint;
}

export function totalOf(flows: readonly Flow[]): Flow {
  const add = (sum: Flow, flow: Flow): Flow => ({
    inMsat: sum.inMsat + flow.inMsat,
    outMsat: sum.outMsat + flow.outMsat,
  });
  return flows.reduce(add, { inMsat: 0n, outMsat: 0n });
}

/** Gives a bar's height in percent of the tallest. The smallest payment still shows. */
export function barScale(flows: readonly Flow[]): (msat: bigint) => number {
  const tallest = Math.max(...flows.flatMap(({ inMsat, outMsat }) => [Number(inMsat), Number(outMsat)]));
  return (msat) => (msat === 0n ? 0 : Math.max(4, (100 * Number(msat)) / tallest));
}
