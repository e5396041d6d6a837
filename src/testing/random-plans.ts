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
