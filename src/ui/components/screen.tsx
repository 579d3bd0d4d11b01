import { ArrowLeft } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { goBack } from '../routing/router.ts';
import { useText } from '../text/catalogue.ts';
import { IconButton } from './button.tsx';
import { Form } from './form.tsx';
import { text } from './text.ts';
import './screen.css';

interface ScreenProps {
  readonly title: string;
  /** Where Back leads when the screen was opened directly, or what it does. Omit it on a top screen. */
  readonly back?: string | (() => void);
  readonly actions?: ReactNode;
  /** The main buttons: they stay at the bottom, under the thumb. */
  readonly footer?: ReactNode;
  /** Makes the screen a form, so that Enter presses the footer's submit button. */
  readonly onSubmit?: () => void;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

export function Screen({ title, back, actions, footer, onSubmit, wide, children }: ScreenProps): ReactNode {
  const t = useText(text);
  const className = wide ? 'screen wide' : 'screen';
  const content = (
    <>
      <header className="screen-header">
        {back !== undefined && (
          <IconButton
            icon={ArrowLeft}
            label={t.back}
            onClick={typeof back === 'string' ? () => goBack(back) : back}
          />
        )}
        <Title>{title}</Title>
        {actions}
      </header>
      <div className="screen-body stack">{children}</div>
      {footer && <div className="screen-footer stack tight">{footer}</div>}
    </>
  );
  if (!onSubmit) return <div className={className}>{content}</div>;
  return (
    <Form className={className} onSubmit={onSubmit}>
      {content}
    </Form>
  );
}

/** The page's heading. It takes the focus, so that a screen reader says where the person now is. */
export function Title({ className, children }: { className?: string; children: string }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = children === 'Tender' ? children : `${children} · Tender`;
    if (!document.activeElement?.matches('input, textarea')) heading.current?.focus({ preventScroll: true });
  }, [children]);
  return (
    <h1 ref={heading} tabIndex={-1} className={className}>
      {children}
    </h1>
  );
}

export function Section(props: { title: string; action?: ReactNode; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section className="stack tight" aria-labelledby={id}>
      <div className="section-heading">
        <h2 id={id}>{props.title}</h2>
        {props.action}
      </div>
      {props.children}
    </section>
  );
}

export function Card({ className = '', children }: { className?: string; children: ReactNode }): ReactNode {
  return <div className={`card stack ${className}`}>{children}</div>;
}
