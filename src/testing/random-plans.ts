import fc from 'fast-check';
import { MODES } from '../plan/modes.ts';
import { drawer } from './make-plan.ts';

export const SEED = Number(process.env.LEEWAY_SEED ?? 20120601);

/** Runs a seeded property. LEEWAY_SEED and LEEWAY_RUNS (a factor) widen the search by hand. */
export function forAll(arbitrary, numRuns, property) {
  const runs = numRuns * Number(process.env.LEEWAY_RUNS ?? 1);
  return fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await property(value))),
    { seed: SEED, numRuns: runs },
  );
}

const round = (value) => Math.round(value * 1e9) / 1e9;

/**
 * Builds a plan around a hidden set of starts, so that it always has a schedule, and often only just.
 * `tangled` adds every link type, leads, maximum lags, loops, weights and settings to the thesis's plain model.
 */
export function randomPlan({ seed, size, tangled, step, slack, milestones = true }) {
  const draw = drawer(seed);
  const time = (most) => draw(0, most) * step;
  const margin = () => (draw(0, 5) === 0 && slack === 0 ? 0 : time(8) + slack * step);
  const crews = Array.from({ length: draw(0, 4) }, (_, k) => ({ id: `c${k}` }));
  const [tasks, links, starts] = [[], [], []];
  const ends = (i, j, type) =>
    starts[j] +
    (type[1] === 'F' ? tasks[j].duration : 0) -
    starts[i] -
    (type[0] === 'F' ? tasks[i].duration : 0);

  for (let j = 0; j < size; j++) {
    const task = { id: `t${j}`, duration: milestones && j > 0 && draw(0, 7) === 0 ? 0 : step + time(8) };
    const crew = crews[draw(0, crews.length)];
    if (crew) task.crew = crew.id;
    if (tangled && draw(0, 2) === 0) task.weight = draw(1, 12) / [1, 4, 10][draw(0, 2)];
    const before = new Set(Array.from({ length: j && draw(0, 3) }, () => draw(Math.max(0, j - 12), j - 1)));
    for (const i of before) links.push({ from: `t${i}`, to: task.id });
    starts[j] = Math.max(0, ...[...before].map((i) => starts[i] + tasks[i].duration));
    if (draw(0, 3) === 0) starts[j] += time(5);
    if (draw(0, 5) === 0) task.release = Math.max(0, starts[j] - time(2));
    if (draw(0, 5) === 0) task.due = starts[j] + task.duration + margin();
    tasks.push(task);
  }
  for (let extra = tangled && size > 1 ? draw(0, size) : 0; extra > 0; extra--) {
    const i = draw(0, size - 1);
    const j = (i + draw(1, size - 1)) % size;
    const type = ['FS', 'SS', 'FF', 'SF'][draw(0, 3)];
    const link = { from: `t${i}`, to: `t${j}`, type, lag: ends(i, j, type) - margin() };
    if (Math.abs(link.lag) < 1e-9) link.lag = type === 'FS' ? -step : 0;
    if (draw(0, 2) === 0) link.maxLag = ends(i, j, type) + margin();
    links.push(link);
  }
  const deadline = Math.max(...tasks.map((task, i) => starts[i] + task.duration)) + slack * step;
  const plan = { format: 'leeway-plan', version: 1, deadline, crews, tasks, links };
  if (tangled && draw(0, 1) === 0)
    Object.assign(plan, { version: 2, settings: { mode: MODES[draw(1, 3)], leximin: draw(0, 1) === 0 } });
  // Decimals are written as a planner types them; thirds keep their rounding.
  const typed = (_, value) => (typeof value === 'number' && step !== 1 / 3 ? round(value) : value);
  return JSON.parse(JSON.stringify(plan, typed));
}

export function plans({ most = 14, tangled = fc.boolean(), milestones = true } = {}) {
  return fc
    .record({
      seed: fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })),
      size: fc.noBias(fc.integer({ min: 1, max: most })),
      tangled,
      step: fc.constantFrom(1, 0.1, 0.25, 1 / 3),
      slack: fc.constantFrom(0, 1, 4, 15),
    })
    .map((shape) => randomPlan({ ...shape, milestones }));
}

export const plainPlans = (most) => plans({ most, tangled: fc.constant(false), milestones: false });

const week = (days, ...shifts) => Object.fromEntries(days.split(' ').map((day) => [day, shifts]));

/** With the plan's own office hours and `elapsed`, these make six calendars. All keep whole hours. */
export const SITE_CALENDARS = [
  { id: 'six', week: week('mon tue wed thu fri sat', '07:00-17:00'), holidays: ['2027-03-10/2027-03-12'] },
  { id: 'night', week: week('mon tue wed thu fri', '00:00-04:00', '20:00-24:00') },
  { id: 'seven', week: week('mon tue wed thu fri sat sun', '08:00-16:00') },
  { id: 'weekend', week: week('sat sun', '06:00-18:00'), specialDays: { '2027-03-03': ['10:00-14:00'] } },
];

/**
 * A plan in hours from Monday 1 March 2027, with the fields of version 2. Each switch adds one kind of field.
 * It has a schedule unless `maxLags` or `capacities` leave none. With `late` its limits are often missed.
 * `rounding` adds a step and limits on the widths.
 */
