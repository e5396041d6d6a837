import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ALL_MODES, MODES } from '../plan/modes.ts';
import { parsePlan } from '../plan/parse.ts';
import { iso, wall } from '../testing/calendars.ts';
import { forAll, sitePlans } from '../testing/random-plans.ts';
import { brokenOnWallClock, wallClock } from '../testing/wall-clock.ts';
import { checkSchedule } from './check.ts';
import { windowExplainer } from './explain/why.ts';
import { fixedSchedule } from './fixed-schedule.ts';
import { NoScheduleError } from './network/faults.ts';
import { solve } from './solve.ts';

const settings = fc.record({ mode: fc.constantFrom(...ALL_MODES, ...MODES), leximin: fc.boolean() });
const solved = (plan, options = {}) => solve(plan, { deadline: plan.deadline ?? '+30%', ...options });

/** Maximum lags may leave no schedule, and then stepping through the minutes finds none either. */
async function solvedIfPossible(plan, options = {}) {
  return solved(plan, options).catch((error) => {
    if (!(error instanceof NoScheduleError)) throw error;
    expect(wallClock(plan).earliestStarts({ days: 60 })).toBeUndefined();
  });
}

describe('random plans with calendars, progress, groups and constraints', () => {
  it('are valid plans', () =>
    forAll(sitePlans({ maxLags: true, capacities: true }), 20, (plan) =>
      expect(parsePlan(plan)).toEqual(plan),
    ));

  it('have no choice of dates that breaks anything', () =>
    forAll(fc.tuple(sitePlans(), settings), 100, async ([plan, options]) => {
      expect(brokenOnWallClock(plan, await solved(plan, options))).toEqual([]);
    }));

  it('keep maximum lags too', () =>
    forAll(fc.tuple(sitePlans({ maxLags: true, groups: false }), settings), 50, async ([plan, options]) => {
      const schedule = await solvedIfPossible(plan, options);
      if (schedule) expect(brokenOnWallClock(plan, schedule)).toEqual([]);
    }));

  it('start as early as stepping through the minutes does, and are never later than that when late', () =>
    forAll(sitePlans({ groups: false, maxLags: true }), 80, async (plan) => {
      const schedule = await solvedIfPossible(plan, { mode: 'etf' });
      if (!schedule) return;
      const { tasks, earliestStarts } = wallClock(plan);
      const starts = earliestStarts();
      for (const { at, hours, isStarted, kind, asLateAsPossible, end, due } of tasks) {
        if (isStarted || kind === 'level-of-effort') continue;
        const { earliest, window } = schedule.tasks[at].dates;
        const delay = (date) => hours.count(wall(date)) - hours.count(starts[at]);
        if (!asLateAsPossible) expect(delay(earliest)).toBe(0);
        if (end('F', starts[at]) > Math.min(due, wall(schedule.dates.deadline)))
          expect(delay(window[1])).toBe(0);
      }
    }));

  it('give fixed starts that break nothing', () =>
    forAll(
      fc.tuple(
        sitePlans({ calendars: true, progress: false, late: false }),
        fc.constantFrom('earliest', 'latest', 'random'),
      ),
      40,
      async ([plan, pick]) => {
        const { isSeveral, broken } = wallClock(plan);
        if (!isSeveral) return;
        const { dates, overruledLinks } = await solved(plan, { mode: 'etf' });
        const starts = fixedSchedule(plan, { pick, deadline: '+30%' }).map(({ date }) => wall(date));
        expect(broken(starts, wall(dates.deadline), { tasks: [], links: overruledLinks ?? [] })).toEqual([]);
      },
    ));

  it('have an explanation for every window', () =>
    forAll(
      fc.tuple(sitePlans({ constraints: false }), fc.constantFrom('max', 'etf')),
      40,
      async ([plan, mode]) => {
        const schedule = await solved(plan, { mode });
        const explain = windowExplainer(plan, schedule);
        for (const { id, duration, state, float = 0 } of schedule.tasks) {
          if (duration === 0 || state) continue;
          const { limit, heldBy, setting } = explain(id);
          if (setting)
            expect(plan[setting] ?? plan.tasks.find((task) => task.id === id).enough).toBeDefined();
          else if (!heldBy) expect(limit.tasks).toContain(id);
          if (float < 0) expect(limit.isLate).toBe(true);
          if (mode === 'max') expect(heldBy).toBeUndefined();
        }
      },
    ));

  it('have no window that can close a minute later alone, and the checker agrees', () =>
    forAll(
      fc.tuple(sitePlans({ groups: false, constraints: false, late: false, rounding: false }), settings),
      60,
      async ([plan, { mode, leximin }]) => {
        const schedule = await solved(plan, { mode, leximin: leximin || mode !== 'max' });
        const { tasks, links, isSeveral } = wallClock(plan);
        for (const { at, hours, work, isStarted } of tasks) {
          // A finish may count as late as its calendar's next shift, which the engine uses only where it must.
          const holdsFinish = links.some(({ type, tails }) => type[1] === 'F' && tails[0]?.at === at);
          if (work === 0 || isStarted || holdsFinish || !isSeveral) continue;
          const wider = structuredClone(schedule);
          const { window } = wider.tasks[at].dates;
          // Rounding inwards can leave a minute at each of the two windows that meet.
          window[1] = iso(hours.startOf(hours.count(wall(window[1])) + 2));
          const isBroken = brokenOnWallClock(plan, wider, 0).length > 0;
          expect(checkSchedule(plan, wider).length > 0).toBe(isBroken);
          if (schedule.tasks.every((task) => Number.isInteger(task.window[0] * 60)))
            expect(isBroken).toBe(true);
        }
      },
    ));
});
