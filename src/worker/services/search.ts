// The search for an order within the capacities runs apart from the solver, so that edits are answered meanwhile.
import { SearchInput } from '../../engine/capacity/search-input.ts';
import { needsSearch, OrderSearch } from '../../engine/capacity/search.ts';
import { NoScheduleError } from '../../engine/network/faults.ts';
import type { CapacityOrder, Plan } from '../../plan/plan.ts';
import { planReceiver, type SentPlan } from '../transport.ts';

interface Methods {
  /** Gives undefined when there is nothing to search for. */
  search(plan: SentPlan, effort: number | undefined): Promise<CapacityOrder | undefined>;
  /** Makes the search end with the best order that it has found. */
  stop(): void;
}

interface Report {
  progress: number;
  draft: CapacityOrder | undefined;
}

/** How often the search pauses to hear whether it should stop. */
const LISTEN_EVERY_MS = 50;
/** Each draft moves the bars on screen, so they come no faster than this. */
const DRAFT_EVERY_MS = 500;

/** A plan that no order can mend needs no search. The solver reports its fault. */
function inputFor(plan: Plan): SearchInput | undefined {
  try {
    return new SearchInput(plan);
  } catch (error) {
    if (error instanceof NoScheduleError) return undefined;
    throw error;
  }
}

export function searchService(report: (report: Report) => void): Methods {
  const receive = planReceiver();
  let isStopped = false;
  return {
    async search(sent, effort) {
      isStopped = false;
      const input = inputFor(receive(sent));
      if (!input || !needsSearch(input, effort)) return undefined;
      const search = new OrderSearch(input, effort);
      let [listenedAt, draftedAt, drafted] = [Date.now(), Date.now(), search.state];
      for (const progress of search.run()) {
        if (Date.now() - listenedAt < LISTEN_EVERY_MS) continue;
        await new Promise((resolve) => setTimeout(resolve));
        if (isStopped) break;
        listenedAt = Date.now();
        // An order that the planner has been looking at gets no drafts: it is replaced once, or not at all.
        const isDue =
          !search.isKeeping && listenedAt - draftedAt > DRAFT_EVERY_MS && search.state !== drafted;
        report({ progress, draft: isDue ? { ...search.result(), isDraft: true } : undefined });
        if (isDue) [draftedAt, drafted] = [Date.now(), search.state];
      }
      return search.result();
    },
    stop: () => void (isStopped = true),
  };
}
