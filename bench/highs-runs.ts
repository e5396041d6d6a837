// HiGHS as the benchmark's peer, on plans of plain links. It is given each task's earliest and latest start as bounds.
import loadHighs from 'highs';

const highs = await loadHighs();

/**
 * `thesis` is the thesis's program, with a variable for each end of a window. `compact` has one for the opening and one
 * for the width, and in `etf` the level is every width. That saves a row or two for each task.
 */
function programOf(plan, ranges, mode, form, leximin) {
  const isCompact = form === 'compact';
  const widthOf = (i) => (!isCompact ? `n${i} - m${i}` : mode === 'etf' ? 'level' : `w${i}`);
  const lessClose = (i) => (isCompact ? `- m${i} - ${widthOf(i)}` : `- n${i}`);
  const crews = new Map();
  plan.tasks.forEach(({ crew }, i) => (crews.get(crew) ?? crews.set(crew, []).get(crew)).push(i));
  const holders = mode === 'eaf' || mode === 'eaaf' ? [...crews.values()] : [];
  const sizes = holders.map((tasks) => (mode === 'eaaf' ? tasks.length : 1));
  const totalOf = (tasks) => tasks.map(widthOf).join('\n+ ');

  const rows = holders.map((tasks, at) => `${totalOf(tasks)} - ${sizes[at]} level ${leximin ? '>=' : '='} 0`);
  const bounds = [];
  ranges.forEach(({ earliest, latest }, i) => {
    bounds.push(`${earliest} <= m${i} <= ${latest}`);
    if (!isCompact) bounds.push(`${earliest} <= n${i} <= ${latest}`);
    else if (mode !== 'etf') bounds.push(`w${i} <= ${latest - earliest}`);
    if (isCompact) rows.push(`${lessClose(i)} >= ${-latest}`);
    else rows.push(mode === 'etf' ? `${widthOf(i)} - level = 0` : `${widthOf(i)} >= 0`);
  });
  const place = new Map(plan.tasks.map(({ id }, i) => [id, i]));
  for (const { from, to } of plan.links)
    rows.push(`m${place.get(to)} ${lessClose(place.get(from))} >= ${plan.tasks[place.get(from)].duration}`);
  const objective = mode === 'max' ? totalOf([...plan.tasks.keys()]) : 'level';
  const data = ['Maximize', objective, 'Subject To', ...rows, 'Bounds', ...bounds, 'End'].join('\n');
  return { data, sizes: mode === 'max' ? [1] : mode === 'etf' ? [plan.tasks.length] : sizes };
}

/**
 * The flexibility and HiGHS's own run time, without building or reading the model. Leximin, for the crew modes, is a
 * series of programs. Each starts from the basis of the last, in which the crews with a dual were fixed.
 */
export function runHighs(plan, ranges, { mode, leximin, form, method, seconds }) {
  const { data, sizes } = programOf(plan, ranges, mode, form, leximin);
  return highs.withModel({ format: 'lp', data }, (model) => {
    model.options.set({ output_flag: false, solver: method, time_limit: seconds });
    model.zeroAllClocks();
    let [value, rising] = [0, [...sizes.keys()]];
    while (rising.length > 0) {
      model.run();
      const status = model.getModelStatus();
      if (status === highs.constants.modelStatus.timeLimit)
        return { milliseconds: seconds * 1000, isCutOff: true };
      if (status !== highs.constants.modelStatus.optimal)
        throw new Error(`HiGHS ended with status ${status}.`);
      const level = model.getObjectiveValue();
      const { rowDual } = model.getSolution();
      const stuck = rising.filter((row) => !leximin || Math.abs(rowDual[row]) > 1e-9);
      for (const row of stuck) value += level * sizes[row];
      rising = rising.filter((row) => !stuck.includes(row));
      for (const row of rising.length > 0 ? stuck : []) {
        model.changeCoefficient(row, 0, 0);
        model.changeRowBounds(row, level * sizes[row] * (1 - 1e-13), Infinity);
      }
      model.options.set({ solver: 'simplex' });
    }
    return { value, milliseconds: model.getRunTime() * 1000 };
  });
}
