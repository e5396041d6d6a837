import { useLayoutEffect } from 'react';
import { closeOverlay, useOverlay } from './overlay.ts';

function keep(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey } = event;
  if (ctrlKey || metaKey) return;
  event.preventDefault();
  event.stopPropagation();
  const { typed } = useOverlay.getState();
  if (key === 'Escape') closeOverlay();
  else if (key === 'Backspace') useOverlay.setState({ typed: typed.slice(0, -1) });
  else if (key.length === 1) useOverlay.setState({ typed: typed + key });
}

/** Stands in while the palette is fetched. The letters of a name must reach it, and not run the commands they stand for. */
export function TypeAhead(): null {
  useLayoutEffect(() => {
    window.addEventListener('keydown', keep, true);
    return () => window.removeEventListener('keydown', keep, true);
  }, []);
  return null;
}
