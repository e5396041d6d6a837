import { expect, test } from 'vitest';
import { capacityPlans, hasSchedule, overloadAt, worstChoices } from '../../testing/capacity-plans.ts';
import { drawer } from '../../testing/make-plan.ts';
import { forAll } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { checkSchedule } from '../check.ts';
import { compare } from '../compare/compare.ts';
import { checkMerged } from '../decoupling/check-merged.ts';
import { crewPlans } from '../decoupling/crew-plans.ts';
import { decouple } from '../decoupling/decouple.ts';
import { handoffDescriber } from '../decoupling/handoffs.ts';
import { METHODS } from '../decoupling/procedure.ts';
import { MODES } from '../../plan/modes.ts';
import { fixedSchedule } from '../fixed-schedule.ts';
import { NoScheduleError } from '../network/faults.ts';
import { describeLoss } from '../run/live-plan.ts';
import { publish } from '../run/publishing.ts';
import { replan } from '../run/replan.ts';
import { searchedPlan, solve } from '../solve.ts';
import { worstCaseLoads } from './loads.ts';

/** Undefined for a plan with no schedule. The engine is believed on that only if an exhaustive search agrees. */
const solveIfPossible = (plan, options) =>
  solve(plan, options).catch((error) => {
    if (!(error instanceof NoScheduleError) || hasSchedule(plan)) throw error;
  });

/** Runs the property on the plans that have a schedule, each searched and given a margin. */
async function forFeasible(most, runs, property) {
  let count = 0;
  await forAll(capacityPlans(most), runs, async (drawn) => {
    const schedule = await solveIfPossible(drawn, { deadline: '+30%', effort: 0.05 });
    if (!schedule) return;
    count++;
    await property(await searchedPlan({ ...drawn, deadline: schedule.deadline }, { effort: 0.05 }), count);
  });
  expect(count).toBeGreaterThan(runs / 3);
}

function expectNoOverload(plan, schedule, from = 0) {
  for (const starts of worstChoices(schedule)) expect(overloadAt(plan, starts, from)).toBeUndefined();
}

test('no choice of starts overloads anything, in any mode', () =>
  forFeasible(14, 20, async (plan) => {
    for (const mode of MODES)
      for (const leximin of [false, true]) expectNoOverload(plan, await solve(plan, { mode, leximin }));
    const starts = fixedSchedule(plan, { pick: 'random' }).map(({ start }) => start);
    expect(overloadAt(plan, starts)).toBeUndefined();
  }));

test('as ordinary links, the added links give the same windows and leave nothing to add', () =>
  forFeasible(14, 40, async (plan) => {
    const { addedLinks, tasks, flexibility } = await solve(plan);
    const pinned = { ...plan, links: [...plan.links, ...addedLinks.map(({ from, to }) => ({ from, to }))] };
    expect((await solve(pinned, { ignoreCapacity: true })).tasks).toEqual(tasks);
    expect(await solve(pinned, { effort: 0 })).toMatchObject({ addedLinks: [], flexibility });
  }));

test('after any edit, the stored order is repaired whenever the plan still has a schedule', () =>
  forFeasible(14, 50, async (plan, seed) => {
    const draw = drawer(seed);
    const any = () => plan.tasks[draw(0, plan.tasks.length - 1)];
    const edits = [
      { tasks: [...plan.tasks, { ...any(), id: 'new' }] },
      { tasks: plan.tasks.map((task) => (draw(0, 3) ? task : { ...task, duration: draw(0, 6) })) },
      { tasks: plan.tasks.map((task) => ({ ...task, crew: any().crew, demands: any().demands })) },
      {
        links: [
          ...plan.links,
          ...(plan.capacityOrder?.links.slice(0, 2).map(({ from, to }) => ({ from: to, to: from })) ?? []),
        ],
      },
      { crews: plan.crews.map((crew) => ({ ...crew, capacity: 1 })) },
      {
        capacityOrder: plan.capacityOrder && {
          ...plan.capacityOrder,
          links: plan.capacityOrder.links.slice(1),
        },
      },
    ];
    for (const edit of edits) {
      const edited = { ...plan, ...edit };
      const schedule = await solveIfPossible(edited, { deadline: '+20%', effort: 0 });
      if (schedule) expectNoOverload(edited, schedule);
    }
  }));

test('crews that each solve their own plan overload nothing that they share', () =>
  forFeasible(12, 40, async (plan, count) => {
    const decoupling = await decouple(plan, { method: METHODS[count % METHODS.length] });
    const parts = [];
    for (const [at, part] of crewPlans(plan, decoupling).entries())
      parts.push({ name: `part ${at}`, schedule: await solve(part.plan, { mode: at % 2 ? 'etf' : 'max' }) });
    const windows = new Map(parts.flatMap(({ schedule }) => schedule.tasks.map((task) => [task.id, task])));
    expectNoOverload(plan, { tasks: plan.tasks.map(({ id }) => windows.get(id)) });
    expect(checkMerged(plan, parts)).toEqual([]);
  }));

