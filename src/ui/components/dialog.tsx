// A modal dialog. The browser's own element traps the focus and closes it on Escape.
import { X } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { closeDialog } from '../state/layout.ts';
import { IconButton } from './button.tsx';

export interface DialogProps {
  readonly title: string;
  /** `bare` has no heading and no padding, for a search box. */
  readonly size?: 'normal' | 'wide' | 'full' | 'bare';
  /** The buttons at its foot. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
  onClose?(): void;
}

export function Dialog({
  title,
  size = 'normal',
  actions,
  children,
  onClose = closeDialog,
}: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('.dialog-body :is(input, textarea, select)')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={`dialog ${size}`}
      aria-label={title}
      onCancel={(event) => {
        // A file input's own `cancel` bubbles up to here.
        if (event.target !== ref.current) return;
        event.preventDefault();
        onClose();
      }}
      onPointerDown={(event) => event.target === ref.current && onClose()}
    >
      {size !== 'bare' && (
        <div className="pane-head">
          <h2>{title}</h2>
          <IconButton label="Close" icon={X} onClick={() => onClose()} />
        </div>
      )}
      <div className="dialog-body">{children}</div>
      {actions && <div className="dialog-actions">{actions}</div>}
    </dialog>
  );
}
