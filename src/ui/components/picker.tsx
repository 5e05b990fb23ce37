// A dialog with a search box over a list: type, move with the arrow keys, and pick with Enter.
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { closeDialog } from '../state/layout.ts';
import { Dialog } from './dialog.tsx';

const MAX_SHOWN = 100;

export interface Pickable {
  readonly title: string;
  /** Shown dimmed on the right. */
  readonly detail?: string;
  readonly picture?: ReactNode;
  pick(): void;
}

export interface PickerProps {
  readonly label: string;
  readonly items: readonly Pickable[];
}

/** The items whose title holds every word: first an exact title, then those that start with the query. */
function matching<Item extends { title: string }>(items: readonly Item[], query: string): Item[] {
  const wanted = query.trim().toLowerCase();
  const words = wanted.split(/\s+/);
  const rank = (title: string): number => (title === wanted ? 0 : title.startsWith(wanted) ? 1 : 2);
  return items
    .map((item) => ({ item, title: item.title.toLowerCase() }))
    .filter(({ title }) => words.every((word) => title.includes(word)))
    .sort((a, b) => rank(a.title) - rank(b.title))
    .map(({ item }) => item);
}

export function Picker({ label, items }: PickerProps): ReactNode {
  const id = useId();
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const shown = matching(items, query).slice(0, MAX_SHOWN);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (!step) pick(shown[active]);
    else if (shown.length > 0) setActive((active + step + shown.length) % shown.length);
  };

  return (
    <Dialog title={label} size="bare">
      <div className="picker">
        <input
          role="combobox"
          aria-label={label}
          aria-expanded={shown.length > 0}
          aria-controls={id}
          aria-activedescendant={shown[active] && `${id}-${active}`}
          placeholder={label}
          spellCheck={false}
          value={query}
          onKeyDown={onKeyDown}
          onChange={(event) => {
            setQuery(event.target.value);
            setActive(0);
          }}
        />
        <div id={id} role="listbox" aria-label={label} hidden={shown.length === 0}>
          {shown.map((item, index) => (
            <button
              type="button"
              role="option"
              // biome-ignore lint/suspicious/noArrayIndexKey: titles repeat, and a row keeps no state.
              key={index}
              id={`${id}-${index}`}
              tabIndex={-1}
              aria-selected={index === active}
              ref={index === active ? keepInView : undefined}
              onPointerMove={() => setActive(index)}
              onClick={() => pick(item)}
            >
              {item.picture}
              <span className="title">{item.title}</span>
              <span className="muted">{item.detail}</span>
            </button>
          ))}
        </div>
        {shown.length === 0 && <p className="muted">Nothing matches.</p>}
      </div>
    </Dialog>
  );
}

function pick(item: Pickable | undefined): void {
  if (!item) return;
  closeDialog();
  item.pick();
}

function keepInView(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}
