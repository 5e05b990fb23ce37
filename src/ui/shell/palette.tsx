// The parts that can be dragged onto the canvas, or added with a click.
import { StickyNote } from 'lucide-react';
import { type DragEvent, type ReactNode, useMemo } from 'react';
import { sheetAt } from '../../document/places.ts';
import { addPart, naturalPlacement } from '../actions/adding.ts';
import { type Offer, offersFor, setDraggedOffer, useLibrary } from '../actions/offers.ts';
import { focusCanvas, setScene } from '../canvas/scene.ts';
import { Thumbnail } from '../canvas/symbol.tsx';
import { runCommand } from '../commands/table.ts';
import { useDocument } from '../state/document.ts';
import { useView } from '../state/view.ts';

export function useOffers(): Offer[] {
  const model = useDocument((state) => state.model);
  const path = useView((view) => view.path);
  const own = useMemo(() => offersFor(model, sheetAt(model, path)), [model, path]);
  return [...own, ...useLibrary()];
}

export function Palette(): ReactNode {
  const offers = useOffers();
  if (useDocument((state) => state.readOnly)) return null;
  return (
    <aside className="palette" aria-label="Palette">
      {[...new Set(offers.map(({ group }) => group))].map((group) => (
        <section key={group}>
          <h2>{group}</h2>
          {offers
            .filter((offer) => offer.group === group)
            .map((offer) => (
              <Entry key={`${offer.title} ${JSON.stringify(offer.sketch)}`} offer={offer} />
            ))}
          {group === 'Primitives' && (
            <button
              type="button"
              className="offer"
              title="Text on the sheet."
              onClick={() => runCommand('add-note')}
            >
              <StickyNote size={16} strokeWidth={1.5} className="thumbnail" width={36} aria-hidden />
              <span>Note</span>
            </button>
          )}
        </section>
      ))}
    </aside>
  );
}

function Entry({ offer }: { offer: Offer }): ReactNode {
  const start = ({ dataTransfer, currentTarget }: DragEvent): void => {
    setDraggedOffer(offer);
    dataTransfer.setData('application/x-garland-part', offer.title);
    dataTransfer.setDragImage(currentTarget.children[0], 18, 12);
  };
  const end = (): void => {
    setDraggedOffer(undefined);
    setScene({ target: undefined });
  };
  const add = (): void => {
    addPart(offer, naturalPlacement());
    focusCanvas();
  };
  return (
    <button
      type="button"
      className="offer"
      title={offer.help}
      draggable
      onDragStart={start}
      onDragEnd={end}
      onClick={add}
    >
      <Thumbnail symbol={offer.symbol} />
      <span>{offer.title}</span>
    </button>
  );
}
