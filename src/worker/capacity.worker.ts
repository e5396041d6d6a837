// The search for an order runs apart from the solver, so that edits are answered while it works.
import { expose } from 'comlink';
import { needsSearch, OrderSearch } from '../engine/capacity/search.ts';
import { SearchInput } from '../engine/capacity/search-input.ts';
import { NoScheduleError } from '../engine/network/faults.ts';
import type { CapacityOrder, Plan } from '../plan/plan.ts';
import { planReceiver, type SentPlan } from './transport.ts';

export type Report = (progress: number, draft: CapacityOrder | undefined) => void;

const LISTEN_EVERY_MS = 50;
/** Each draft moves the bars on screen, so they come no faster than this. */
const DRAFT_EVERY_MS = 500;

const receive = planReceiver();
let current: { isStopped: boolean } | undefined;

/** The solver reports a plan that is at fault in any order. */
function settingOf(plan: Plan): SearchInput | undefined {
  try {
    return new SearchInput(plan);
  } catch (error) {
    if (error instanceof NoScheduleError) return undefined;
    throw error;
  }
}

const api = {
  /** Undefined when there is nothing to search for, or the search was dropped. */
  async search(
    sent: SentPlan,
    effort: number | undefined,
    report: Report,
  ): Promise<CapacityOrder | undefined> {
    const own = (current = { isStopped: false });
    const setting = settingOf(receive(sent));
    if (!setting || !needsSearch(setting, effort)) return undefined;
    const search = new OrderSearch(setting, effort);
    let [listenedAt, draftedAt, drafted] = [Date.now(), Date.now(), search.state];
    for (const progress of search.run()) {
      if (Date.now() - listenedAt < LISTEN_EVERY_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      if (own !== current) return undefined;
      if (own.isStopped) break;
      listenedAt = Date.now();
      // An order that the planner has been looking at is replaced once, or not at all.
      const isDue = !search.isKeeping && listenedAt - draftedAt > DRAFT_EVERY_MS && search.state !== drafted;
      report(progress, isDue ? { ...search.result(), isDraft: true } : undefined);
      if (isDue) [draftedAt, drafted] = [Date.now(), search.state];
    }
    return search.result();
  },

  /** The search ends with its best so far. */
  stop(): void {
    if (current) current.isStopped = true;
  },

  drop(): void {
    current = undefined;
  },
};

export type SearchApi = typeof api;

expose(api);
