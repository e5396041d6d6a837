// The thesis's linear programs 5.10, 6.1, 6.2 and 6.3 on glpk.js, and leximin as a series of them.
// Task i has the variables m(i) = 2i and n(i) = 2i + 1. A fairness rule adds one variable, the level,
// and one row for each holder.
import { crewHolders, isSated, taskHolders, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import { phase, type Checkpoint, type Solver } from '../solver.ts';
import { maximise, type Optimum, type Range, type Row, type Term } from './linear-program.ts';

interface Constraints {
  variables: Range[];
  rows: Row[];
}

/** A smaller dual is rounding; the duals of the holders, times their sizes, sum to 1. */
const BINDING = 1e-9;

const PRESOLVE = { presolve: true };

/** GLPK's tolerances are absolute, so times are scaled to about this deadline, by a power of two, which is exact. */
const SCALED_DEADLINE = 256;

function widthTerms(task: number, coefficient = 1): Term[] {
  return [
    [2 * task + 1, coefficient],
    [2 * task, -coefficient],
  ];
}

function openSchedules(
  { size, earliest, latest, weight, enough, from, to, gap }: Network,
  scale: number,
): Constraints {
  const variables: Range[] = [];
  const rows: Row[] = [];
  for (let task = 0; task < size; task++) {
    const range = { least: earliest[task] * scale, most: latest[task] * scale };
    variables.push(range, range);
    const most = weight[task] > 0 ? (enough?.[task] ?? Infinity) : 0;
    rows.push({ terms: widthTerms(task), least: 0, most: most < Infinity ? most * scale : undefined });
  }
  gap.forEach((least, arc) => {
    const start: Term = [2 * to[arc], 1];
    rows.push({ terms: [start, [2 * from[arc] + 1, -1]], least: least * scale });
  });
  return { variables, rows };
}

function holderTerms({ tasks }: Holder): Term[] {
  return tasks.flatMap((task) => widthTerms(task));
}

/** The highest level that every holder's share can equal (`most` 0) or reach (`most` undefined). */
function raiseLevel(
  { variables, rows }: Constraints,
  holders: Holder[],
  most: 0 | undefined,
): Promise<Optimum> {
  const level = variables.length;
  const shares = holders.map((holder): Row => ({
    terms: [...holderTerms(holder), [level, -holder.size]],
    least: 0,
    most,
  }));
  return maximise(
    { variables: [...variables, {}], rows: [...rows, ...shares], objective: [[level, 1]] },
    PRESOLVE,
  );
}

/** Equal shares. Those who have enough stay there, and the rest go on. */
async function equalShares(
  constraints: Constraints,
  holders: Holder[],
  hasEnough: (holder: Holder, level: number) => boolean,
): Promise<Optimum> {
  for (let rising = holders; ;) {
    const optimum = await raiseLevel(constraints, rising, 0);
    const sated = rising.filter((holder) => hasEnough(holder, optimum.objective));
    if (sated.length === 0 || sated.length === rising.length) return optimum;
    for (const holder of sated)
      constraints.rows.push({ terms: holderTerms(holder), least: optimum.objective * holder.size });
    rising = rising.filter((holder) => !sated.includes(holder));
  }
}

/** Adds a floor for each holder to `constraints`. A holder whose row has a dual cannot rise, so it stays there. */
async function leximin(
  constraints: Constraints,
  holders: Holder[],
  checkpoint: Checkpoint,
): Promise<Optimum> {
  for (let rising = holders; ;) {
    const optimum = await raiseLevel(constraints, rising, undefined);
    const duals = optimum.dual.subarray(constraints.rows.length);
    const free: Holder[] = [];
    rising.forEach((holder, at) => {
      if (Math.abs(duals[at]) * holder.size < BINDING) free.push(holder);
      else constraints.rows.push({ terms: holderTerms(holder), least: optimum.objective * holder.size });
    });
    if (free.length === 0) return optimum;
    if (free.length === rising.length) throw new Error('glpk.js named no share that limits the others.');
    rising = free;
    await checkpoint(1 - rising.length / holders.length);
  }
}

/** By complementary slackness, the optima are the points that keep every row and bound with a price tight. */
function keepOptimal({ variables, rows }: Constraints, objective: Term[], { dual, value }: Optimum): void {
  const price = new Float64Array(variables.length);
  for (const [variable, coefficient] of objective) price[variable] = coefficient;
  rows.forEach((row, at) => {
    for (const [variable, coefficient] of row.terms) price[variable] -= dual[at] * coefficient;
    if (Math.abs(dual[at]) > 1e-7) row.most = row.least;
  });
  price.forEach((left, at) => {
    if (Math.abs(left) > 1e-7) variables[at] = { least: value[at], most: value[at] };
  });
}

export const solveWithGlpk: Solver = async (network, { mode, leximin: shareRest }, checkpoint) => {
  const scale = 2 ** Math.round(Math.log2(SCALED_DEADLINE / network.deadline));
  const constraints = openSchedules(network, scale);
  const tasks = taskHolders(network);
  let optimum: Optimum;
  if (mode === 'max') {
    const objective = tasks.flatMap(({ tasks: [task], size }) => widthTerms(task, size));
    optimum = await maximise({ ...constraints, objective }, PRESOLVE);
    if (shareRest) keepOptimal(constraints, objective, optimum);
  } else {
    const holders = mode === 'etf' ? tasks : crewHolders(network, mode);
    optimum = await (shareRest
      ? leximin(constraints, holders, phase(checkpoint, 0, mode === 'etf' ? 1 : 0.2))
      : equalShares(constraints, holders, (holder, level) => isSated(network, holder, level / scale)));
  }
  // What is still open, the optimal total or each crew's total, is spread over the tasks.
  if (shareRest && mode !== 'etf') optimum = await leximin(constraints, tasks, phase(checkpoint, 0.2, 1));
  const { value } = optimum;
  return network.weight.map((_, task) => Math.max(0, value[2 * task + 1] - value[2 * task]) / scale);
};
