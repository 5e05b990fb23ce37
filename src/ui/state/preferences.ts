// The user's own settings, which are kept in this browser.
import * as z from 'zod';
import { createStore } from './store.ts';

const KEY = 'garland.preferences';

const schema = z.object({
  version: z.literal(1).catch(1),
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  checkAsYouDraw: z.boolean().catch(true),
  /** Seconds. */
  timeout: z.number().positive().catch(60),
  snap: z.boolean().catch(true),
  minimap: z.boolean().catch(true),
});

export type Preferences = z.output<typeof schema>;

function stored(): Preferences {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return schema.parse({});
  }
}

export const usePreferences = createStore(stored());

export function prefer(change: Partial<Preferences>): void {
  usePreferences.setState(change);
  try {
    localStorage.setItem(KEY, JSON.stringify(usePreferences.getState()));
  } catch {
    // Storage may be full or forbidden. The setting then lasts for this visit.
  }
}
