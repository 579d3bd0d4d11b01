import { type ReactNode, useEffect, useRef, useState } from 'react';

const OVERSCAN = 8;
/** The window moves in steps, so most scroll events draw nothing. */
const STEP = 4;

interface Range {
  readonly first: number;
  readonly end: number;
}

function visibleRange(list: HTMLElement, total: number): Range {
  const { top, height } = list.getBoundingClientRect();
  const rowHeight = height / total;
  const first = Math.floor(-top / rowHeight / STEP) * STEP - OVERSCAN;
  const count = Math.ceil(innerHeight / rowHeight) + STEP + 2 * OVERSCAN;
  return { first: Math.max(0, first), end: Math.max(0, first) + count };
}

interface WindowedListProps {
  readonly label: string;
  readonly total: number;
  /** Told how far down the drawn rows go. */
  readonly onReach: (index: number) => void;
  readonly row: (index: number) => ReactNode;
}

/** A list as tall as all its rows, that draws only those near the viewport. The page itself scrolls. */
export function WindowedList({ label, total, onReach, row }: WindowedListProps): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const [range, setRange] = useState<Range>({ first: 0, end: 20 });
  useEffect(() => {
    function measure(): void {
      if (!list.current) return;
      const next = visibleRange(list.current, total);
      setRange((last) => (last.first === next.first && last.end === next.end ? last : next));
    }
    const listening = new AbortController();
    for (const event of ['scroll', 'resize'])
      addEventListener(event, measure, { passive: true, signal: listening.signal });
    measure();
    return () => listening.abort();
  }, [total]);
  useEffect(() => onReach(range.end), [range, onReach]);
  const count = Math.max(0, Math.min(range.end, total) - range.first);
  return (
    <div className="windowed">
      <ul ref={list} className="list" aria-label={label} style={{ height: `calc(${total} * var(--row))` }}>
        {Array.from({ length: count }, (_, offset) => range.first + offset).map((index) => (
          <li
            key={index}
            aria-setsize={-1}
            aria-posinset={index + 1}
            style={{ top: `calc(${index} * var(--row))` }}
          >
            {row(index)}
          </li>
        ))}
      </ul>
    </div>
  );
}
