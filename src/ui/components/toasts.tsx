import { type ReactNode, useEffect, useId } from 'react';
import { create } from 'zustand';
import { useToasts } from '../state/toasts.ts';

/** The page has a place for toasts, and so has each modal, since it covers and silences all behind it. */
const usePlaces = create<{ ids: readonly string[] }>(() => ({ ids: [] }));

/** Always drawn, because a screen reader only follows live regions that were there before they changed. */
export function Toasts(): ReactNode {
  const { shown, spoken } = useToasts();
  const id = useId();
  const onTop = usePlaces(({ ids }) => ids.at(-1) === id);
  useEffect(() => {
    usePlaces.setState(({ ids }) => ({ ids: [...ids, id] }));
    return () => usePlaces.setState(({ ids }) => ({ ids: ids.filter((other) => other !== id) }));
  }, [id]);
  return (
    <>
      <output className="toasts">
        {onTop && shown && (
          <span key={shown.id} className="toast">
            {shown.message}
          </span>
        )}
      </output>
      <output className="visually-hidden">{onTop && spoken}</output>
    </>
  );
}
