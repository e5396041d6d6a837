// The search for an order within the capacities. What it finds is written into the plan, where the solver picks
// it up like any edit, and from where a saved file takes it to the command line.
import { hasCapacities } from '../../engine/capacity/pools.ts';
import { updatePlan } from '../../plan/edits.ts';
import type { CapacityOrder } from '../../plan/plan.ts';
import { Connection } from '../../worker/connection.ts';
import { LatestRequest } from '../../worker/latest-request.ts';
import { amend } from '../document/history.ts';
import type { Host } from '../host.ts';
import { notify } from '../notices.ts';
import type { Store } from '../state.ts';
import { isSameProblem } from './same-problem.ts';

export interface OrderSearch {
  /** Searches on from the present order, for longer each time, and takes any gain however much it changes. */
  searchHarder: () => void;
  /** Keeps the best order so far. */
  stop: () => void;
}

/** The solver's first answer goes first, and a run of edits starts only one search. */
const QUIET_MS = 100;
const MOST_WAITS_FOR_THE_SOLVER = 10;
const EFFORT_STEP = 4;
const MOST_EFFORT = 64;

export function startSearching(store: Store, { spawn }: Host): OrderSearch {
  const { getState, setState } = store;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Undefined for the usual search after an edit. */
  let effort: number | undefined;
  let isStopped = false;
  /** The plan and count of openings that the search is for. Storing an order moves it along, and so starts no search. */
  let searched = { plan: getState().plan, opened: 0 };

  const requests = new LatestRequest<'search', CapacityOrder | undefined>(
    (events) => new Connection(spawn, 'search', events),
    {
      onReport({ progress, draft }) {
        // The planner may have pressed Stop before the worker had begun.
        if (isStopped) stopWorker();
        if (draft) keep(draft);
        setState({ searching: { progress, isHarder: effort !== undefined } });
      },
      onAnswer(order) {
        if (order) keep(order);
        setState({ searching: undefined });
      },
      onFailure(reason) {
        notify(store, {
          topic: 'search',
          tone: 'warning',
          title: 'The search for a better order failed. Any windows shown are still safe.',
          lines: [reason],
          actions: [{ label: 'Search again', run: searchHarder }],
        });
        setState({ searching: undefined });
      },
    },
  );
  const stopWorker = (): void => requests.interrupt((worker) => worker.call('stop'));

  function keep(capacityOrder: CapacityOrder): void {
    searched = { ...searched, plan: updatePlan(getState().plan, { capacityOrder }) };
    amend(store, searched.plan);
  }

  function searchWhenQuiet(waits = 0): void {
    timer = setTimeout(() => {
      const { plan, gesture, solving } = getState();
      if (gesture) searchWhenQuiet();
      else if (solving.status === 'running' && waits < MOST_WAITS_FOR_THE_SOLVER) searchWhenQuiet(waits + 1);
      else requests.request((worker) => worker.call('search', worker.pack(plan), effort));
    }, QUIET_MS);
  }

  function restart(nextEffort?: number): void {
    [effort, isStopped] = [nextEffort, false];
    clearTimeout(timer);
    stopWorker();
    requests.cancel();
    const isNeeded = hasCapacities(getState().plan);
    setState({ searching: isNeeded ? { isHarder: effort !== undefined } : undefined });
    if (isNeeded) searchWhenQuiet();
  }

  function searchHarder(): void {
    restart(Math.min(MOST_EFFORT, (effort ?? 1) * EFFORT_STEP));
  }

  store.subscribe(({ plan, opened, searching }) => {
    const before = searched;
    if (plan === before.plan && opened === before.opened) return;
    searched = { plan, opened };
    if (!searching && !hasCapacities(plan)) return;
    if (opened !== before.opened || !isSameProblem(plan, before.plan)) restart();
  });

  return { searchHarder, stop: () => void (isStopped = true) };
}
