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
  return { first: Math.max(0, first), end: Math.min(Math.max(0, first) + count, total) };
}

/** Adds one step of rows, so that a long jump is drawn over a few frames and blocks none. */
function towards(wanted: Range, drawn: Range): Range {
  const middle = Math.floor((wanted.first + wanted.end) / 2);
  const kept = drawn.first < wanted.end && wanted.first < drawn.end ? drawn : { first: middle, end: middle };
  const growth = wanted.first < kept.first && kept.end < wanted.end ? STEP / 2 : STEP;
  const [first, end] = [Math.max(wanted.first, kept.first - growth), Math.min(wanted.end, kept.end + growth)];
  return first === drawn.first && end === drawn.end ? drawn : { first, end };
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
    let frame = 0;
    function draw(): void {
      frame = 0;
      if (list.current) setRange(towards(visibleRange(list.current, total), range));
    }
    const drawSoon = (): void => void (frame ||= requestAnimationFrame(draw));
    const listening = new AbortController();
    for (const event of ['scroll', 'resize'])
      addEventListener(event, drawSoon, { passive: true, signal: listening.signal });
    drawSoon();
    return () => {
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, [total, range]);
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
