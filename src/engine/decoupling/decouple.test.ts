import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkMerged,
  chooseStart,
  crewPlans,
  decouple,
  fixedSchedule,
  MODES,
  parsePlan,
  parseSchedule,
  solve,
} from '../../index.ts';
import { updateLinks, updateTask } from '../../plan/edits.ts';
import { fingerprint } from '../../plan/fingerprint.ts';
import { capacityPlans } from '../../testing/capacity-plans.ts';
import { objectiveOf, startRange, strictOptimum } from '../../testing/highs.ts';
import { drawer, shuffled } from '../../testing/make-plan.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { brokenRules } from '../../testing/rules.ts';
import { handoffDescriber } from './handoffs.ts';
import { METHODS } from './procedure.ts';

const updateLink = (plan, at, change) => updateLinks(plan, new Set([at]), change);

/** The crews' plans as they would come back from their files. */
async function partsOf(plan, options) {
  return crewPlans(plan, await decouple(plan, options)).map((part) =>
    parsePlan(JSON.parse(JSON.stringify(part.plan))),
  );
}

const CHOICES = [
  ...MODES.map((mode) => ({ mode })),
  { mode: 'etf', leximin: true },
  ...METHODS.slice(1).map((method) => ({ method })),
];

test.each(CHOICES)('with %o, whatever the crews choose alone merges into a valid schedule', (options) =>
  forAll(plans({ most: 25 }), 30, async (plan) => {
    const parts = await partsOf(plan, options);
    const draw = drawer(plan.links.length + 1);
    for (let trial = 0; trial < 12; trial++) {
      const chosen = parts.flatMap((part) =>
        fixedSchedule(part, { pick: ['earliest', 'latest', 'random'][draw(0, 2)], seed: trial }),
      );
      const starts = plan.tasks.map(({ id }) => chosen.find((task) => task.id === id).start);
      expect(brokenRules(plan, starts)).toEqual([]);
    }
  }),
);

test("a crew's plan carries the decoupling's mode, and gives the same windows after any journey", () =>
  forAll(
    fc.oneof(plans({ most: 12 }), capacityPlans(8, { tangled: false, dated: false })),
    120,
    async (drawn) => {
      const draw = drawer(JSON.stringify(drawn).length);
      const pick = (choices) => choices[draw(0, choices.length - 1)];
      const named = { mode: pick(MODES), leximin: pick([false, true]) };
      const options = {
        ...pick([{}, named, named]),
        method: pick(METHODS),
        solver: pick(['auto', 'glpk']),
        deadline: drawn.deadline ?? '+30%',
        effort: 0.02,
      };
      // A hand-off can always be pinned where it already is.
      const own = (await decouple(drawn, options)).handoffs.find(
        ({ isMaximum, added }) => !isMaximum && !added,
      );
      const plan =
        own && pick([false, true]) ? updateLink(drawn, own.link, { pinnedHandoff: own.giver.time }) : drawn;

      const parts = [];
      for (const part of crewPlans(plan, await decouple(plan, options))) {
        const sheet = await solve(part.plan);
        expect(sheet).toMatchObject(
          options.mode ? named : (plan.settings ?? { mode: 'max', leximin: false }),
        );
        // The editor opens the file or link, and solves it without a search for an order.
        expect(await solve(parsePlan(JSON.parse(JSON.stringify(part.plan))), { effort: 0 })).toEqual(sheet);
        expect(sheet.addedLinks).toBeUndefined();
        parts.push({ name: part.plan.name, schedule: sheet });
      }
      expect(checkMerged(plan, parts, { deadline: parts[0].schedule.deadline })).toEqual([]);
    },
  ));

test("Proposition 6: the crews' own optima sum to the whole plan's", async () => {
  const sumOf = async (plan) => {
    const parts = await partsOf(plan, { mode: 'max' });
    const optima = await Promise.all(parts.map(async (part) => objectiveOf(part, await solve(part))));
    return optima.reduce((sum, optimum) => sum + optimum);
  };
  expect(await sumOf(nedtrain())).toBe(155);
  await forAll(plans({ most: 30 }), 50, async (plan) =>
    expect(await sumOf(plan)).toBeCloseTo(strictOptimum(plan, 'max').value, 5),
  );
});

