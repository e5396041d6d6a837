// The Compare view's results. A worker of its own works out one missing piece after another.
import type { Deadline } from '../../engine/network/network.ts';
import type { Schedule } from '../../engine/schedule.ts';
import { MODES } from '../../plan/modes.ts';
import { settingsOf } from '../../plan/settings.ts';
import { hasSeveralCalendars } from '../../plan/time/calendars.ts';
import { Connection } from '../../worker/connection.ts';
import { LatestRequest } from '../../worker/latest-request.ts';
import { unpackOutcome } from '../../worker/transport.ts';
import type { Host } from '../host.ts';
import type { Comparison, EditorState, Store } from '../state.ts';
import { isSameProblem } from './same-problem.ts';

async function nextPiece(worker: Connection<'solver'>, state: EditorState): Promise<Partial<Comparison>> {
  const { plan, delays } = state;
  const { schedules, odds } = state.comparison;
  const unsolved = MODES.find((mode) => !schedules[mode]);
  if (unsolved) {
    const options = { ...settingsOf(plan), mode: unsolved, solver: 'auto' } as const;
    const outcome = unpackOutcome(plan, await worker.call('solve', worker.pack(plan), options));
    if (outcome.kind !== 'solved')
      return { failure: 'There is nothing to compare until the plan can be met.' };
    return { schedules: { ...schedules, [unsolved]: outcome.schedule } };
  }
  const untried = MODES.find((mode) => !odds[mode]);
  if (untried) {
    const found = await worker.call('simulate', plan, schedules[untried] as Schedule, delays);
    return { odds: { ...odds, [untried]: found } };
  }
  const { deadline, dates, addedLinks, addedLimits } = schedules.max as Schedule;
  const limit = hasSeveralCalendars(plan) ? (dates?.deadline as Deadline) : deadline;
  return { metrics: await worker.call('metrics', plan, limit, addedLinks, addedLimits) };
}

/** Results are dropped as soon as they are out of date, and worked out only while the view is open. */
export function startComparing(store: Store, { spawn }: Host): void {
  const requests = new LatestRequest<'solver', Partial<Comparison>>(
    (events) => new Connection(spawn, 'solver', events),
    { onAnswer: update, onFailure: (reason) => update({ failure: `The solver crashed twice. ${reason}` }) },
  );

  function update(change: Partial<Comparison>): void {
    store.setState(({ comparison }) => ({ comparison: { ...comparison, ...change } }));
    const state = store.getState();
    const { odds, metrics, failure } = state.comparison;
    const isComplete = metrics && MODES.every((mode) => odds[mode]);
    if (state.view !== 'compare' || failure !== undefined || isComplete) requests.cancel();
    else requests.request((worker) => nextPiece(worker, state));
  }

  store.subscribe(({ plan, view, delays }, before) => {
    if (settingsOf(plan).leximin !== settingsOf(before.plan).leximin || !isSameProblem(plan, before.plan))
      update({ schedules: {}, odds: {}, metrics: undefined, failure: undefined });
    else if (delays !== before.delays) update({ odds: {} });
    else if (view !== before.view) update({ failure: undefined });
  });
}
