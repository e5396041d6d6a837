import { useSyncExternalStore } from 'react';
import { prefer } from '../../store/document/preferences.ts';
import { editor } from '../editor.ts';

type Theme = 'light' | 'dark';

const darkSystem = (): MediaQueryList => matchMedia('(prefers-color-scheme: dark)');
const systemTheme = (): Theme => (darkSystem().matches ? 'dark' : 'light');
const shownTheme = (): Theme => editor.getState().theme ?? systemTheme();

function watch(onChange: () => void): () => void {
  const unsubscribe = editor.subscribe(onChange);
  const query = darkSystem();
  query.addEventListener('change', onChange);
  return () => {
    unsubscribe();
    query.removeEventListener('change', onChange);
  };
}

export function useTheme(): Theme {
  return useSyncExternalStore(watch, shownTheme);
}

/** Switching back to the system's theme follows the system again. */
export function switchTheme(): void {
  const theme = shownTheme() === 'dark' ? 'light' : 'dark';
  prefer(editor, { theme: theme === systemTheme() ? undefined : theme });
}

export function startTheme(): void {
  const apply = (): void => void (document.documentElement.dataset.theme = shownTheme());
  apply();
  watch(apply);
}
