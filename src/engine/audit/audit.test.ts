import { describe, expect, test } from 'vitest';
import { forAll, plans, sitePlans } from '../../testing/random-plans.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { buildNetwork } from '../network/network.ts';
import { audit } from './audit.ts';
import { withFixes } from './fixes.ts';

const findingOf = (plan, name) => audit(plan).findings.find(({ rule }) => rule === name);
const casesOf = (plan, name) => findingOf(plan, name)?.cases ?? [];
const tasksOf = (plan, name) => findingOf(plan, name)?.tasks ?? [];
const linksOf = (plan, name) => casesOf(plan, name).map(({ link }) => link);
const fixesOf = (plan, name) => casesOf(plan, name).flatMap(({ fix }) => fix ?? []);
const fixed = (plan, name) => withFixes(plan, fixesOf(plan, name));
const RUNNING = { version: 2, progress: 'retained', now: 10 };

describe('open ends', () => {
  test('a sound plan has no findings, and each rule is accounted for', () => {
    const { findings, passed, skipped } = audit(
      smallPlan({ a: 1, b: 2, c: 3, d: 0 }, ['a b', 'a c', 'b d', 'c d']),
    );
    expect(findings).toEqual([]);
    expect(passed).toContain('no-successor');
    expect(skipped.map(({ rule }) => rule)).toEqual([
      'high-float',
      'long-task',
      'invalid-date',
      'no-crew',
      'missed-window',
    ]);
    expect(audit(smallPlan({})).findings).toEqual([]);
    expect(audit(smallPlan({ a: 1 })).findings).toEqual([]);
  });

  test("the plan's own ends are told by their dates, and a loose task is neither", () => {
    const plan = smallPlan({ loose: 50, end: 0, extra: 1, b: 5, stub: 1, start: 0 }, [
      'start b',
      'b end',
      'start stub',
      'extra b',
    ]);
    expect(tasksOf(plan, 'no-successor')).toEqual(['loose', 'stub']);
    expect(tasksOf(plan, 'no-predecessor')).toEqual(['loose', 'extra']);
    expect(findingOf(plan, 'no-successor')).toMatchObject({ share: 2 / 6, isOverLimit: true });
    // The loose task ends after the last one, so a link to that would move it.
    expect(fixesOf(plan, 'no-successor')).toEqual([{ kind: 'add-link', link: { from: 'stub', to: 'end' } }]);
  });

  test('a link to a group counts for the tasks in it, at any depth', () => {
    const plan = smallPlan(
      { a: 1, x: { duration: 1, group: 'in' }, y: { duration: 2, group: 'out' }, z: 1 },
      ['a out', 'out z'],
      {
        groups: [{ id: 'out' }, { id: 'in', group: 'out' }],
      },
    );
    expect(audit(plan).findings).toEqual([]);
  });

  test('finished work and a level of effort are not reported, and hold nothing up', () => {
    const tasks = {
      old: { duration: 1, actualStart: 0, actualFinish: 1 },
      begun: { duration: 30, actualStart: 2 },
      watch: { duration: 1, kind: 'level-of-effort' },
      watched: 1,
      overtaken: 1,
      early: { duration: 1, actualStart: 3, actualFinish: 4 },
      end: 0,
    };
    const links = ['begun end', 'watched watch', 'old watched', 'old overtaken', 'overtaken early'];
    const plan = smallPlan(tasks, links, RUNNING);
    expect(tasksOf(plan, 'no-successor')).toEqual(['watched', 'overtaken']);
    expect(tasksOf(plan, 'no-predecessor')).toEqual([]);
    const passedOn = [...links, 'early end'];
    expect(tasksOf(smallPlan(tasks, passedOn, RUNNING), 'no-successor')).toEqual(['watched']);
    const overriding = smallPlan(tasks, passedOn, { ...RUNNING, progress: 'override' });
    expect(tasksOf(overriding, 'no-successor')).toEqual(['watched', 'overtaken']);
  });

  test('the suggested successor is the next task in the same group', () => {
    const inGroup = (duration) => ({ duration, group: 'g' });
    const plan = smallPlan(
      { a: 1, stub: inGroup(3), b: inGroup(2), c: inGroup(2), d: inGroup(2), e: inGroup(2), end: 0 },
      ['a stub', 'a b', 'b c', 'c d', 'd e', 'e end'],
      { groups: [{ id: 'g' }] },
    );
    expect(fixed(plan, 'no-successor').links.at(-1)).toEqual({ from: 'stub', to: 'd' });
  });

  test('the suggested links mend their open ends and move no earliest start', async () => {
    let count = 0;
    await forAll(sitePlans({ late: true }), 50, (plan) => {
      for (const rule of ['no-successor', 'no-predecessor']) {
        const mended = fixed(plan, rule);
        const left = tasksOf(mended, rule);
        for (const { tasks } of casesOf(plan, rule).filter(({ fix }) => fix))
          expect(left).not.toContain(tasks[0]);
        expect(buildNetwork(mended).earliest).toEqual(buildNetwork(plan).earliest);
        count += mended.links.length - plan.links.length;
      }
    });
    expect(count).toBeGreaterThan(50);
  });
});

