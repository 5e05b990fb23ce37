// The tabs under the canvas. With none open, only their strip shows.
import { ChevronDown } from 'lucide-react';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { Boundary } from '../components/boundary.tsx';
import { IconButton } from '../components/button.tsx';
import { contributions } from '../registry.ts';
import { showTab, useLayout } from '../state/layout.ts';

const MIN_HEIGHT = 80;
const HEIGHT_PER_KEY = 40;

export function BottomPanel(): ReactNode {
  const tabs = contributions((feature) => feature.tabs);
  const openId = useLayout((layout) => layout.tab);
  const open = tabs.find(({ id }) => id === openId);
  const [height, setHeight] = useState(() => Math.round(Math.min(240, innerHeight * 0.3)));

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const buttons = [...event.currentTarget.children] as HTMLElement[];
    const next = (buttons.indexOf(event.target as HTMLElement) + step + tabs.length) % tabs.length;
    buttons[next].focus();
    showTab(tabs[next].id);
  };

  return (
    <section className="bottom-panel" aria-label="Results">
      {open && <Resizer height={height} onResize={setHeight} />}
      <div className="tab-strip">
        <div role="tablist" aria-label="Results" onKeyDown={onKeyDown}>
          {tabs.map((tab) => (
            <button
              key={tab.id}
              type="button"
              role="tab"
              aria-selected={tab === open}
              tabIndex={tab === (open ?? tabs[0]) ? 0 : -1}
              onClick={() => showTab(tab.id)}
            >
              {tab.title}
              {tab.Badge && <tab.Badge />}
            </button>
          ))}
        </div>
        {open && <IconButton label="Hide the panel" icon={ChevronDown} onClick={() => showTab(undefined)} />}
      </div>
      {open && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it.
        <div role="tabpanel" aria-label={open.title} className="tab-panel" style={{ height }} tabIndex={0}>
          <Boundary key={open.id}>
            <open.Component />
          </Boundary>
        </div>
      )}
    </section>
  );
}

function Resizer({ height, onResize }: { height: number; onResize(height: number): void }): ReactNode {
  const max = Math.round(innerHeight * 0.75);
  const resize = (wanted: number): void => onResize(Math.max(MIN_HEIGHT, Math.min(max, wanted)));
  const follow = ({ currentTarget, pointerId, clientY }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId))
      resize(height + currentTarget.getBoundingClientRect().top + 3 - clientY);
  };
  return (
    <hr
      className="resizer"
      tabIndex={0}
      aria-label="Height of the panel"
      aria-valuenow={height}
      aria-valuemin={MIN_HEIGHT}
      aria-valuemax={max}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={follow}
      onKeyDown={({ key }) =>
        resize(height + ({ ArrowUp: HEIGHT_PER_KEY, ArrowDown: -HEIGHT_PER_KEY }[key] ?? 0))
      }
    />
  );
}
