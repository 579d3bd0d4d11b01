import type { ReactNode } from 'react';
import { useText } from '../text/catalogue.ts';
import { text } from './text.ts';
import './steps.css';

const SETUP_STEPS = [1, 2, 3, 4];

/** How far setting up has come: seed, check, lock, node. */
export function Steps({ at }: { at: number }): ReactNode {
  const t = useText(text);
  return (
    <p className="steps">
      {SETUP_STEPS.map((step) => (
        <i key={step} className={step <= at ? 'reached' : undefined} />
      ))}
      <span className="visually-hidden">{t.step(at, SETUP_STEPS.length)}</span>
    </p>
  );
}
