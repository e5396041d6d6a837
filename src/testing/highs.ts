// The model written straight from a plan for HiGHS. It uses nothing from the engine, so it can judge it.
import loadHighs from 'highs';

const highs = await loadHighs();

const term = (coefficient, name) => `${coefficient < 0 ? '-' : '+'} ${Math.abs(coefficient)} ${name}`;
const width = (i, factor = 1) => `${term(factor, `n${i}`)} ${term(-factor, `m${i}`)}`;

function constraints(plan, deadline) {
  const place = new Map(plan.tasks.map((task, i) => [task.id, i]));
  const rows = plan.tasks.map((task, i) => `${width(i)} ${task.duration > 0 ? '>=' : '='} 0`);
  plan.tasks.forEach(({ enough = plan.enough }, i) => enough && rows.push(`${width(i)} <= ${enough}`));
  for (const { from, to, type = 'FS', lag = 0, maxLag } of plan.links) {
    const [i, j] = [place.get(from), place.get(to)];
    const [p, q] = [plan.tasks[i].duration, plan.tasks[j].duration];
    const offset = { FS: p, SS: 0, FF: p - q, SF: -q }[type];
    rows.push(`m${j} - n${i} >= ${offset + lag}`);
    if (maxLag !== undefined) rows.push(`n${j} - m${i} <= ${offset + maxLag}`);
  }
  const bounds = plan.tasks.flatMap((task, i) => [
    `m${i} >= ${task.release ?? 0}`,
    `-inf <= n${i} <= ${Math.min(task.due ?? Infinity, deadline) - task.duration}`,
  ]);
  return { rows, bounds };
}

/** Returns the optimum and HiGHS's own run time in milliseconds, or nothing when there is no solution. */
export function maximise(objective, { rows, bounds }, options = {}) {
  const data = ['Maximize', objective, 'Subject To', ...rows, 'Bounds', ...bounds, 'End'].join('\n');
  return highs.withModel({ format: 'lp', data }, (model) => {
    model.options.set({ output_flag: false, ...options });
    model.zeroAllClocks();
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal) return undefined;
    return { value: model.getObjectiveValue(), milliseconds: model.getRunTime() * 1000 };
  });
}

/** Who is treated equally in a mode: lists of task places, each with the size that its total is divided by. */
export function holdersOf(plan, mode) {
  const work = [...plan.tasks.keys()].filter((i) => plan.tasks[i].duration > 0);
  if (mode === 'max' || mode === 'etf')
    return work.map((i) => ({ tasks: [i], size: plan.tasks[i].weight ?? 1 }));
  return [...new Set(work.map((i) => plan.tasks[i].crew))].map((crew) => {
    const tasks = work.filter((i) => plan.tasks[i].crew === crew);
    return { tasks, size: mode === 'eaaf' ? tasks.length : 1 };
  });
}

const total = ({ tasks }) => tasks.map((i) => width(i)).join('\n');
const weighted = (holders) => holders.map(({ tasks: [i], size }) => width(i, size)).join('\n');

/** The strict mode's objective: the weighted total for `max`, and the plain total for the others. */
export function strictOptimum(plan, mode, deadline = plan.deadline, options = {}) {
  const model = constraints(plan, deadline);
  const holders = holdersOf(plan, mode);
  if (mode === 'max') return maximise(weighted(holders), model, options);
  for (const holder of holders) model.rows.push(`${total(holder)} - ${holder.size} level = 0`);
  return maximise(`${holders.reduce((sum, { size }) => sum + size, 0)} level`, model, options);
}

/** Each holder's leximin share, by the definition: a holder stays at a level when an LP shows it cannot rise. */
export function leximinShares(plan, mode, deadline = plan.deadline) {
  const slack = 1e-9;
  const base = constraints(plan, deadline);
  const holders = holdersOf(plan, mode);
  if (mode === 'max')
    base.rows.push(`${weighted(holders)} >= ${maximise(weighted(holders), base).value - slack}`);
  const withRows = (rows) => ({ ...base, rows: [...base.rows, ...rows] });
  const shares = new Map();
  for (let rising = holders; rising.length > 0; rising = rising.filter((holder) => !shares.has(holder))) {
    const level = maximise('level', withRows(rising.map((h) => `${total(h)} - ${h.size} level >= 0`))).value;
    const floor = (holder) => `${total(holder)} >= ${level * holder.size - slack}`;
    const floors = withRows(rising.map(floor));
    const stuck = rising.filter(
      (holder) => maximise(total(holder), floors).value < level * holder.size + 1e-5,
    );
    if (stuck.length === 0) throw new Error('HiGHS found no holder that limits the level.');
    for (const holder of stuck) shares.set(holder, level);
    base.rows.push(...stuck.map(floor));
  }
  return holders.map((holder) => shares.get(holder));
}

/** A task's earliest and latest start. */
export function startRange(plan, i, deadline = plan.deadline) {
  const model = constraints(plan, deadline);
  return [-maximise(`- m${i}`, model).value, maximise(`n${i}`, model).value];
}

export function hasSchedule(plan, deadline = plan.deadline) {
  return maximise('0 m0', constraints(plan, deadline)) !== undefined;
}

/** What `strictOptimum` maximises, read from a schedule. */
export function objectiveOf(plan, { mode, flexibility, tasks }) {
  if (mode !== 'max') return flexibility;
  return tasks.reduce((sum, { window }, i) => sum + (window[1] - window[0]) * (plan.tasks[i].weight ?? 1), 0);
}
