// A list of any length in bounded memory. A page far from the eye keeps only its place, and is read again on return.
import { useEffect, useEffectEvent, useState } from 'react';
import type { Failure } from '../../../core/errors.ts';
import { type Page, withFreshHead } from '../../state/paged.ts';
import { asFailure } from '../../text/failure.ts';

interface Identified {
  readonly id: string;
}

export interface Stretch<Row> {
  readonly length: number;
  readonly rows?: readonly Row[];
  /** Where the stretch after this one starts. */
  readonly next?: string;
}

type Stretches<Row> = readonly Stretch<Row>[];

/** Rows are read this far ahead of the eye, and let go at twice that. */
const NEAR = 200;

const stretchOf = <Row>({ rows, next }: Page<Row>): Stretch<Row> => ({ length: rows.length, rows, next });

/** The stretch that holds a row, and the row's place in it. Past the end, that is the stretch to come. */
function placeOf(stretches: Stretches<unknown>, index: number): [number, number] {
  let [at, rest] = [0, Math.max(index, 0)];
  while (at < stretches.length && rest >= stretches[at]!.length) rest -= stretches[at++]!.length;
  return [at, rest];
}

/** The stretch to read next for an eye at `index`, if any. */
export function wantedAt(stretches: Stretches<unknown>, index: number): number | undefined {
  return [index, index - NEAR, index + NEAR]
    .map((near) => placeOf(stretches, near)[0])
    .find((at) => !stretches[at]?.rows && stretches[at - 1]?.next !== undefined);
}

/** The first stretch always stays. One that no longer ends where it did takes those after it with it. */
export function withStretch<Row>(
  stretches: Stretches<Row>,
  at: number,
  page: Page<Row>,
  index: number,
): Stretches<Row> {
  const later = stretches[at]?.next === page.next ? stretches.slice(at + 1) : [];
  const all = [...stretches.slice(0, at), stretchOf(page), ...later];
  const [[first], [last]] = [placeOf(all, index - 2 * NEAR), placeOf(all, index + 2 * NEAR)];
  return all.map((stretch, i) =>
    stretch.rows && i > 0 && (i < first || i > last) ? { ...stretch, rows: undefined } : stretch,
  );
}

/** A change costs one page, however far the person has scrolled. */
export function withHead<Row extends Identified>(stretches: Stretches<Row>, head: Page<Row>): Stretches<Row> {
  const [first, ...later] = stretches;
  const joined = withFreshHead(head, first && { rows: first.rows!, next: first.next });
  if (joined.next !== first?.next) return [stretchOf(joined)];
  const fresh = new Set(head.rows.map(({ id }) => id));
  const withoutFresh = (stretch: Stretch<Row>): Stretch<Row> =>
    stretch.rows ? stretchOf({ ...stretch, rows: stretch.rows.filter(({ id }) => !fresh.has(id)) }) : stretch;
  return [stretchOf(joined), ...later.map(withoutFresh)];
}

export interface LongList<Row> {
  /** Of the rows met so far. Undefined until the first page is in. */
  readonly total: number | undefined;
  readonly failure: Failure | undefined;
  /** Undefined while it is being read again. */
  rowAt(index: number): Row | undefined;
}

/** `key` and `revision` are as for `useLoad`, and `index` is the row that the eye is at. */
export function useLongList<Row extends Identified>(
  read: (after?: string) => Promise<Page<Row>>,
  { key, revision, index }: { key: string; revision: number; index: number },
): LongList<Row> {
  const [state, setState] = useState<{ key: string; stretches: Stretches<Row>; failure?: Failure }>();
  const { stretches, failure } = state?.key === key ? state : { stretches: [], failure: undefined };
  const join = useEffectEvent((page: Page<Row>, after: string | undefined) =>
    setState((last) => {
      const known = last?.key === key ? last.stretches : [];
      if (after === undefined) return { key, stretches: withHead(known, page) };
      const at = known.findIndex(({ next }) => next === after) + 1;
      return at === 0 ? last : { key, stretches: withStretch(known, at, page, index) };
    }),
  );
  const load = useEffectEvent((after?: string) => {
    let current = true;
    read(after).then(
      (page) => current && join(page, after),
      (error: unknown) => current && setState({ key, stretches, failure: asFailure(error) }),
    );
    return () => void (current = false);
  });
  const wanted = failure ? undefined : wantedAt(stretches, index);
  const after = wanted === undefined ? undefined : stretches[wanted - 1]?.next;
  useEffect(() => load(), [key, revision]);
  useEffect(() => (after === undefined ? undefined : load(after)), [key, after]);
  return {
    total: stretches.length > 0 ? stretches.reduce((sum, { length }) => sum + length, 0) : undefined,
    failure,
    rowAt(wantedIndex) {
      const [at, offset] = placeOf(stretches, wantedIndex);
      return stretches[at]?.rows?.[offset];
    },
  };
}
