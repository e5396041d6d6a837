import { expect, onTestFinished, test, vi } from 'vitest';
import { publish } from '../../engine/run/publishing.ts';
import { replan } from '../../engine/run/replan.ts';
import { parsePlan } from '../../plan/parse.ts';
import { withReports } from '../../plan/reports.ts';
import { drawer, makeChain, makePlan } from '../../testing/make-plan.ts';
import { forAll, plans } from '../../testing/random-plans.ts';
import { forSolvedSites, reopened, smallSitePlan, workedOn } from '../../testing/site-work.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { editionOf } from '../publishing/edition.ts';
import { Refused } from '../refused.ts';
import { describeTask } from './describe.ts';
import { writeFeed } from './feed.ts';
import { judge } from './reports.ts';
import { Revision } from './revision.ts';

/** A published plan with no server or database around it. */
async function running(plan, options) {
  const stored = { revision: 1, baseSeq: 0, edition: JSON.stringify(await editionOf(plan, options)) };
  const revision = new Revision(stored, []);
  const { forecast, board } = revision;
  const [entries, standing] = [[], new Map()];
  function report(task, fields) {
    const id = String(entries.length);
    const accepted = judge(forecast, board.places.get(task), standing.get(task) ?? [], {
      id,
      task,
      ...fields,
    });
    standing.set(task, accepted.standing);
    entries.push(JSON.parse(JSON.stringify({ task, change: accepted.change })));
    return revision.apply(entries.at(-1));
  }
  const shown = (of = forecast) =>
    of.tasks.map(({ id }, at) => describeTask(of, at, standing.get(id), undefined));
  const risks = () => board.arcs.filter(({ key }) => forecast.states[key].cause);
  return { revision, entries, report, shown, risks, reloaded: () => new Revision(stored, entries) };
}

const SITES = { capacities: true, groups: true, constraints: true, rounding: true };

test('the windows that the editor publishes pass, at first and after overruns, and none is at risk', () =>
  forSolvedSites(SITES, 8, async ({ plan, schedule, options, draw }) => {
    const first = reopened(publish(plan, schedule));
    const later = workedOn(first, schedule, draw(1, 20), draw, (minutes) => minutes * draw(1, 3));
    for (const each of [first, reopened(publish(later, (await replan(later, options)).schedule))])
      expect((await running(each, { keepWindows: true })).risks()).toEqual([]);
  }));

test('each start that is offered is taken, and the plan then loses nothing', () =>
  forSolvedSites({ ...SITES, late: false }, 10, async ({ plan, schedule, draw }) => {
    const site = await running(reopened(publish(plan, schedule)), { keepWindows: true });
    for (const { id, choices, window } of site.shown().filter(({ state }) => state === 'open')) {
      for (const time of window) site.report(id, { kind: 'choose', time });
      const [first] = choices.splice(draw(0, 11) % choices.length, 1);
      for (const date of first ? [...choices, first] : []) site.report(id, { kind: 'choose', date });
    }
    expect(site.risks()).toEqual([]);
    expect((await replan(reopened(site.revision.plan()), { effort: 0 })).mustTell).toEqual([]);
  }));

test('an overrun takes away the same starts as a replan does', async () => {
  for (const [seed, family] of ['project', 'depot', 'wide'].entries()) {
    const site = await running({ ...makePlan(family, 80, seed + 1), settings: { mode: 'eaf' }, version: 2 });
    const draw = drawer(seed + 1);
    for (const { id, doneBy } of site.shown().filter(() => draw(1, 15) === 1))
      site.report(id, { kind: 'expect', time: doneBy.time + draw(1, 40) });
    // With limits, a replan would also call crews in sooner.
    const { tasks, ...plan } = site.revision.plan();
    const { mustTell } = await replan({
      ...plan,
      deadline: 1e6,
      tasks: tasks.map((task) => ({ ...task, due: undefined })),
    });
    const held = site.shown().filter(({ heldUntil }) => heldUntil !== undefined);
    expect(held.length).toBeGreaterThan(2);
    expect(held.map(({ id, heldUntil }) => [id, heldUntil && expect.closeTo(heldUntil.time, 1)])).toEqual(
      mustTell.map(({ task, was, window }) => [task, window[0] > was[1] + 1e-6 ? null : window[0]]),
    );
  }
});

