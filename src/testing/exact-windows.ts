// The best windows on several calendars, as an integer program for HiGHS. It uses nothing from the engine.
// It takes the plans of `sitePlan` that have calendars and nothing else. All their times are whole hours, so within an
// hour each link's demand is a straight line, and a binary variable picks the stretch in which a window closes.
import { holdersOf, maximise } from './highs.ts';
import { wallClock } from './wall-clock.ts';

const term = (coefficient, name) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;

/** The weighted total in `max`, and otherwise the largest equal share. `deadline` is a wall time. */
export function exactOptimum(plan, deadline, mode) {
  const { tasks, links, holds, earliestStarts } = wallClock(plan);
  const earliest = earliestStarts();
  /** Each task counts its own working minutes from its earliest start. */
  const startAt = ({ hours, at }, minutes) => hours.startOf(hours.count(earliest[at]) + minutes);
  const room = ({ hours, at, work }) => hours.count(deadline) - work - hours.count(earliest[at]);

  function demand(link, minutes) {
    const [[tail], [head]] = [link.tails, link.heads];
    let [low, high] = [0, room(head) + 600];
    while (low < high) {
      const middle = (low + high) >> 1;
      const starts = { [tail.at]: startAt(tail, minutes), [head.at]: startAt(head, middle) };
      if (holds(link, tail, head, starts)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  const [rows, bounds, binaries] = [[], [], []];
  for (const task of tasks) {
    const { at, work } = task;
    const outgoing = links.filter(({ tails }) => tails[0] === task);
    // The first stretch is the earliest start alone, which asks nothing.
    const stretches = [{ from: 0, length: 0, lines: outgoing.map(() => ({ base: 0, slope: 0 })) }];
    for (let hour = 0; hour < room(task) / 60; hour++) {
      const lines = outgoing.map((link) => {
        const [early, late] = [20, 40].map((minute) => demand(link, 60 * hour + minute));
        return { base: (2 * early - late) / 60, slope: (late - early) / 20 };
      });
      const last = stretches.at(-1);
      const goesOn = last.lines.every(
        ({ base, slope }, k) => slope === lines[k].slope && base + slope * last.length === lines[k].base,
      );
      if (goesOn) last.length++;
      else stretches.push({ from: hour, length: 1, lines });
    }
    const sum = (lineOf) =>
      stretches
        .map(
          (stretch, k) =>
            `${term(-lineOf(stretch).base, `z${at}_${k}`)} ${term(-lineOf(stretch).slope, `f${at}_${k}`)}`,
        )
        .join(' ');
    stretches.forEach(({ length }, k) => {
      binaries.push(`z${at}_${k}`);
      rows.push(`f${at}_${k} ${term(-length, `z${at}_${k}`)} <= 0`);
    });
    rows.push(`${stretches.map((_, k) => `z${at}_${k}`).join(' + ')} = 1`);
    rows.push(`n${at} ${sum(({ from }) => ({ base: from, slope: 1 }))} = 0`);
    outgoing.forEach(({ heads }, k) => rows.push(`m${heads[0].at} ${sum(({ lines }) => lines[k])} >= 0`));
    rows.push(`n${at} - m${at} ${work > 0 ? '>=' : '='} 0`);
    bounds.push(`n${at} <= ${room(task) / 60}`);
  }

  const widths = (places, weightOf = () => 1) =>
    places.map((at) => `${term(weightOf(at), `n${at}`)} ${term(-weightOf(at), `m${at}`)}`).join(' ');
  if (mode !== 'max')
    for (const holder of holdersOf(plan, mode))
      rows.push(`${widths(holder.tasks)} ${term(-holder.size, 'level')} >= 0`);
  const objective = mode === 'max' ? widths([...tasks.keys()], (at) => tasks[at].weight ?? 1) : 'level';
  return maximise(objective, { rows, bounds: [...bounds, 'Binary', ...binaries] }, { mip_rel_gap: 1e-6 })
    .value;
}

/** The same measure of a schedule. */
export function reached(plan, { mode, tasks }) {
  const widthOf = (at) => tasks[at].width ?? tasks[at].window[1] - tasks[at].window[0];
  if (mode === 'max')
    return plan.tasks.reduce((total, { weight = 1 }, at) => total + weight * widthOf(at), 0);
  return Math.min(
    ...holdersOf(plan, mode).map(
      (holder) => holder.tasks.reduce((total, at) => total + widthOf(at), 0) / holder.size,
    ),
  );
}
