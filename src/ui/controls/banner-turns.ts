// At most one banner shows at a time, wherever on the page each belongs. The others wait for their turn.
import { useId, useLayoutEffect } from 'react';
import { create } from 'zustand';

/** From the least to the most pressing. Among equals the newest goes first. */
const RANKS = ['welcome', 'hint', 'news', 'warning'] as const;
export type Rank = (typeof RANKS)[number];

const useQueue = create<{ queue: { id: string; rank: Rank }[] }>(() => ({ queue: [] }));

function showNext(): void {
  useQueue.setState(({ queue }) => {
    const waiting = queue.filter(({ rank }) => rank !== 'welcome');
    return { queue: [...waiting.slice(1), waiting[0], ...queue.slice(waiting.length)] };
  });
}

export interface Turn {
  /** How many others wait. A welcome does not count. */
  waiting: number;
  showNext: () => void;
}

/** Undefined while it is another banner's turn. A new `subject` makes the banner a new one. */
export function useTurn(rank: Rank, subject?: string): Turn | undefined {
  const id = useId();
  useLayoutEffect(() => {
    useQueue.setState(({ queue }) => {
      const ahead = queue.findLastIndex((other) => RANKS.indexOf(other.rank) > RANKS.indexOf(rank));
      return { queue: queue.toSpliced(ahead + 1, 0, { id, rank }) };
    });
    return () => useQueue.setState(({ queue }) => ({ queue: queue.filter((other) => other.id !== id) }));
  }, [id, rank, subject]);
  const waiting = useQueue(({ queue }) =>
    queue.at(0)?.id === id ? queue.slice(1).filter((other) => other.rank !== 'welcome').length : undefined,
  );
  return waiting === undefined ? undefined : { waiting, showNext };
}
