import { ChevronDown, ChevronRight, type LucideIcon } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from '../routing/link.tsx';
import type { Tone } from './feedback.tsx';
import './list.css';

export function List({ children }: { children: ReactNode }): ReactNode {
  return <ul className="list">{children}</ul>;
}

export interface RowProps {
  readonly icon?: LucideIcon;
  readonly tone?: Tone;
  readonly title: ReactNode;
  readonly detail?: ReactNode;
  readonly value?: ReactNode;
  readonly to?: string;
  readonly onClick?: () => void;
}

export function Row(props: RowProps): ReactNode {
  return (
    <li>
      <RowContent {...props} />
    </li>
  );
}

/** A row without its list item, for lists that place their own. */
export function RowContent({ icon: Icon, tone, title, detail, value, to, onClick }: RowProps): ReactNode {
  const content = (
    <>
      {Icon && (
        <span className="row-icon" data-tone={tone}>
          <Icon size={19} aria-hidden />
        </span>
      )}
      <span className="row-main">
        <span className="row-text">
          <span className="row-title">{title}</span>
          {detail && <span className="row-detail">{detail}</span>}
        </span>
        {value && <span className="row-value">{value}</span>}
      </span>
      {!value && (to !== undefined || onClick) && <ChevronRight size={18} aria-hidden />}
    </>
  );
  if (to !== undefined)
    return (
      <Link className="row" to={to}>
        {content}
      </Link>
    );
  if (!onClick) return <div className="row">{content}</div>;
  return (
    <button type="button" className="row" onClick={() => onClick()}>
      {content}
    </button>
  );
}

export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className="facts">{children}</dl>;
}

/** Shows nothing when there is no value, so that optional facts need no condition. */
export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (children === undefined || children === null || children === false || children === '') return null;
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** Detail that is one tap deeper. Its content is first drawn when it opens, and then kept. */
export function Disclosure(props: { title: string; open?: boolean; children: ReactNode }): ReactNode {
  const [opened, setOpened] = useState(false);
  return (
    <details className="disclosure" open={props.open} onToggle={() => setOpened(true)}>
      <summary>
        {props.title}
        <ChevronDown size={18} aria-hidden />
      </summary>
      {(opened || props.open) && <div className="stack">{props.children}</div>}
    </details>
  );
}
