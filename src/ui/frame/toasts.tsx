import type { ReactNode } from 'react';
import { useToasts } from '../state/toasts.ts';

/** Always on the page, because a screen reader only follows live regions that were there before they changed. */
export function Toasts(): ReactNode {
  const { shown, spoken } = useToasts();
  return (
    <>
      <output className="toasts">
        {shown && (
          <span key={shown.id} className="toast">
            {shown.message}
          </span>
        )}
      </output>
      <output className="visually-hidden">{spoken}</output>
    </>
  );
}
