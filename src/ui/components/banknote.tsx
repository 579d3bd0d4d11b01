import type { ReactNode } from 'react';
import './banknote.css';

const PETALS = 30;

/** An engraved rosette, as on paper money. Each `variant` draws its own. */
export function Rosette({ variant = 0 }: { variant?: number }): ReactNode {
  const waist = 34 + ((variant * 17) % 40);
  return (
    <svg className="rosette" viewBox="-101 -101 202 202" aria-hidden>
      {Array.from({ length: PETALS }, (_, petal) => (
        <ellipse key={petal} rx={100} ry={waist} transform={`rotate(${(petal * 180) / PETALS})`} />
      ))}
    </svg>
  );
}

/** The dark green panel that holds money: the balance, a card. */
export function Banknote(props: { variant?: number; className?: string; children: ReactNode }): ReactNode {
  return (
    <div className={`banknote ${props.className ?? ''}`}>
      <Rosette variant={props.variant} />
      {props.children}
    </div>
  );
}
