// Chooses between the light and the dark colours of theme.css.
import { usePreferences } from './state/preferences.ts';
import { createStore } from './state/store.ts';

export type Theme = 'light' | 'dark';

export const useTheme = createStore<Theme>('light');

export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = (): void => {
    const preferred = usePreferences.getState().theme;
    const theme = preferred !== 'system' ? preferred : system.matches ? 'dark' : 'light';
    document.documentElement.dataset.theme = theme;
    useTheme.setState(theme, true);
  };
  system.addEventListener('change', apply);
  usePreferences.subscribe(apply);
  apply();
}
