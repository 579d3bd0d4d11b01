import { CircleAlert, CircleCheck, Info, LoaderCircle, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure } from '../../core/errors.ts';
import type { Loaded } from '../state/async.ts';
import { useText } from '../text/catalogue.ts';
import { useFailureWords } from '../text/failure.ts';
import { Button } from './button.tsx';
import { text } from './text.ts';
import { Untrusted } from './untrusted.tsx';
import './feedback.css';

export type Tone = 'plain' | 'good' | 'warn' | 'bad';

const ICONS = { plain: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert };

interface NoticeProps {
  readonly tone?: Tone;
  readonly icon?: LucideIcon;
  readonly title?: string;
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function Notice({
  tone = 'plain',
  icon: Icon = ICONS[tone],
  title,
  actions,
  children,
}: NoticeProps): ReactNode {
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon size={18} aria-hidden />
      <div>
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
        {actions && <div className="cluster">{actions}</div>}
      </div>
    </div>
  );
}

export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** Where a person can mend the cause. */
const REMEDIES = { NoNode: '/connect', NoResolver: '/limits', SpendingLimit: '/limits' };

/** A failure in the person's language, brought into view. Shows nothing when there is none. */
export function FailureNotice(props: {
  failure: Failure | undefined;
  title?: string;
  onRetry?: () => void;
}): ReactNode {
  const t = useText(text);
  const word = useFailureWords();
  if (!props.failure) return null;
  const { sentence, cause } = word(props.failure);
  const { code, details } = props.failure;
  const remedy = (Object.keys(REMEDIES) as (keyof typeof REMEDIES)[]).find((known) => known === code);
  const actions = remedy ? (
    <Button compact to={REMEDIES[remedy]}>
      {t.remedies[remedy]}
    </Button>
  ) : (
    props.onRetry && (
      <Button compact onClick={props.onRetry}>
        {t.retry}
      </Button>
    )
  );
  return (
    <div ref={reveal}>
      <Notice tone="bad" title={props.title} actions={actions}>
        <Untrusted multiline text={sentence} />
        {cause && (
          <span className="muted" lang="en">
            <Untrusted multiline text={cause} />
          </span>
        )}
        {typeof details.number === 'number' && <span className="muted">{t.errorNumber(details.number)}</span>}
      </Notice>
    </div>
  );
}

export function Badge({
  tone = 'plain',
  icon: Icon,
  children,
}: Pick<NoticeProps, 'tone' | 'icon' | 'children'>): ReactNode {
  return (
    <span className="badge" data-tone={tone}>
      {Icon && <Icon size={14} aria-hidden />}
      {children}
    </span>
  );
}

export function Empty(props: NoticeProps & { icon: LucideIcon; title: string }): ReactNode {
  return (
    <div className="empty stack centered">
      <span className="emblem" data-tone={props.tone}>
        <props.icon size={28} aria-hidden />
      </span>
      <h2>{props.title}</h2>
      {props.children && <p className="muted">{props.children}</p>}
      {props.actions}
    </div>
  );
}

export function Waiting({ label }: { label?: string }): ReactNode {
  const t = useText(text);
  return (
    <output className="waiting stack tight centered">
      <LoaderCircle className="spinner" size={28} aria-hidden />
      <span className={label ? undefined : 'visually-hidden'}>{label ?? t.loading}</span>
    </output>
  );
}

export function Progress(props: { label: string; value: number; max: number; tone?: Tone }): ReactNode {
  return (
    <label className="progress" data-tone={props.tone}>
      {props.label}
      <progress value={props.value} max={props.max} />
    </label>
  );
}

/** The waiting and failed states of `useLoad`, so that a screen writes only the loaded one. */
export function Await<T>({
  loaded,
  children,
}: {
  loaded: Loaded<T>;
  children: (value: T) => ReactNode;
}): ReactNode {
  if (loaded.failure) return <FailureNotice failure={loaded.failure} onRetry={loaded.reload} />;
  return loaded.ready ? children(loaded.value as T) : <Waiting />;
}
