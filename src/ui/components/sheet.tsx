import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import { useAction } from '../state/async.ts';
import { useText } from '../text/catalogue.ts';
import { Button, IconButton } from './button.tsx';
import { FailureNotice } from './feedback.tsx';
import { Form } from './form.tsx';
import { text } from './text.ts';
import { Toasts } from './toasts.tsx';
import './sheet.css';

interface ModalProps {
  readonly className: string;
  readonly labelledBy: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Safari has no `closedby`. A tap on the backdrop reaches the dialog itself. */
function closeOnTapOutside(dialog: HTMLDialogElement): void {
  dialog.addEventListener('click', ({ target, clientX: x, clientY: y }) => {
    const { left, right, top, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
  });
}

/** Open for as long as it is drawn. Escape, Android's back button and a tap outside close it. */
export function Modal({ className, labelledBy, onClose, children }: ModalProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element
      ?.querySelector<HTMLElement>('.passkey-first > .button, .control > input, .control > textarea')
      ?.focus();
    if (element && !('closedBy' in HTMLDialogElement.prototype)) closeOnTapOutside(element);
    return () => element?.close();
  }, []);
  return createPortal(
    <dialog
      ref={dialog}
      className={className}
      aria-labelledby={labelledBy}
      closedby="any"
      onClose={(event) => event.target === event.currentTarget && onClose()}
    >
      {children}
      <Toasts />
    </dialog>,
    document.body,
  );
}

interface SheetProps {
  readonly title: string;
  readonly onClose: () => void;
  readonly onSubmit?: () => void;
  readonly children?: ReactNode;
}

export function Sheet({ title, onClose, onSubmit, children }: SheetProps): ReactNode {
  const t = useText(text);
  const id = useId();
  return (
    <Modal className="sheet" labelledBy={id} onClose={onClose}>
      <div className="sheet-header">
        <h2 id={id}>{title}</h2>
        <IconButton icon={X} label={t.close} onClick={onClose} />
      </div>
      {onSubmit ? (
        <Form className="stack" onSubmit={onSubmit}>
          {children}
        </Form>
      ) : (
        <div className="stack">{children}</div>
      )}
    </Modal>
  );
}

interface ConfirmProps extends Omit<SheetProps, 'onSubmit'> {
  /** The button's words: what will happen, never "OK". */
  readonly action: string;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  readonly onConfirm: () => unknown;
}

/** Runs `onConfirm` and closes; a failure is shown in the sheet, with what was typed kept. */
export function ConfirmSheet({
  title,
  action,
  danger,
  disabled,
  onConfirm,
  onClose,
  children,
}: ConfirmProps): ReactNode {
  const confirm = useAction(async () => {
    await onConfirm();
    onClose();
  });
  return (
    <Sheet title={title} onClose={onClose} onSubmit={confirm.run}>
      {children}
      <FailureNotice failure={confirm.failure} />
      <Button submit kind={danger ? 'danger' : 'primary'} busy={confirm.busy} disabled={disabled}>
        {action}
      </Button>
    </Sheet>
  );
}