export function sitePlan({
  seed,
  size,
  calendars = true,
  progress = false,
  groups = false,
  constraints = false,
  late = false,
  maxLags = false,
  capacities = false,
  rounding = false,
}) {
  const draw = drawer(seed);
  const oneIn = (count) => draw(1, count) === 1;
  const pick = (list) => list[draw(0, list.length - 1)];
  const calendarId = () => pick(['six', 'six', 'night', 'seven', 'seven', 'weekend', 'elapsed', 'plan']);
  const plan = { format: 'leeway-plan', version: 2, unit: 'hour', crews: [], tasks: [], links: [] };
  plan.calendar = { start: '2027-03-01', holidays: ['2027-03-16'] };
  if (calendars) plan.calendars = SITE_CALENDARS;
  if (late) plan.allowLate = true;
  if (progress) Object.assign(plan, { now: draw(8, 50), progress: pick(['retained', 'override']) });
  const now = plan.now ?? 0;

  for (let at = draw(2, 3); at > 0; at--) {
    const crew = { id: `c${at}` };
    if (calendars && oneIn(2)) crew.calendar = calendarId();
    if (capacities && !oneIn(3)) crew.capacity = draw(1, 2);
    const from = now + draw(0, 40);
    if (capacities && oneIn(3))
      crew.capacityPeriods = [{ from, until: from + draw(4, 24), capacity: draw(0, 1) }];
    plan.crews.push(crew);
  }
  if (groups) plan.groups = [{ id: 'g0' }, { id: 'g1' }];
  for (const group of plan.groups ?? []) {
    if (constraints && oneIn(3)) group.release = draw(0, 40);
    if (constraints && late && oneIn(3)) group.due = now + draw(10, 120);
  }

  // Links run only forward, and each group is a run of tasks, so the least lags form no loop.
  const groupOf = (at) =>
    groups ? [undefined, 'g0', 'g1', undefined][Math.floor((4 * at) / size)] : undefined;
  for (let at = 0; at < size; at++) {
    const task = {
      id: `t${at}`,
      duration: at > 0 && oneIn(6) ? 0 : draw(1, 14),
      crew: pick(plan.crews).id,
    };
    if (groupOf(at)) task.group = groupOf(at);
    if (calendars && oneIn(3)) task.calendar = calendarId();
    if (oneIn(5)) task.weight = draw(1, 3);
    if (oneIn(6)) task.release = draw(0, 50);
    if (late && oneIn(5)) task.due = now + draw(5, 30 + 12 * at);
    if (constraints && oneIn(4)) {
      const kind = task.duration === 0 ? 'start-milestone' : 'level-of-effort';
      const mandatory = { [pick(['mandatoryStart', 'mandatoryFinish'])]: now + draw(15, 90) };
      Object.assign(
        task,
        pick([{ kind }, { asLateAsPossible: true }, mandatory, { ...mandatory, kind: 'manual' }]),
      );
    }
    if (progress && oneIn(at < size / 3 ? 2 : 6)) {
      task.actualStart = draw(0, now - 1);
      if (task.duration === 0) task.actualFinish = task.actualStart;
      else if (oneIn(2)) task.actualFinish = draw(task.actualStart + 1, now);
      else
        Object.assign(
          task,
          oneIn(2) && { remaining: draw(0, 10) },
          oneIn(4) && { resume: now + draw(0, 12) },
        );
    }
    plan.tasks.push(task);

    for (const before of new Set(
      Array.from({ length: at && draw(0, 3) }, () => draw(Math.max(0, at - 5), at - 1)),
    )) {
      const end = (own, other) =>
        groupOf(own) && groupOf(own) !== groupOf(other) && oneIn(3) ? groupOf(own) : `t${own}`;
      const link = { from: end(before, at), to: end(at, before) };
      if (oneIn(3)) link.type = pick(['SS', 'SS', 'FF', 'FF', 'SF']);
      if (oneIn(3)) link.lag = draw(-4, 12);
      if (maxLags && link.from[0] === 't' && link.to[0] === 't' && oneIn(4))
        link.maxLag = (link.lag ?? 0) + draw(4, 60);
      if (calendars && (link.lag || link.maxLag) && oneIn(2)) link.lagCalendar = calendarId();
      plan.links.push(link);
    }
  }
  if (late) plan.deadline = now + draw(30, 30 + 20 * size);
  for (const task of plan.tasks.filter(() => oneIn(4)))
    task.estimate = { low: draw(0, task.duration), high: task.duration + draw(0, 8) };
  if (oneIn(3)) Object.assign(plan, { delays: { chance: 0.3, size: 1 }, confidence: pick([0.5, 0.8, 1]) });
  if (rounding) {
    Object.assign(plan, !oneIn(4) && { step: pick([0.25, 1, 4, 8]) }, oneIn(2) && { enough: draw(1, 20) });
    for (const task of plan.tasks.filter(() => oneIn(5))) task.enough = draw(1, 10);
  }
  return plan;
}

/** Such plans, with each switch that is not given on in about half of them. Solve those with no deadline with a margin. */
export function sitePlans({ most = 10, ...switches } = {}) {
  const chance = fc.noBias(fc.boolean());
  return fc
    .record({
      seed: fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })),
      size: fc.noBias(fc.integer({ min: 2, max: most })),
      calendars: fc.constantFrom(true, true, true, false),
      progress: chance,
      groups: chance,
      constraints: chance,
      late: chance,
      rounding: chance,
    })
    .map((shape) => sitePlan({ ...shape, ...switches }));
}
