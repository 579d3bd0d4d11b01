import { useEffect, useEffectEvent, useState } from 'react';
import type { Failure } from '../../core/errors.ts';
import { asFailure } from '../text/failure.ts';

export interface Page<Row> {
  readonly rows: readonly Row[];
  readonly next?: string;
}

export interface Paged<Row> {
  /** Undefined until the first page is in. */
  readonly rows: readonly Row[] | undefined;
  readonly failure: Failure | undefined;
  /** Undefined at the end of the list, and while a page is on its way. */
  readonly more: (() => void) | undefined;
}

/**
 * A fresh first page in front of the rows that were already loaded behind it. So a change costs one page,
 * however far the person has scrolled. Where the two do not meet, the old rows are dropped.
 */
export function withFreshHead<Row extends { id: string }>(
  head: Page<Row>,
  known: Page<Row> | undefined,
): Page<Row> {
  const last = head.rows.at(-1)?.id;
  const joint = head.next === undefined ? -1 : (known?.rows.findIndex(({ id }) => id === last) ?? -1);
  if (!known || joint < 0) return head;
  const fresh = new Set(head.rows.map(({ id }) => id));
  return {
    rows: head.rows.concat(known.rows.slice(joint + 1).filter(({ id }) => !fresh.has(id))),
    next: known.next,
  };
}

/** A list that the wallet gives page by page. `key` and `revision` are as for `useLoad`. */
export function usePaged<Row extends { id: string }>(
  read: (after?: string) => Promise<Page<Row>>,
  key: string,
  revision: number,
): Paged<Row> {
  const [state, setState] = useState<{ key: string; page?: Page<Row>; failure?: Failure; wanted?: string }>({
    key,
  });
  const { page, failure, wanted } =
    state.key === key ? state : { page: undefined, failure: undefined, wanted: undefined };
  const load = useEffectEvent(
    (after: string | undefined, join: (got: Page<Row>, known?: Page<Row>) => Page<Row> | undefined) => {
      let current = true;
      read(after).then(
        (got) =>
          current && setState((last) => ({ key, page: join(got, last.key === key ? last.page : undefined) })),
        (error: unknown) => current && setState({ key, page, failure: asFailure(error) }),
      );
      return () => void (current = false);
    },
  );
  useEffect(() => load(undefined, withFreshHead), [key, revision]);
  useEffect(() => {
    if (wanted === undefined) return undefined;
    return load(wanted, (got, known) =>
      known?.next === wanted ? { rows: known.rows.concat(got.rows), next: got.next } : known,
    );
  }, [wanted]);
  const next = wanted === undefined && !failure ? page?.next : undefined;
  return {
    rows: page?.rows,
    failure,
    more: next === undefined ? undefined : () => setState((last) => ({ ...last, wanted: next })),
  };
}