describe('redundant links', () => {
  /** Whether the other links, with every duration taken as 0, keep a link's two events as far apart as its lag. */
  function isImplied({ tasks, links }, link) {
    const eventsOf = ({ from, to, type = 'FS' }) => [type[0] + from, type[1] + to];
    const steps = links.filter(({ lag = 0 }) => lag >= 0).map(eventsOf);
    steps.push(...tasks.map(({ id }) => [`S${id}`, `F${id}`]));
    const [tail, head] = eventsOf(link);
    const reached = new Set([tail]);
    for (const event of reached) for (const [from, to] of steps) if (from === event) reached.add(to);
    const isTwin = (other) =>
      String(eventsOf(other)) === String([tail, head]) && (other.lag ?? 0) >= (link.lag ?? 0);
    return links.some(isTwin) || ((link.lag ?? 0) <= 0 && reached.has(head));
  }

  test('are those that a search finds, and none is left once they are gone', async () => {
    let count = 0;
    await forAll(plans({ most: 70 }), 40, (drawn) => {
      const place = (id) => drawn.tasks.findIndex((task) => task.id === id);
      const onward = drawn.links.filter(({ from, to }) => place(from) < place(to));
      const plan = { ...drawn, links: onward.map((link) => ({ ...link, maxLag: undefined })) };
      const rest = fixed(plan, 'redundant-link');
      for (const at of linksOf(plan, 'redundant-link')) expect(isImplied(rest, plan.links[at])).toBe(true);
      for (const [at, link] of rest.links.entries())
        expect(isImplied({ ...rest, links: rest.links.toSpliced(at, 1) }, link)).toBe(false);
      count += plan.links.length - rest.links.length;
    });
    expect(count).toBeGreaterThan(50);
  });

  test.each([
    ['loops and maximum lags', plans({ most: 20 })],
    ['calendars, groups, progress and constraints', sitePlans({ most: 14, late: true })],
  ])('change no earliest or latest start, with %s', async (_, arbitrary) => {
    let count = 0;
    await forAll(arbitrary, 100, (plan) => {
      const rest = fixed(plan, 'redundant-link');
      const [before, after] = [plan, rest].map((each) => buildNetwork(each));
      for (const times of ['earliest', 'latest'])
        before[times].forEach((time, task) => expect(after[times][task]).toBeCloseTo(time, 6));
      count += plan.links.length - rest.links.length;
    });
    expect(count).toBeGreaterThan(30);
  });

  test('do not include a lag, a maximum lag, or a chain that a mandatory date breaks', () => {
    const redundant = (b, link) =>
      linksOf(smallPlan({ a: 1, b, c: 1 }, ['a b', 'b c', ['a c', link]], { version: 2 }), 'redundant-link');
    expect(redundant(9, {})).toEqual([2]);
    expect(redundant(9, { lag: 2 })).toEqual([]);
    expect(redundant(9, { maxLag: 20 })).toEqual([]);
    expect(redundant({ duration: 9, mandatoryStart: 0 }, {})).toEqual([]);
    expect(redundant({ duration: 9, kind: 'level-of-effort' }, {})).toEqual([]);
  });

  test("include a task's link that its group has too", () => {
    const plan = smallPlan({ a: { duration: 1, group: 'g' }, b: 1 }, ['a b', 'g b'], {
      groups: [{ id: 'g' }],
    });
    expect(linksOf(plan, 'redundant-link')).toEqual([0]);
  });
});

