import { withCrews, type NewCrew } from '../../plan/crew-sources.ts';
import type { Store } from '../state.ts';
import { commit } from './gate.ts';

export function makeCrews(store: Store, crews: readonly NewCrew[]): void {
  // A calendar that goes with a crew stays on its tasks, so nothing is lost.
  commit(store, 'make crews', (plan) => withCrews(plan, crews), { aims: 'all' });
}
