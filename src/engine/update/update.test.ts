import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { crewsFrom, crewSources, withCrews } from '../../plan/crew-sources.ts';
import { newTask, removeItems } from '../../plan/edits.ts';
import { parsePlan } from '../../plan/parse.ts';
import { withUnit } from '../../plan/time/retime.ts';
import { momentText } from '../../plan/time/when.ts';
import { renamed } from '../../plan/update/aligning.ts';
import { importRecord } from '../../plan/update/digests.ts';
import { hours, imported, march, msProject, xer } from '../../testing/project-files.ts';
import { forAll, sitePlans } from '../../testing/random-plans.ts';
import { NoScheduleError } from '../network/faults.ts';
import { publish } from '../run/publishing.ts';
import { solve } from '../solve.ts';
import { changesBetween } from './changes.ts';
import { rowsOf, sectionsOf } from './report.ts';
import { updateFrom } from './update.ts';

const after = (...uids) => ({ PredecessorLink: uids.map((PredecessorUID) => ({ PredecessorUID, Type: 1 })) });
const DIG = { UID: 11, Name: 'Dig', Duration: hours(16) };
const POUR = { UID: 12, Name: 'Pour', Duration: hours(24), ...after(11) };
const FENCE = { UID: 13, Name: 'Fence' };
const ROOF = { UID: 14, Name: 'Roof', ...after(12) };
const HOUSE = [DIG, POUR, FENCE, ROOF];
const read = (rows, project) => imported(msProject(rows, project)).plan;
const named = (plan, name) => plan.tasks.find((task) => task.name === name);
const edited = (plan, changes) => ({
  ...plan,
  tasks: plan.tasks.map((task) => ({ ...task, ...changes[task.name] })),
});
const linksOf = (plan) =>
  plan.links.map((link) =>
    [link.from, link.to].map((id) => plan.tasks.find((task) => task.id === id).name).join('>'),
  );
const listed = ({ changes, decisions }) =>
  Object.fromEntries(
    sectionsOf(changes, decisions).map((section) => [
      section.title,
      rowsOf(section).map((row) => row.join(': ')),
    ]),
  );
const withTwoCrews = (plan) =>
  edited(
    {
      ...plan,
      crews: [
        { id: 'g', name: 'Ground', color: 'red' },
        { id: 's', name: 'Site' },
      ],
    },
    { Dig: { crew: 'g' }, Pour: { crew: 'g' }, Fence: { crew: 's' }, Roof: { crew: 's' } },
  );