describe('the other rules', () => {
  test('leads, lags and types count only on links to unfinished work', () => {
    const done = { duration: 1, actualStart: 0, actualFinish: 1 };
    const links = [
      ['a b', { type: 'SS', lag: 1 }],
      ['b c', { lag: 2 }],
      ['c d', { type: 'FF', lag: -1 }],
    ];
    const plan = smallPlan({ a: done, b: done, c: 3, d: 3 }, links, RUNNING);
    expect(['lag', 'lead', 'link-type'].map((rule) => linksOf(plan, rule))).toEqual([[1], [2], [2]]);
    expect(findingOf(plan, 'lead')).toMatchObject({ tasks: ['c', 'd'], share: 0.5 });
    expect(fixed(plan, 'lead').links[2]).toEqual({ from: 'c', to: 'd', type: 'FF' });
    const maximum = smallPlan({ a: 1, b: 1 }, ['a b', ['b a', { type: 'SS', lag: -5 }]]);
    expect(casesOf(maximum, 'lead')).toEqual([{ tasks: ['b', 'a'], link: 1 }]);
  });

  test('44 days are working days, in any unit and on any calendar', () => {
    const elapsed = (days) => ({ duration: 24 * days, calendar: 'elapsed' });
    const tasks = { at: 8 * 44, over: 8 * 44 + 1, twoMonths: elapsed(61), more: elapsed(62) };
    const plan = smallPlan(tasks, [], { version: 2, unit: 'hour', calendar: { start: '2027-03-01' } });
    expect(tasksOf(plan, 'long-task').sort()).toEqual(['more', 'over']);
    const weeks = smallPlan({ a: 10, b: 1, c: 2 }, [], { unit: 'week' });
    expect(casesOf(weeks, 'high-float')).toEqual([{ tasks: ['b'], note: '9 wk' }]);
    const begun = smallPlan({ a: { duration: 50, actualStart: 0 } }, [], { ...RUNNING, unit: 'day' });
    expect(tasksOf(begun, 'long-task')).toEqual([]);
  });

  test('a plan that misses its deadline has negative float', () => {
    const plan = smallPlan({ a: 4, b: 4, c: 1 }, ['a b'], { deadline: 6, unit: 'day' });
    expect(casesOf(plan, 'negative-float')).toEqual(['a', 'b'].map((id) => ({ tasks: [id], note: '-2 d' })));
  });

  test('a plan with a loop is checked as far as it can be', () => {
    const plan = smallPlan({ a: 1, b: 1, c: 1, d: 1, loose: 1 }, ['a b', 'b c', 'c b', 'c d']);
    expect(linksOf(plan, 'loop')).toEqual([1, 2]);
    expect(tasksOf(plan, 'no-successor')).toEqual(['loose']);
    expect(audit(plan).skipped).toContainEqual({ rule: 'negative-float', reason: 'The plan has a loop.' });
  });

  test('a mandatory finish becomes the release that gives the same finish', () => {
    const plan = smallPlan({ a: { duration: 2, mandatoryFinish: 9 }, b: { duration: 1, due: 20 } }, [], {
      version: 2,
    });
    expect(tasksOf(plan, 'hard-constraint')).toEqual(['a', 'b']);
    expect(fixed(plan, 'hard-constraint').tasks).toEqual([
      { id: 'a', duration: 2, release: 7 },
      plan.tasks[1],
    ]);
  });

  test('dates on the wrong side of the data date', () => {
    const tasks = {
      sound: { duration: 1, actualStart: 9, actualFinish: 10 },
      a: { duration: 1, actualStart: 9, actualFinish: 14 },
      b: { duration: 1, actualStart: 12 },
      c: { duration: 1, chosenStart: 8 },
    };
    const plan = smallPlan(tasks, [], RUNNING);
    expect(tasksOf(plan, 'invalid-date')).toEqual(['a', 'b', 'c']);
    expect(fixed(plan, 'invalid-date').now).toBe(14);
  });

  test('missed windows, and work with no crew', () => {
    const tasks = {
      kept: { duration: 9, crew: 'x', published: [2, 4], actualStart: 4 },
      late: { duration: 9, crew: 'x', published: [2, 4], actualStart: 5 },
      waiting: { duration: 1, published: [8, 9] },
      ahead: { duration: 0, published: [8, 12] },
    };
    const plan = smallPlan(tasks, [], { now: 10 });
    expect(tasksOf(plan, 'missed-window')).toEqual(['late', 'waiting']);
    expect(tasksOf(plan, 'no-crew')).toEqual(['waiting']);
  });
});