test('a run keeps the published windows, and overloads nothing whatever has happened', () =>
  forFeasible(12, 60, async (plan, seed) => {
    const draw = drawer(seed);
    const schedule = await solve(plan, { mode: 'etf', leximin: true });
    const published = publish(seed % 2 ? plan : { ...plan, capacityOrder: undefined }, schedule);
    const now = (schedule.deadline * draw(1, 6)) / 10;
    const upToNow = (task, start, duration) =>
      start > now
        ? task
        : { ...task, actualStart: start, ...(start + duration <= now && { actualFinish: start + duration }) };

    const onTime = published.tasks.map((task) => upToNow(task, task.published[draw(0, 1)], task.duration));
    expect(await replan({ ...published, tasks: onTime, now })).toMatchObject({ mustTell: [], lost: [] });

    const tasks = published.tasks.map((task) =>
      upToNow(task, (task.published[0] * draw(6, 14)) / 10, (task.duration * draw(5, 20)) / 10),
    );
    const after = await replan({ ...published, tasks, now });
    const lasting = tasks.map((task, at) => ({ ...task, duration: after.schedule.tasks[at].duration }));
    for (const starts of worstChoices(after.schedule)) {
      for (const time of starts.filter((_, at) => tasks[at].actualStart === undefined)) {
        const busy = (at) => starts[at] <= time + 1e-6;
        const together = overloadAt(
          { ...plan, tasks: lasting },
          starts.map((start, at) => (busy(at) ? start : NaN)),
          time,
        );
        expect(together?.filter((at) => tasks[at].actualStart === undefined) ?? []).toEqual([]);
      }
    }
  }));

const crane = (fields = {}) =>
  smallPlan(
    {
      a: { duration: 4, crew: 'Fitters', demands: { Crane: 1 } },
      b: { duration: 3, crew: 'Painters', demands: { Crane: 1 }, release: 3 },
    },
    [],
    { resources: [{ id: 'Crane', capacity: 1 }], deadline: 10, ...fields },
  );

test('a shared crane becomes a hand-off that says so', async () => {
  const { handoffs } = await decouple(crane());
  expect(handoffs.map(handoffDescriber(crane()))).toEqual([
    expect.stringMatching(
      /^Fitters finishes a by (\d+); Painters may start b from \1, as they share Crane\.$/,
    ),
  ]);
});

test('an overrun on the crane delays the next user, and a lost deadline names the crane', async () => {
  const plan = publish(crane(), await solve(crane()));
  const tasks = [{ ...plan.tasks[0], actualStart: 0 }, plan.tasks[1]];
  const { schedule, lost, mustTell } = await replan({ ...plan, tasks, now: 8 });
  expect(schedule.tasks[1].window).toEqual([8, 8]);
  expect(mustTell.map(({ task }) => task)).toEqual(['b']);
  expect(lost).toMatchObject([{ kind: 'deadline', needs: 11 }]);
  const started = [{ ...plan.tasks[0], actualStart: 4 }, plan.tasks[1]];
  expect(describeLoss(plan, (await replan({ ...plan, tasks: started, now: 4 })).lost[0])).toBe(
    'a → b now ends at 11, which is 1 after the deadline of 10. a → b was added for the capacity of Crane.',
  );
});

test('Compare counts the added links in its totals, odds and measures', async () => {
  const { modes, metrics } = await compare(crane({ deadline: 7 }), { delays: { chance: 0.5 } });
  expect(modes.map(({ flexibility }) => flexibility)).toEqual([0, 0, 0, 0]);
  // With no time to spare, an overrun of either task makes the plan late.
  expect(modes[0].odds.deadline).toBeCloseTo(0.25, 1);
  expect(metrics).toMatchObject({ potentialFlexibility: 0, unorderedPairs: 0 });
});

test('the checker and the loads see an overload that only some choices bring', () => {
  const windows = (last) => ({
    deadline: 10,
    tasks: [
      { id: 'a', duration: 4, window: [0, last] },
      { id: 'b', duration: 3, window: [5, 7] },
    ],
  });
  expect(checkSchedule(crane(), windows(1))).toEqual([]);
  expect(checkSchedule(crane(), windows(1.5))).toEqual([
    { message: 'Crane has a capacity of 1, but a and b can need 2 at 5.', tasks: ['a', 'b'] },
  ]);
  expect(checkSchedule(crane({ ignoreCapacity: true }), windows(1.5))).toEqual([]);
  const steps = (last) =>
    worstCaseLoads(crane(), windows(last))[0].steps.map(({ time, load }) => `${load} from ${time}`);
  expect(steps(1)).toEqual(['1 from 0', '0 from 10']);
  expect(steps(1.5)).toEqual(['1 from 0', '2 from 5', '1 from 5.5', '0 from 10']);
});

test('a pinned hand-off turns the order round if it must, and is blamed if no order helps', async () => {
  const pinnedAt = (pinnedHandoff) => {
    const plan = crane({ deadline: 20, links: [] });
    const tasks = [...plan.tasks, { id: 'c', duration: 1, crew: 'Fitters' }];
    return { ...plan, tasks, links: [{ from: 'b', to: 'c', pinnedHandoff }] };
  };
  const { schedule } = await decouple(pinnedAt(6));
  expect(schedule.addedLinks).toEqual([{ from: 'b', to: 'a', resource: 'Crane' }]);
  expectNoOverload(pinnedAt(6), schedule);
  const tight = pinnedAt(6);
  tight.tasks[0] = { ...tight.tasks[0], due: 8 };
  await expect(decouple(tight)).rejects.toThrow(/^The pinned hand-offs cannot be met. Proved impossible/);
});
