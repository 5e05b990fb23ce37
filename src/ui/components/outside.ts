// Closes something that floats when the user presses elsewhere.
import { type RefObject, useEffect } from 'react';

export function usePressOutside(ref: RefObject<HTMLElement | null>, onPress: () => void): void {
  useEffect(() => {
    const listener = ({ target }: Event): void => {
      if (!ref.current?.contains(target as Node)) onPress();
    };
    addEventListener('pointerdown', listener, true);
    return () => removeEventListener('pointerdown', listener, true);
  });
}
