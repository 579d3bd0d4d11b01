import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '../routing/link.tsx';
import './button.css';

interface ButtonProps {
  readonly kind?: 'primary' | 'secondary' | 'quiet' | 'danger' | 'honey';
  readonly compact?: boolean;
  readonly icon?: LucideIcon;
  /** A path makes it a link. */
  readonly to?: string;
  readonly onClick?: () => void;
  readonly submit?: boolean;
  /** Shows a spinner and ignores presses, but keeps the focus. */
  readonly busy?: boolean;
  /** Ignores presses for a moment, and looks the same. */
  readonly held?: boolean;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

export function Button(props: ButtonProps): ReactNode {
  const { kind = 'secondary', icon: Icon, busy = false } = props;
  const className = `button ${kind}${props.compact ? ' compact' : ''}`;
  const deaf = busy || props.held;
  const size = props.compact ? 16 : 20;
  const content = (
    <>
      {busy ? (
        <LoaderCircle className="spinner" size={size} aria-hidden />
      ) : (
        Icon && <Icon size={size} aria-hidden />
      )}
      {props.children}
    </>
  );
  if (props.to !== undefined)
    return (
      <Link className={className} to={props.to}>
        {content}
      </Link>
    );
  return (
    <button
      type={props.submit ? 'submit' : 'button'}
      className={className}
      disabled={props.disabled}
      aria-disabled={deaf || undefined}
      onClick={(event) => (deaf ? event.preventDefault() : props.onClick?.())}
    >
      {content}
    </button>
  );
}

interface IconButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly onClick: () => void;
  readonly pressed?: boolean;
  readonly disabled?: boolean;
}

export function IconButton({ icon: Icon, label, onClick, pressed, disabled }: IconButtonProps): ReactNode {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      <Icon size={22} aria-hidden />
    </button>
  );
}
