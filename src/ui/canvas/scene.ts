// What the canvas knows of the screen and the pointer, for commands and layers to read.
import { useRef } from 'react';
import { create } from 'zustand';
import type { Box, Point } from '../../drawing/geometry.ts';

export interface Scene {
  /** The part of the sheet that is on screen, as of the end of the last pan or zoom. */
  readonly visible: Box;
  /** The item under the pointer. */
  readonly pointed?: string;
  /** The wire that would take the part which is being dragged. */
  readonly target?: string;
  /** The box that is being dragged out to select. */
  readonly lasso?: Box;
  readonly dragging: boolean;
}

export const useScene = create<Scene>(() => ({
  visible: { x: 0, y: 0, width: 0, height: 0 },
  dragging: false,
}));

/** Where the pointer is on the sheet, while it is over the canvas. */
export const usePointer = create<{ readonly at?: Point }>(() => ({}));

export function setScene(change: Partial<Scene>): void {
  const scene = useScene.getState();
  if (Object.entries(change).some(([key, value]) => scene[key as keyof Scene] !== value))
    useScene.setState(change);
}

/** The value as of the last moment at which nothing was being dragged, for what need not follow a drag. */
export function useResting<Value>(value: Value): Value {
  const resting = useRef(value);
  if (!useScene((scene) => scene.dragging)) resting.current = value;
  return resting.current;
}

export function focusCanvas(): void {
  document.querySelector<HTMLElement>('.canvas')?.focus({ preventScroll: true });
}
