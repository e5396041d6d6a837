// A pin fixes the moment of a hand-off. It is a due date for the giver and a release for the taker.
import type { Plan } from '../../plan/plan.ts';
import { ELAPSED } from '../../plan/time/calendars.ts';
import { compile, type CompiledPlan } from '../network/compile.ts';
import { Crossing, endOf } from '../network/crossing.ts';
import { snap } from '../network/time.ts';
import { timelineOf, Timelines } from '../network/timeline.ts';
import { openBounds, withBounds } from '../with-bounds.ts';

export interface Pin {
  moment: number;
  /** The giver's latest start and the taker's earliest, each in its own time. */
  latest: number;
  earliest: number;
}

/** The pins by arc. One counts only between crews, and between work that is still to be done. */
export function pinsOf(plan: Plan, compiled: CompiledPlan): Map<number, Pin> {
  const { from, to, gap, source, crew, duration, roles } = compiled;
  const timelines = new Timelines(plan);
  const elapsed = timelines.of(ELAPSED.id);
  const pins = new Map<number, Pin>();
  source.forEach((at, arc) => {
    const [i, j, link] = [from[arc], to[arc], plan.links[at]];
    if (link?.pinnedHandoff === undefined || crew[i] === crew[j]) return;
    if (roles?.[i] === 'finished' || roles?.[j] === 'finished') return;
    const moment = timelines.momentOf(link, 'pinnedHandoff') as number;
    const { timeline, offset, edge } = endOf(timelineOf(compiled, i), (link.type ?? 'FS')[0], duration[i]);
    const latest = snap(timeline.lastTimeBy(moment, edge) - offset);
    // The taker waits for the pin itself, which may lie well after the giver's last shift.
    const crossing = (compiled.asCompiled ?? compiled).crossings?.[arc];
    const fromPin = crossing && new Crossing(endOf(elapsed, 'S', 0), crossing.lag, crossing.head);
    const earliest =
      fromPin?.forward(elapsed.timeAt(moment)) ?? snap(timeline.timeAt(moment) - offset + gap[arc]);
    pins.set(arc, { moment, latest, earliest });
  });
  return pins;
}

/** `plan` has only links between tasks. */
export function withPins(plan: Plan): Plan {
  if (plan.links.every(({ pinnedHandoff }) => pinnedHandoff === undefined)) return plan;
  const compiled = compile(plan);
  const [release, due] = openBounds(plan);
  for (const [arc, { latest, earliest }] of pinsOf(plan, compiled)) {
    const [i, j] = [compiled.from[arc], compiled.to[arc]];
    due[i] = Math.min(due[i], timelineOf(compiled, i).finishAt(snap(latest + compiled.duration[i])));
    release[j] = Math.max(release[j], timelineOf(compiled, j).startAt(earliest));
  }
  return withBounds(plan, release, due);
}
