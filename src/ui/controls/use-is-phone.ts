import { useSyncExternalStore } from 'react';

/** The style sheets use the same width. */
const PHONE = '(max-width: 720px)';

function watch(onChange: () => void): () => void {
  const query = matchMedia(PHONE);
  query.addEventListener('change', onChange);
  return () => query.removeEventListener('change', onChange);
}

export function useIsPhone(): boolean {
  return useSyncExternalStore(watch, () => matchMedia(PHONE).matches);
}
