import type { ReactNode } from 'react';
import type { Paged } from '../state/paged.ts';
import { useText } from '../text/catalogue.ts';
import { Button } from './button.tsx';
import { FailureNotice, Waiting } from './feedback.tsx';
import { text } from './text.ts';

interface AwaitRowsProps<Row> {
  readonly paged: Paged<Row>;
  readonly empty: ReactNode;
  readonly children: (rows: readonly Row[]) => ReactNode;
}

export function AwaitRows<Row>({
  paged: { rows, failure, more },
  empty,
  children,
}: AwaitRowsProps<Row>): ReactNode {
  const t = useText(text);
  return (
    <>
      {rows ? (rows.length === 0 ? empty : children(rows)) : !failure && <Waiting />}
      <FailureNotice failure={failure} />
      {more && (
        <Button kind="quiet" onClick={more}>
          {t.showMore}
        </Button>
      )}
    </>
  );
}