test("every bound that is added binds: without it, HiGHS finds a wider range in the crew's plan", () =>
  forAll(plans({ most: 12 }), 30, async (plan) => {
    for (const part of await partsOf(plan)) {
      // In a loop with no spare time, two bounds can each imply the other, and both are kept.
      if (part.links.some((link) => link.type)) continue;
      part.tasks.forEach((task, at) => {
        const original = plan.tasks.find(({ id }) => id === task.id);
        const width = (each) => startRange(each, at).reduce((est, lst) => lst - est);
        for (const key of ['release', 'due'].filter((each) => task[each] !== original[each])) {
          expect(width(updateTask(part, task.id, { [key]: original[key] }))).toBeGreaterThan(
            width(part) + 1e-6,
          );
        }
      });
    }
  }));

test('a hand-off reads as two promises, and a pin moves it at a cost', async () => {
  const plan = nedtrain();
  const describe = handoffDescriber(plan);
  expect(describe((await decouple(plan)).handoffs[0])).toBe(
    'Crew 2 finishes Task 1 by 20; Crew 1 may start Task 2 from 20.',
  );
  const pinned = await decouple(updateLink(plan, 0, { pinnedHandoff: 30 }));
  expect(describe(pinned.handoffs[0])).toBe('Crew 2 finishes Task 1 by 30; Crew 1 may start Task 2 from 30.');
  const bounded = updateTask(updateTask(plan, 't1', { due: 30 }), 't2', { release: 30 });
  expect([pinned.schedule.flexibility, pinned.optimalFlexibility]).toEqual([
    strictOptimum(bounded, 'max').value,
    155,
  ]);
  await expect(decouple(updateLink(plan, 0, { pinnedHandoff: 41 }))).rejects.toThrow(
    'The pinned hand-offs cannot be met.',
  );
});

test('a start can be chosen anywhere that is allowed, and pushes the other chosen starts along', () =>
  forAll(plans({ most: 10 }), 30, async (start) => {
    const draw = drawer(start.links.length + 1);
    let plan = start;
    for (let count = 0; count < 6; count++) {
      const at = draw(0, plan.tasks.length - 1);
      const wish = (plan.deadline * draw(-1, 11)) / 10;
      plan = chooseStart(plan, plan.tasks[at].id, wish);
      const [least, most] = startRange(start, at);
      const { tasks } = await solve(parsePlan(plan), { mode: 'etf' });
      expect(tasks[at].window).toEqual(
        new Array(2).fill(expect.closeTo(Math.max(least, Math.min(most, wish)), 6)),
      );
    }
  }));

test('the verdict names a broken link, a missing task, and another version', async () => {
  const plan = nedtrain();
  const parts = await Promise.all(
    (await partsOf(plan)).map(async (part) => ({
      name: part.crews[0].name,
      schedule: parseSchedule(await solve(part)),
    })),
  );
  const verdict = (against, given = parts) => checkMerged(against, given).map(({ message }) => message);
  expect(verdict(plan)).toEqual([]);
  expect(verdict(updateTask(shuffled(plan), 't1', { name: 'Renamed', position: { x: 1, y: 1 } }))).toEqual(
    [],
  );
  expect(verdict(plan, parts.slice(1))).toContain('Task 2 has no window.');
  expect(verdict({ ...plan, deadline: 101 })).toContain('Crew 1 was made for another version of the plan.');
  parts[1].schedule.tasks[0].window = [3, 3];
  expect(verdict(plan)).toContain('The link Task 1 → Task 2 can be broken by 3.');
});

test("a plan's fingerprint stays what crews' stored files hold", () => {
  expect(fingerprint(nedtrain())).toMatchInlineSnapshot(`"0f780ed263c0b88d"`);
});

test.each([
  [nedtrain(), 'this is a plan, not a schedule'],
  [{ version: 2 }, 'saved by a newer Leeway'],
  [{ tasks: [{ id: 'a', window: [1, '2'] }] }, 'tasks[0].window[1] (task "a"): must be a number'],
])('refuses bad schedule %#', (input, message) => {
  expect(() => parseSchedule(input)).toThrow(message);
});
