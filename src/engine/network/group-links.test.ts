import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawer } from '../../testing/make-plan.ts';
import { forAll } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { solve } from '../solve.ts';
import { taskLinks } from './compile.ts';

const GROUPS = [{ id: 'A' }, { id: 'A1', group: 'A' }, { id: 'B' }, { id: 'B1', group: 'B' }, { id: 'C' }];

/** The tasks that an id stands for. The names above tell the nesting. */
const membersOf = ({ tasks }, id) => tasks.filter((task) => task.id === id || task.group?.startsWith(id));

/** Three tasks or more in each of A, B and C, with links that run from the earlier of those to the later. */
function groupedPlan(seed, types) {
  const draw = drawer(seed + 1);
  const pick = (list) => list[draw(0, list.length - 1)];
  const [tasks, links] = [{}, []];
  const ends = [['A', 'A1'], ['B', 'B1'], ['C']].map((groups) => {
    const ids = Array.from({ length: draw(3, 4) }, (_, at) => `${groups[0].toLowerCase()}${at}`);
    ids.forEach((id, at) => {
      tasks[id] = {
        duration: draw(0, 5),
        group: groups[at] ?? pick(groups),
        release: draw(0, 1) * draw(0, 6),
      };
      if (at > 0 && draw(0, 1))
        links.push([`${ids[draw(0, at - 1)]} ${id}`, { type: pick(['FS', 'FS', 'SS']), lag: draw(-2, 2) }]);
    });
    return [...groups, pick(ids)];
  });
  for (let count = draw(1, 4); count > 0; count--) {
    const from = draw(0, 1);
    links.push([
      `${pick(ends[from])} ${pick(ends[draw(from + 1, 2)])}`,
      { lag: draw(-2, 3), type: pick(types) },
    ]);
  }
  return smallPlan(tasks, links, { groups: GROUPS, deadline: 70 });
}

test('a link from a group’s finish to a group’s start gives what links between all their tasks give', () =>
  forAll(fc.nat(), 100, async (seed) => {
    const plan = groupedPlan(seed, ['FS']);
    const links = plan.links.flatMap((link) =>
      membersOf(plan, link.from).flatMap((from) =>
        membersOf(plan, link.to).map((to) => ({ ...link, from: from.id, to: to.id })),
      ),
    );
    const options = { mode: 'etf', leximin: true };
    const times = async (each) =>
      (await solve(each, options)).tasks.flatMap(({ earliest, latest, window }) => [
        earliest,
        latest,
        window[1] - window[0],
      ]);
    expect(await times(plan)).toEqual(
      (await times({ ...plan, links })).map((time) => expect.closeTo(time, 6)),
    );
  }));

test('any choice of starts keeps every type of link, where a group runs from its first start to its last finish', () =>
  forAll(fc.nat(), 150, async (seed) => {
    const plan = groupedPlan(seed, ['FS', 'SS', 'FF', 'SF']);
    const { tasks } = await solve(plan, { mode: 'etf', leximin: true });
    const windows = new Map(tasks.map(({ id, window }) => [id, window]));
    // The ends of a link share no task, so the worst case has one side all late and the other all early.
    const timeOf = (id, end, side) => {
      const times = membersOf(plan, id).map(
        (task) => windows.get(task.id)[side] + (end === 'F' ? task.duration : 0),
      );
      return end === 'F' ? Math.max(...times) : Math.min(...times);
    };
    for (const { from, to, type = 'FS', lag } of plan.links)
      expect(timeOf(to, type[1], 0) - timeOf(from, type[0], 1)).toBeGreaterThan(lag - 1e-6);
  }));

const grouped = (tasks, links) => smallPlan(tasks, links, { groups: GROUPS });
const inA = (duration, more) => ({ duration, group: 'A', ...more });

test('a link from a group’s start is bound to its first task, and one to its finish to its last', () => {
  const plan = grouped({ late: inA(9, { release: 2 }), early: inA(1), x: 1, y: 1 }, [
    ['A x', { type: 'SS' }],
    ['y A', { type: 'FF' }],
  ]);
  expect(taskLinks(plan)).toEqual({
    links: [
      { from: 'early', to: 'x', type: 'SS' },
      { from: 'y', to: 'late', type: 'FF' },
    ],
    origin: [0, 1],
  });
});

