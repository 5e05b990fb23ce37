// Adds a part by its name.
import type { ReactNode } from 'react';
import { addPart, usePlacement } from '../actions/adding.ts';
import type { Offer } from '../actions/offers.ts';
import { Thumbnail } from '../canvas/symbol.tsx';
import { Picker } from '../components/picker.tsx';
import { useOffers } from '../shell/palette.tsx';

export function AddPart(): ReactNode {
  const placement = usePlacement();
  const { plug, loose } = placement;
  const fits = ({ symbol }: Offer): boolean =>
    loose || !plug || symbol.ports.some(({ direction }) => `${direction}s` === plug.needs);
  const items = useOffers()
    .filter(fits)
    .map((offer) => ({
      title: offer.title,
      detail: offer.help,
      picture: <Thumbnail symbol={offer.symbol} />,
      pick: () => addPart(offer, placement),
    }));
  return <Picker label="Add a part" items={items} />;
}
