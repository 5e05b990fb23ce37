// Short messages at the foot of the page. An error or an offer stays until it is dismissed.
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';

const MILLISECONDS_SHOWN = 4000;
const MAX_SHOWN = 3;

interface Toast {
  readonly message: string;
  readonly tone: 'info' | 'error';
  readonly action?: { readonly title: string; run(): unknown };
}

const useToasts = create<readonly Toast[]>(() => []);

export function toast(message: string, tone: Toast['tone'] = 'info', action?: Toast['action']): void {
  const added = { message, tone, action };
  useToasts.setState(
    (shown) => [...shown.filter((other) => other.message !== message), added].slice(-MAX_SHOWN),
    true,
  );
  if (tone === 'info' && !action) setTimeout(() => dismiss(added), MILLISECONDS_SHOWN);
}

function dismiss(gone: Toast): void {
  useToasts.setState((shown) => shown.filter((other) => other !== gone), true);
}

export function Toasts(): ReactNode {
  return (
    <div className="toasts" aria-live="polite">
      {useToasts().map((shown) => (
        <div
          key={shown.message}
          className={`toast ${shown.tone}`}
          role={shown.tone === 'error' ? 'alert' : undefined}
        >
          <span>{shown.message}</span>
          {shown.action && (
            <button
              type="button"
              className="button plain"
              onClick={() => {
                dismiss(shown);
                shown.action?.run();
              }}
            >
              {shown.action.title}
            </button>
          )}
          <button
            type="button"
            className="button quiet icon"
            aria-label="Dismiss"
            onClick={() => dismiss(shown)}
          >
            <X size={15} aria-hidden />
          </button>
        </div>
      ))}
    </div>
  );
}