async function expectReportsToHoldUp(plan, draw) {
  const site = await running(plan);
  const untouched = site.shown();
  for (let round = 0; round < 25; round++) {
    const before = site.shown();
    const { id, undo, last } = before[draw(0, before.length - 1)];
    const kind = ['choose', 'start', 'finish', 'expect', 'undo'][draw(0, 4)];
    try {
      const { tasks } = site.report(id, { kind, of: undo?.of, time: Math.max(0, last.time + draw(-3, 20)) });
      const isUntold = (_, at) => !tasks.has(at);
      expect(site.shown().filter(isUntold)).toEqual(before.filter(isUntold));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
    }
  }
  expect(site.shown(site.reloaded().forecast)).toEqual(site.shown());
  const served = parsePlan(reopened(site.revision.plan()));
  expect(withReports(site.revision.board.plan, site.entries).tasks).toEqual(served.tasks);
  for (const { id } of plan.calendar ? plan.crews : [])
    expect(writeFeed(site.revision.forecast, 'id', id)).not.toMatch(/NaN|undefined/);
  for (let task; (task = site.shown().find(({ undo }) => undo));)
    site.report(task.id, { kind: 'undo', of: task.undo.of });
  expect(site.shown()).toEqual(untouched);
}

test('after any reports, all that changed was told, a restart shows the same, and undoing them leaves no trace', async () => {
  await forAll(plans({ most: 8 }), 15, (plan) =>
    expectReportsToHoldUp(plan, drawer(JSON.stringify(plan).length)),
  );
  await forSolvedSites({ ...SITES, capacities: false, progress: true }, 8, ({ plan, draw }) =>
    expectReportsToHoldUp(plan, draw),
  );
});

test('a report looks only at the tasks that it affects', async () => {
  const site = await running(makeChain(1000));
  const looks = vi.spyOn(site.revision.forecast, 'outlookOf');
  const [{ id, window }] = site.shown();
  site.report(id, { kind: 'start', time: window[1] });
  expect(looks.mock.calls.length).toBeLessThan(5);
});

test('a milestone passes on what comes before it, with no report of its own', async () => {
  const tasks = { a: { duration: 2, crew: 'A' }, gate: 0, b: { duration: 2, crew: 'B' } };
  const site = await running(smallPlan(tasks, [['a gate', { type: 'FF' }], 'gate b']));
  expect(site.shown()[1].waits).toMatchObject([{ holds: 'start' }]);
  const wait = () => site.shown()[2].waits[0];
  site.report('a', { kind: 'start', time: 1 });
  expect(wait()).toMatchObject({ state: 'at-risk', cause: 'held-up' });
  site.report('a', { kind: 'finish', time: 2 });
  expect(wait()).toMatchObject({ state: 'done', cause: undefined });
});

test('with a time zone, work becomes overdue by the site’s clock', async () => {
  const plan = smallSitePlan({ a: { duration: 4, crew: 'A' }, b: { duration: 4, crew: 'B' } }, ['a b']);
  const site = await running(plan, { timeZone: 'Asia/Tokyo' });
  const now = vi.spyOn(Date, 'now');
  onTestFinished(() => now.mockRestore());
  const risksAt = (time) => {
    now.mockReturnValue(Date.parse(`2027-03-01T${time}+09:00`));
    site.revision.tick();
    return site.risks().length;
  };
  expect([risksAt('08:00'), risksAt('08:01')]).toEqual([0, 1]);
  site.report('a', { kind: 'start', date: '2027-03-01T08:00' });
  expect([risksAt('12:30'), risksAt('13:01')]).toEqual([0, 1]);
});

test('a report means the same after the planner has changed the unit and added a holiday', async () => {
  const plan = smallPlan({ a: { duration: 8, crew: 'A' } }, [], {
    unit: 'hour',
    calendar: { start: '2027-03-01' },
  });
  const site = await running(plan);
  site.report('a', { kind: 'start', time: 16 });
  site.report('a', { kind: 'expect', time: 28 });
  const inDays = smallPlan({ a: 1 }, [], {
    unit: 'day',
    calendar: { start: '2027-03-01', holidays: ['2027-03-02'] },
  });
  expect(withReports(inDays, site.entries).tasks).toEqual([{ id: 'a', duration: 1.5, actualStart: 1 }]);
});
