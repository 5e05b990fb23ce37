// The settings of whatever is selected, or of the diagram.
import type { ReactNode } from 'react';
import { Boundary } from '../components/boundary.tsx';
import { contributions } from '../registry.ts';
import { subjectOf, useSheet, useView } from '../state/view.ts';

export function Inspector(): ReactNode {
  const subject = subjectOf(useSheet(), useView());
  const sections = contributions((feature) => feature.inspector).filter((section) =>
    section.applies(subject),
  );
  return (
    <aside className="inspector" aria-label="Inspector">
      {sections.map(({ title, Component }) => (
        <section key={title} className="section">
          <h3>{title}</h3>
          <Boundary>
            <Component subject={subject} />
          </Boundary>
        </section>
      ))}
    </aside>
  );
}
