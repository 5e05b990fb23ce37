// A titled part of the inspector, whose fields are off in read-only mode.
import type { ReactNode } from 'react';
import { CommandButton } from '../components/button.tsx';
import { useDocument } from '../state/document.ts';

export interface SectionProps {
  readonly title: string;
  /** Commands, shown as icons beside the title. */
  readonly tools?: readonly string[];
  /** Stays on in read-only mode. */
  readonly footer?: ReactNode;
  readonly children?: ReactNode;
}

export function Section({ title, tools = [], footer, children }: SectionProps): ReactNode {
  const readOnly = useDocument((state) => state.readOnly);
  return (
    <section className="section">
      <div className="block-head">
        <h2>{title}</h2>
        {tools.map((id) => (
          <CommandButton key={id} command={id} />
        ))}
      </div>
      {children && (
        <fieldset className="block" disabled={readOnly}>
          {children}
        </fieldset>
      )}
      {footer}
    </section>
  );
}
