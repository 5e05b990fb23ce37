// The top of the page: menus, the features' tools, the Check button and the verdict.
import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Boundary } from '../components/boundary.tsx';
import { Button, CommandButton } from '../components/button.tsx';
import type { View } from '../feature.ts';
import { features } from '../registry.ts';
import { showView } from '../state/layout.ts';
import { VerdictBadge } from '../verdict/badge.tsx';
import { MenuBar } from './menu-bar.tsx';

export function Header({ view }: { view?: View }): ReactNode {
  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="" width={18} height={18} />
        <span>Garland</span>
      </h1>
      {view ? (
        <>
          <Button variant="quiet" icon={ArrowLeft} onClick={() => showView(undefined)}>
            Back to the editor
          </Button>
          <h2>{view.title}</h2>
        </>
      ) : (
        <>
          <MenuBar />
          <CommandButton command="commands" className="icon phone-only" />
          <Toolbar />
          <CommandButton command="check" variant="primary">
            Check
          </CommandButton>
          <VerdictBadge />
        </>
      )}
    </header>
  );
}

function Toolbar(): ReactNode {
  const groups = features().flatMap(({ toolbar }) => (toolbar ? [toolbar] : []));
  return (
    <div className="toolbar">
      {[...groups.entries()].map(([position, items]) => (
        <div key={position} className="toolbar-group">
          {[...items.entries()].map(([place, Item]) => (
            <Boundary key={place}>
              {typeof Item === 'string' ? <CommandButton command={Item} /> : <Item />}
            </Boundary>
          ))}
        </div>
      ))}
    </div>
  );
}
