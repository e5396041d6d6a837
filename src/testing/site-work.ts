// What crews do with the plans of `sitePlan`: each solves its own part, or they all work on for a while.
import { crewPlans } from '../engine/decoupling/crew-plans.ts';
import { parseSchedule } from '../engine/decoupling/parse-schedule.ts';
import { withDeadlineOf } from '../engine/read-schedule.ts';
import { solve } from '../engine/solve.ts';
import { ALL_MODES } from '../plan/modes.ts';
import { parsePlan } from '../plan/parse.ts';
import { withMoments } from '../plan/time/moments.ts';
import { iso, wall } from './calendars.ts';
import { drawer } from './make-plan.ts';
import { forAll, SITE_CALENDARS, sitePlans } from './random-plans.ts';
import { smallPlan } from './small-plan.ts';
import { wallClock } from './wall-clock.ts';

/** Safest comes up half as often as the others, as it takes far longer. */
const drawMode = (draw) => ALL_MODES[draw(0, 8) % ALL_MODES.length];

/** As it would come back from a file. */
export const reopened = (plan) => parsePlan(JSON.parse(JSON.stringify(plan)));

/** Each crew's plan and schedule. `choose` may settle some starts first. */
export async function crewSchedules(plan, decoupling, draw, choose = (part) => part) {
  const parts = [];
  for (const { plan: part } of crewPlans(plan, decoupling)) {
    const solved = await solve(choose(reopened(part)), {
      mode: drawMode(draw),
      leximin: draw(0, 1) === 1,
    });
    parts.push({ name: part.name, solved, schedule: parseSchedule(JSON.parse(JSON.stringify(solved))) });
  }
  return parts;
}

/** The crews' windows as one schedule. A task that finished out of order waits as long as its predecessors need. */
export function merged(plan, whole, parts) {
  const tasks = plan.tasks.map(({ id }) =>
    structuredClone(parts.flatMap(({ solved }) => solved.tasks).find((task) => task.id === id)),
  );
  const clock = wallClock(plan);
  const lasts = tasks.map(({ state, dates }) =>
    !state ? wall(dates.window[1]) : dates.resume ? wall(dates.resume) : clock.now,
  );
  for (const head of clock.tasks.filter(({ actual }) => actual.F !== undefined)) {
    const isMet = (link) =>
      link.tails[link.type[0] === 'S' ? 'some' : 'every']((tail) => clock.holds(link, tail, head, lasts));
    const into = clock.links.filter(
      ({ type, tails, heads }) =>
        tails.length > 0 && heads.includes(head) && (type[1] === 'S' || heads.length === 1),
    );
    for (lasts[head.at] = clock.now; !into.every(isMet);) lasts[head.at]++;
    tasks[head.at].dates.resume = iso(lasts[head.at]);
  }
  return { ...whole, tasks };
}

/**
 * Records the work up to some hours later. Each task starts somewhere in its window of the schedule, and takes the
 * minutes that `lengthOf` makes of its planned ones.
 */
export function workedOn(plan, schedule, hours, draw, lengthOf = (minutes) => minutes) {
  const clock = wallClock(plan);
  const now = clock.office.startOf(clock.office.count(clock.now) + 60 * hours);
  const tasks = clock.tasks.map(({ at, hours: own, work, actual, isStarted, kind }) => {
    const [task, { dates }] = [plan.tasks[at], schedule.tasks[at]];
    if (kind === 'level-of-effort' || actual.F !== undefined) return task;
    const [first, last] = (isStarted ? [dates.resume, dates.resume] : dates.window).map(wall);
    const start =
      first === last
        ? first
        : own.startOf(
            [own.count(first), own.count(last), draw(own.count(first), own.count(last))][draw(0, 2)],
          );
    if (start >= now) return isStarted ? { ...task, remaining: work / 60 } : task;
    const length = lengthOf(work);
    const left = length - (own.count(now) - own.count(start));
    const actualFinish = left > 0 ? undefined : length > 0 ? own.finishOf(own.count(start) + length) : start;
    const recorded = withMoments(plan, task, { ...(!isStarted && { actualStart: start }), actualFinish });
    return { ...recorded, remaining: left > 0 ? left / 60 : undefined };
  });
  return reopened(withMoments(plan, { ...plan, tasks, progress: plan.progress ?? 'retained' }, { now }));
}

/** A small plan in hours from Monday 1 March 2027, with the site's calendars. */
export const smallSitePlan = (tasks, links = [], rest = {}) =>
  smallPlan(tasks, links, {
    version: 2,
    unit: 'hour',
    calendar: { start: '2027-03-01' },
    calendars: SITE_CALENDARS,
    ...rest,
  });

/** Runs a property on random plans, each with a deadline, and with its schedule and a seeded source of draws. */
export function forSolvedSites(switches, runs, property) {
  return forAll(sitePlans({ most: 7, ...switches }), runs, async (drawn) => {
    const draw = drawer(JSON.stringify(drawn).length);
    const options = { mode: drawMode(draw), leximin: draw(0, 1) === 1, effort: draw(0, 1) / 50 };
    const schedule = await solve(drawn, { ...options, deadline: drawn.deadline ?? '+30%' });
    await property({ plan: withDeadlineOf(drawn, schedule), schedule, options, draw });
  });
}