test('a group that is linked to a task of its own is a loop, named by the plan’s link', async () => {
  const plan = grouped({ a: inA(1), b: inA(1), x: 1 }, ['x A', 'A b']);
  await expect(solve(plan)).rejects.toMatchObject({ fault: { kind: 'loop', links: [1] } });
});

test('a chain inside a group is linked by its end alone', () => {
  const plan = grouped({ a: inA(1), b: inA(1), x: 1 }, ['a b', 'A x']);
  expect(taskLinks(plan).links.slice(1)).toEqual([{ from: 'b', to: 'x' }]);
});

const windowsById = ({ tasks }) => Object.fromEntries(tasks.map(({ id, window }) => [id, window]));

test('a link to a group’s finish goes to another task when the last cannot meet it', async () => {
  const tasks = {
    a: { duration: 5, group: 'G', due: 6 },
    b: { duration: 2, group: 'G' },
    x: { duration: 10 },
  };
  const plan = smallPlan(tasks, [['x G', { type: 'FF' }]], { groups: [{ id: 'G' }], deadline: 20 });
  const { a, b, x } = windowsById(await solve(plan));
  expect([a, b[1], b[0] - x[1]]).toEqual([[0, 1], 18, 8]);
  expect((await solve(plan, { allowLate: true })).late).toEqual([]);
  const fixed = { ...plan, version: 2, tasks: plan.tasks.with(0, { ...plan.tasks[0], mandatoryStart: 0 }) };
  expect((await solve(fixed)).overruledLinks).toBeUndefined();
});

test('a plan with links at groups has windows exactly when some tasks can stand for the groups', () =>
  forAll(fc.nat(), 60, async (seed) => {
    const draw = drawer(seed + 1);
    const drawn = groupedPlan(seed, ['SS', 'FF', 'SF']);
    const plan = {
      ...drawn,
      deadline: draw(12, 30),
      tasks: drawn.tasks.map((task) => ({ ...task, ...(draw(0, 2) === 0 && { due: draw(8, 25) }) })),
    };
    // Every link on its own may pick any task at such an end. At its other ends it holds for all.
    const choicesOf = (link) => {
      const ends = (id, isAny) => (isAny ? membersOf(plan, id).map((task) => [task]) : [membersOf(plan, id)]);
      return ends(link.from, link.type?.[0] === 'S').flatMap((tails) =>
        ends(link.to, link.type?.[1] === 'F').map((heads) =>
          tails.flatMap((from) => heads.map((to) => ({ ...link, from, to }))),
        ),
      );
    };
    function fits(links) {
      const start = new Map(plan.tasks.map((task) => [task, task.release ?? 0]));
      for (let round = 0; round < plan.tasks.length; round++)
        for (const { from, to, type = 'FS', lag = 0 } of links) {
          const gap = lag + (type[0] === 'F' ? from.duration : 0) - (type[1] === 'F' ? to.duration : 0);
          start.set(to, Math.max(start.get(to), start.get(from) + gap));
        }
      return plan.tasks.every(
        (task) => start.get(task) + task.duration <= Math.min(task.due ?? Infinity, plan.deadline),
      );
    }
    const canFit = (chosen, [next, ...rest]) =>
      fits(chosen) && (!next || choicesOf(next).some((links) => canFit([...chosen, ...links], rest)));
    const outcome = await solve(plan).then(
      () => 'windows',
      ({ name }) => name,
    );
    expect(outcome).toBe(canFit([], plan.links) ? 'windows' : 'NoScheduleError');
  }));

test('in a late plan, a link from a group’s start waits for the task that really starts first', async () => {
  const tasks = {
    gate: { duration: 1, group: 'F', release: 8 },
    a: { duration: 1, group: 'G' },
    b: { duration: 1, group: 'G', release: 2 },
    x: 6,
    long: 30,
  };
  const links = [
    ['F a', { type: 'SS' }],
    ['G x', { type: 'SS' }],
  ];
  const plan = smallPlan(tasks, links, { groups: [{ id: 'F' }, { id: 'G' }], deadline: 7, allowLate: true });
  expect(windowsById(await solve(plan)).x).toEqual([2, 2]);
});