describe('matching', () => {
  test('follows Unique IDs through new rows, swapped names and a cut-and-pasted task', async () => {
    const plan = edited(read(HOUSE), {
      Dig: { weight: 2, position: { x: 5, y: 6 } },
      Pour: { weight: 3, estimate: { low: 2, high: 6 } },
      Fence: { weight: 4, mine: 'kept' },
    });
    const newer = read([
      { UID: 20, Name: 'Survey' },
      { ...DIG, Name: 'Pour', ...after(20) },
      { ...POUR, Name: 'Dig' },
      { ...FENCE, UID: 21 },
    ]);
    const update = await updateFrom(plan, newer);
    expect(update.plan.tasks).toEqual([
      { id: '1', name: 'Survey', duration: 1 },
      { id: '2', name: 'Pour', duration: 2, weight: 2, position: { x: 5, y: 6 } },
      { id: '3', name: 'Dig', duration: 3, weight: 3, estimate: { low: 2, high: 6 } },
      { id: '4', name: 'Fence', duration: 1, weight: 4, mine: 'kept' },
    ]);
    expect(listed(update)).toEqual({
      'Tasks added': ['Survey: 1 d'],
      'Tasks removed': ['Roof: 1 d'],
      'Tasks renamed': ['Pour: was Dig', 'Dig: was Pour'],
      'Links added': ['Survey → Pour: FS'],
      'Links removed': ['Pour → Roof: FS'],
    });
    expect(update.kept).toBe(
      'What was added in Leeway stays: the weight of 3 tasks and the estimate of 1 task.',
    );
  });

  test('goes by names when an export has made up new Unique IDs', async () => {
    const jobs = ['A', 'B', 'C', 'D', 'E', 'F'].map((Name) => ({ Name }));
    const plan = edited(read(jobs), { B: { weight: 2 } });
    const { plan: next } = await updateFrom(plan, read([{ Name: 'New' }, ...jobs]));
    expect(next.tasks.filter(({ weight }) => weight).map(({ name }) => name)).toEqual(['B']);
  });

  const primavera = (project, codes, guids) =>
    imported(
      xer({
        PROJECT: [{ proj_id: 1, proj_short_name: project, last_recalc_date: '2027-03-01 08:00' }],
        PROJWBS: [
          { wbs_id: 1, proj_id: 1, wbs_short_name: project, proj_node_flag: 'Y', wbs_name: project },
          { wbs_id: 2, proj_id: 1, wbs_short_name: 'G', parent_wbs_id: 1, wbs_name: `Works of ${project}` },
        ],
        TASK: codes.map((task_code, at) => ({
          task_id: `${project}${at}`,
          proj_id: 1,
          wbs_id: 2,
          task_code,
          task_name: 'Pour',
          guid: guids[at],
          target_drtn_hr_cnt: 8,
        })),
      }),
    ).plan;

  test.each([
    ['a copy of the project, by activity id', ['A2', 'A1'], ['x', 'y'], 'A1'],
    ['renumbered activities, by GUID', ['A2', 'A3'], ['p', 'q'], 'A2'],
  ])('recognises %s', async (_, codes, guids, weighted) => {
    const plan = primavera('Week1', ['A1', 'A2'], ['p', 'q']);
    plan.tasks[0].weight = 5;
    plan.groups[0].due = 30;
    const { plan: next, changes } = await updateFrom(plan, primavera('Week2', codes, guids));
    expect(next.tasks.filter(({ weight }) => weight).map(({ id }) => id)).toEqual([weighted]);
    expect(next.groups).toEqual([{ id: 'Week2.G', name: 'Works of Week2', due: 30 }]);
    expect([changes.tasksAdded, changes.tasksRemoved]).toEqual([[], []]);
  });

  test('notices another project, though its Unique IDs are the same', async () => {
    const ship = HOUSE.map((row, at) => ({ ...row, Name: `Hull ${at}` }));
    const other = await updateFrom(read(HOUSE, { Title: 'House' }), read(ship, { Title: 'Ship' }));
    expect(other.otherProject).toBe(
      'This seems to be another project: the tasks of "Ship" are not those of "House".',
    );
    expect((await updateFrom(read(HOUSE), read([DIG, POUR, ship[2]]))).otherProject).toBeUndefined();
  });

  test('a task added in Leeway is not taken for the one that it replaced, or for the next row', async () => {
    const cut = removeItems(read(HOUSE), new Set(['4']), new Set());
    const plan = { ...cut, tasks: [...cut.tasks, newTask(cut, { name: 'Mine', duration: 9 })] };
    const { plan: next } = await updateFrom(plan, read([...HOUSE, { UID: 5, Name: 'Paint' }]));
    expect(next.tasks.map(({ id, name }) => `${id} ${name}`)).toEqual([
      '1 Dig',
      '2 Pour',
      '3 Fence',
      '5 (2) Mine',
      '4 Roof',
      '5 Paint',
    ]);
  });

  test('a plan without a record is matched by names, keeps its crews, and gets a record', async () => {
    const plan = { ...withTwoCrews(read(HOUSE)), importedFrom: undefined };
    const newer = read([{ UID: 20, Name: 'Survey' }, DIG, { ...POUR, Duration: hours(8) }, FENCE]);
    const update = await updateFrom(plan, newer);
    expect(update.plan.tasks.map(({ name, crew, duration }) => [name, crew, duration])).toEqual([
      ['Survey', undefined, 1],
      ['Dig', 'g', 2],
      ['Pour', 'g', 1],
      ['Fence', 's', 1],
    ]);
    expect(update.notes[0]).toContain('no record');
    expect(update.plan.importedFrom).toEqual(newer.importedFrom);
  });
});

