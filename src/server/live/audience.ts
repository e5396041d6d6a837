import type { Holder } from '../api.ts';
import type { Reader } from './views.ts';

export interface Listener {
  /** There may be something new to send. */
  wake(): void;
  /** Its token is no longer valid. */
  end(reason: string): void;
}

const PLANNER = Symbol('planner');

const keyOf = (holder: Holder): Reader | typeof PLANNER =>
  holder.role === 'crew' ? holder.crew : holder.role === 'view' ? null : PLANNER;

/** The open streams of one plan, by whose they are. */
export class Audience {
  private readonly listeners = new Map<Reader | typeof PLANNER, Set<Listener>>();

  get isEmpty(): boolean {
    return this.listeners.size === 0;
  }

  /** Returns the way to leave. */
  join(holder: Holder, listener: Listener): () => void {
    const key = keyOf(holder);
    const own = this.listeners.get(key) ?? new Set();
    this.listeners.set(key, own.add(listener));
    return () => {
      if (own.delete(listener) && own.size === 0) this.listeners.delete(key);
    };
  }

  count(crew: string): number {
    return this.listeners.get(crew)?.size ?? 0;
  }

  /** The planner hears of everything. */
  wake(readers: Iterable<Reader>): void {
    for (const key of [PLANNER, ...readers] as const)
      for (const listener of this.listeners.get(key) ?? []) listener.wake();
  }

  /** Ends one holder's streams, or all. */
  cut(holder: Holder | undefined, reason: string): void {
    const groups = holder ? [this.listeners.get(keyOf(holder)) ?? []] : [...this.listeners.values()];
    for (const listener of groups.flatMap((own) => [...own])) listener.end(reason);
  }
}
