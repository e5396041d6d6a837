import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALL_MODES } from '../plan/modes.ts';
import { forAll, sitePlans } from '../testing/random-plans.ts';
import { smallPlan } from '../testing/small-plan.ts';
import { brokenOnWallClock } from '../testing/wall-clock.ts';
import { draftFrom } from './draft.ts';
import { windowExplainer } from './explain/why.ts';
import { NoScheduleError } from './network/faults.ts';
import { solveWithWindows } from './solve.ts';

const withTask = (plan, at, change) => ({
  ...plan,
  tasks: plan.tasks.with(at, { ...plan.tasks[at], ...change }),
});
const windowsOf = (schedule) => schedule.tasks.map(({ window }) => window);
const three = (fields) => ({
  a: { duration: 2, ...fields },
  b: { duration: 2, ...fields },
  c: { duration: 2 },
});

test('a longer task moves its successors, and the end of the chain gives up the time', async () => {
  const plan = smallPlan(three(), ['a b', 'b c'], { deadline: 12 });
  const last = await solveWithWindows(plan, { mode: 'etf' });
  expect(windowsOf(draftFrom(last, withTask(plan, 0, { duration: 3 })))).toEqual([
    [0, 2],
    [5, 7],
    [9, 10],
  ]);
});

test('there is no draft for another deadline, a late plan or an order that overloads a crew', async () => {
  const free = smallPlan(three({ crew: 'x' }), [], { deadline: 12 });
  const plan = { ...free, version: 2, allowLate: true, crews: [{ id: 'x', capacity: 1 }] };
  const last = await solveWithWindows(plan, { mode: 'etf' });
  expect(draftFrom(last, withTask(plan, 0, { duration: 3 })).addedLinks).toEqual(last.schedule.addedLinks);
  expect(draftFrom(last, { ...plan, deadline: 13 })).toBeUndefined();
  expect(draftFrom(last, withTask(plan, 0, { duration: 11 }))).toBeUndefined();
  expect(draftFrom(last, withTask(plan, 2, { crew: 'x' }))).toBeUndefined();
});

const EDITS = [
  (plan, at) => withTask(plan, at, { duration: plan.tasks[at].duration * 2 }),
  (plan, at) => withTask(plan, at, { crew: plan.crews[at % plan.crews.length].id }),
  (plan, at) => ({ ...plan, links: plan.links.toSpliced(at, 1) }),
  (plan) => ({ ...plan, tasks: [{ id: 'new', duration: 1 }, ...plan.tasks] }),
  (plan, at) => ({
    ...plan,
    tasks: plan.tasks.toSpliced(at, 1),
    links: plan.links.filter(({ from, to }) => ![from, to].includes(plan.tasks[at].id)),
  }),
];

test('a draft is safe after any edit, in every mode, and can be explained', async () => {
  const cases = fc.record({
    plan: fc.oneof(sitePlans(), sitePlans({ capacities: true })),
    mode: fc.constantFrom(...ALL_MODES),
    edit: fc.constantFrom(...EDITS),
    at: fc.nat(),
  });
  let drafts = 0;
  await forAll(cases, 50, async ({ plan, mode, edit, at }) => {
    const last = await solveWithWindows(plan, { mode, effort: 0, isDraft: true }).catch((error) => {
      if (!(error instanceof NoScheduleError)) throw error;
    });
    const edited = edit(plan, at % plan.tasks.length);
    const draft = last && draftFrom(last, edited);
    if (!draft) return;
    drafts++;
    expect(brokenOnWallClock(edited, draft)).toEqual([]);
    edited.tasks.map(({ id }) => id).forEach(windowExplainer(edited, draft));
  });
  expect(drafts).toBeGreaterThan(20);
});
