import { useEffect, useState } from 'react';

/** Becomes true once the component has been mounted for so long. Progress that shows any sooner is only a flicker. */
export function useIsSlow(patienceMs: number): boolean {
  const [isSlow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), patienceMs);
    return () => clearTimeout(timer);
  }, [patienceMs]);
  return isSlow;
}