describe('merging', () => {
  const plan = edited(read(HOUSE), { Dig: { duration: 5 }, Pour: { duration: 6 } });
  const newer = read([DIG, { ...POUR, Duration: hours(32) }, { ...FENCE, Duration: hours(16) }, ROOF]);
  const durations = async (options) =>
    (await updateFrom(plan, newer, options)).plan.tasks.map((task) => task.duration);

  test('takes each value from the side that changed it, and lists those that both changed', async () => {
    expect(await durations()).toEqual([5, 4, 2, 1]);
    const update = await updateFrom(plan, newer);
    expect(listed(update)).toEqual({
      'Changed on both sides': ['Pour: duration 6 d in the plan, 4 d in the file. The file’s is taken.'],
      Durations: ['Pour: 6 d → 4 d', 'Fence: 1 d → 2 d'],
      'Changed in Leeway alone': ['Dig: duration 5 d in the plan, 2 d in the file. The plan’s stays.'],
    });
    expect(update.changes.finish).toEqual({
      was: '16 Mar 2027',
      now: '12 Mar 2027',
      delay: -2,
      delayText: '2 d earlier',
    });
  });

  test('lets the planner overrule it, and does not ask again the week after', async () => {
    expect(await durations({ prefer: 'plan' })).toEqual([5, 6, 2, 1]);
    expect(await durations({ sides: { 'task 1: duration': 'file' } })).toEqual([2, 4, 2, 1]);
    const again = await updateFrom((await updateFrom(plan, newer, { prefer: 'plan' })).plan, newer);
    expect(named(again.plan, 'Pour').duration).toBe(6);
    expect(again.decisions.filter(({ isConflict }) => isConflict)).toEqual([]);
  });

  test('keeps a removed task on request, with its links', async () => {
    const { plan: next } = await updateFrom(read(HOUSE), read([DIG, POUR]), { sides: { 'task 4': 'plan' } });
    expect(linksOf(next)).toEqual(['Dig>Pour', 'Pour>Roof']);
  });

  test('keeps the planner’s links and their types, unless one would close a loop', async () => {
    const base = read(HOUSE);
    const links = [
      { from: '1', to: '2', type: 'SS' },
      base.links[1],
      { from: '3', to: '4' },
      { from: '3', to: '1' },
    ];
    const update = await updateFrom({ ...base, links }, read([DIG, POUR, { ...FENCE, ...after(11) }, ROOF]));
    expect(linksOf(update.plan)).toEqual(['Dig>Pour', 'Dig>Fence', 'Pour>Roof', 'Fence>Roof']);
    expect(update.plan.links[0].type).toBe('SS');
    expect(update.notes).toEqual([
      'The link Fence → Dig, which was added in Leeway, is removed, as it would close a loop.',
    ]);
  });

  test('keeps dates and hours when the file starts earlier, has longer days and counts in another unit', async () => {
    const base = read(HOUSE);
    const own = edited(
      { ...base, calendar: { ...base.calendar, holidays: ['2027-03-10'] } },
      { Fence: { due: 5 } },
    );
    const file = read([DIG, POUR, FENCE, ROOF], { StartDate: '2027-02-22T08:00:00', MinutesPerDay: 600 });
    const { plan: next, changes } = await updateFrom(withUnit(own, 'hour'), file);
    expect(next.calendar).toMatchObject({ holidays: ['2027-03-10'], hoursPerDay: 10 });
    expect(momentText(next, named(next, 'Fence'), 'due')).toBe('5 Mar 2027 17:00');
    expect(next.tasks.map(({ duration }) => duration)).toEqual([16, 24, 8, 8]);
    expect(changes.durations).toEqual([]);
  });

  test('gives a new task the crew that its like have', async () => {
    const site = (more) =>
      read([
        { UID: 1, Name: 'Ground', Summary: 1 },
        ...[DIG, POUR, ...more].map((row) => ({ ...row, OutlineLevel: 2 })),
        { UID: 2, Name: 'Shell', Summary: 1 },
        { ...ROOF, OutlineLevel: 2 },
      ]);
    const base = site([]);
    const crewed = withCrews(base, crewsFrom(base, crewSources(base)[0], false));
    const { changes } = await updateFrom(crewed, site([FENCE]));
    expect(changes.tasksAdded).toEqual([{ name: 'Fence', now: '1 d, Ground' }]);
  });

  test('keeps what a crew has reported and the later data date, and says that a file is older', async () => {
    const started = { ...DIG, ActualStart: march(1), RemainingDuration: hours(8) };
    const base = read([started, POUR, FENCE], { StatusDate: march(3) });
    const running = edited({ ...base, now: 4 }, { Fence: { actualStart: 3, actualFinish: 4 } });
    const update = await updateFrom(
      running,
      read([{ ...started, ActualFinish: march(2, '17:00') }, POUR, FENCE], { StatusDate: march(2) }),
    );
    expect(update.plan.now).toBe(4);
    expect(named(update.plan, 'Fence')).toMatchObject({ actualStart: 3, actualFinish: 4 });
    expect(listed(update).Progress).toEqual([
      'Dig: started 1 Mar 2027, 1 d left → done, 1 Mar 2027 to 2 Mar 2027',
    ]);
    expect(update.notes[0]).toContain('older');
  });
});

describe('published windows', () => {
  // Dig, Pour and Roof have no freedom, and Fence may start on any of the first six days.
  const published = async () => {
    const plan = withTwoCrews(read(HOUSE));
    return publish(plan, await solve(plan));
  };

  test('are listed by crew where they no longer hold, and their tasks keep their ids', async () => {
    const newer = read([{ UID: 20, Name: 'Sign' }, { ...DIG, Duration: hours(24) }, POUR, ROOF]);
    const { plan, changes } = await updateFrom(await published(), newer);
    expect(changes.windows).toEqual([
      { crew: 'Ground', name: 'Pour', was: '3 Mar', now: '4 Mar' },
      { crew: 'Site', name: 'Fence', was: '1 Mar – 8 Mar', now: 'removed' },
      { crew: 'Site', name: 'Roof', was: '8 Mar', now: '9 Mar' },
    ]);
    expect(plan.tasks.map(({ id, published }) => [id, published])).toEqual([
      ['1 (2)', undefined],
      ['1', [0, 0]],
      ['2', [2, 2]],
      ['4', [5, 5]],
    ]);
    expect(listed(await updateFrom(plan, newer))).not.toHaveProperty('Tasks added');
  });

  test('of an earlier version are tested against the plan as it is now', async () => {
    const earlier = await published();
    const longer = edited(earlier, { Pour: { duration: 4 }, Roof: { published: [6, 6] } });
    expect(listed({ changes: await changesBetween(earlier, longer) })).toEqual({
      'Published windows that no longer hold': ['Site: Roof: 8 Mar → 9 Mar'],
      Durations: ['Pour: 3 d → 4 d'],
    });
  });
});

describe('on random plans', () => {
  const plans = sitePlans({ maxLags: true });
  /** As another tool would save it, with its rows numbered from `first`. */
  function saved(given, first) {
    const plan = parsePlan({
      ...given,
      step: undefined,
      enough: undefined,
      tasks: given.tasks.map((task) => ({ ...task, name: task.id })),
    });
    const items = new Map(plan.tasks.map(({ id }, at) => [id, String(first + at)]));
    const file = renamed(plan, { items });
    const keyOf = (id) => ({ key: file.tasks.find((task) => task.id === id)?.name });
    return { ...file, importedFrom: importRecord(file, { tool: 'ms-project' }, keyOf) };
  }
  const windowsOf = (plan) =>
    solve(plan, { mode: 'etf', allowLate: true }).then(
      ({ tasks }) => tasks.map(({ id, crew, dates }) => [id, crew, dates.window]),
      (error) => (error instanceof NoScheduleError ? error.fault.kind : Promise.reject(error)),
    );

  test('a plan that nobody has edited gets the very windows of the newer file', async () => {
    await forAll(
      fc.tuple(plans, plans, fc.constantFrom('2027-02-24', '2027-03-01', '2027-03-09')),
      40,
      async ([a, b, start]) => {
        const newer = saved({ ...b, calendar: { ...b.calendar, start } }, 3);
        const { plan } = await updateFrom(saved(a, 1), newer);
        expect(await windowsOf(parsePlan(plan))).toEqual(await windowsOf(newer));
      },
    );
  });

  test('a file that has not changed undoes no edit, and any other gives a valid plan', async () => {
    await forAll(fc.tuple(plans, plans, plans), 40, async ([a, b, c]) => {
      const [file, own] = [saved(a, 1), saved(b, 1)];
      const plan = { ...own, importedFrom: file.importedFrom };
      const { changes, decisions } = await updateFrom(plan, file);
      expect(decisions.filter(({ isConflict }) => isConflict)).toEqual([]);
      for (const kind of ['tasksRemoved', 'durations', 'progress']) expect(changes[kind], kind).toEqual([]);
      const { plan: next } = await updateFrom(plan, saved(c, 2));
      expect(parsePlan(JSON.parse(JSON.stringify(next))).tasks).toEqual(next.tasks);
    });
  });
});
