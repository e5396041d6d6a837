// The small linear programs over mixes of known schedules, solved by glpk.js.
import { totalOf, type Holder } from '../../fairness/shares.ts';
import { maximise, type Optimum, type Row, type Term } from '../glpk/linear-program.ts';

/** An open schedule, with each crew's total. */
export interface Column {
  width: Float64Array;
  totals: Float64Array;
}

/** Each crew's total must reach `floor + size * level`. A crew that has stopped rising has size 0. */
export interface Demands {
  floor: Float64Array;
  size: Float64Array;
}

export interface Mix {
  level: number;
  /** The part that each column takes; they sum to 1. */
  parts: Float64Array;
  totals: Float64Array;
  /** What a unit of each crew's total is worth, scaled so that the sum of price * size is 1. */
  prices: Float64Array;
}

export function columnOf(width: Float64Array, crews: readonly Holder[]): Column {
  return { width, totals: Float64Array.from(crews, (crew) => totalOf(crew, width)) };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

export function blend(vectors: readonly Float64Array[], parts: ArrayLike<number>): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, at) => {
    const part = parts[at];
    if (part > 0) for (let place = 0; place < result.length; place++) result[place] += part * vector[place];
  });
  return result;
}

function levelOf(totals: Float64Array, { floor, size }: Demands): number {
  return Math.min(
    ...totals.map((total, crew) => (size[crew] > 0 ? (total - floor[crew]) / size[crew] : Infinity)),
  );
}

/**
 * GLPK's tolerances are absolute, so larger coefficients give a more precise answer until it stalls.
 * These are the sizes to try for the largest.
 */
const COEFFICIENT_SIZES = [1000, 10, 0.1];

/** Such a program takes milliseconds for up to 30 crews. One that takes this long is going round in circles. */
const PATIENCE_SECONDS = 0.5;

/**
 * Maximises over the parts of the columns and one more variable, the rise, such that each crew gets
 * `wanted + rise * lift`. Rows are differences from `centre`, a mix that meets them, as totals can run to millions.
 */
async function solveMix(
  columns: readonly Column[],
  centre: Float64Array,
  wanted: Float64Array,
  lift: Float64Array,
  objective: Term[],
): Promise<Optimum> {
  const noise = 1e-10 + 1e-12 * Math.max(...centre);
  const differences = Array.from(centre, (middle, crew) =>
    columns
      .map(({ totals }, at): Term => [at, totals[crew] - middle])
      .filter(([, difference]) => Math.abs(difference) > noise),
  );
  const largest = differences
    .flat()
    .reduce((most, [, difference]) => Math.max(most, Math.abs(difference)), 1e6 * noise);
  const whole: Row = { terms: columns.map((_, at): Term => [at, 1]), least: 1, most: 1 };
  const variables = [...columns, 'rise'].map(() => ({}));
  const seconds = PATIENCE_SECONDS * Math.max(1, (centre.length / 30) ** 3);

  for (let attempt = 0; ; attempt++) {
    const scale = COEFFICIENT_SIZES[attempt] / largest;
    const rows = differences.map((own, crew): Row => {
      const terms = own.map(([at, difference]): Term => [at, difference * scale]);
      if (lift[crew] > 0) terms.push([columns.length, -lift[crew]]);
      return { terms, least: (Math.min(0, wanted[crew] - centre[crew]) - attempt * noise) * scale };
    });
    try {
      return await maximise(
        { variables, rows: [...rows, whole], objective },
        { presolve: false, seconds: seconds * (attempt + 1) ** 2 },
      );
    } catch (error) {
      if (attempt + 1 === COEFFICIENT_SIZES.length) throw error;
    }
  }
}

function partsOf({ value }: Optimum): Float64Array {
  const kept = value.slice(0, -1).map((part) => (part > 1e-14 ? part : 0));
  const total = kept.reduce((sum, part) => sum + part);
  return kept.map((part) => part / total);
}

/** The mix of the columns with the highest level. */
export async function bestMix(
  columns: readonly Column[],
  demands: Demands,
  centre: Float64Array,
): Promise<Mix> {
  const { floor, size } = demands;
  const start = levelOf(centre, demands);
  const wanted = floor.map((least, crew) => least + size[crew] * start);
  const largest = Math.max(...size);
  const optimum = await solveMix(
    columns,
    centre,
    wanted,
    size.map((own) => own / largest),
    [[columns.length, 1]],
  );
  const parts = partsOf(optimum);
  const totals = blend(
    columns.map((column) => column.totals),
    parts,
  );
  const prices = size.map((_, crew) => (-optimum.dual[crew] > 1e-11 ? -optimum.dual[crew] : 0));
  const scale = dot(prices, size);
  return { level: levelOf(totals, demands), parts, totals, prices: prices.map((price) => price / scale) };
}

/** The parts, `favoured` first, of the mix that reaches `wanted` with the least of `others`. */
export async function mixFavouring(
  favoured: readonly Column[],
  others: readonly Column[],
  centre: Float64Array,
  wanted: Float64Array,
): Promise<Float64Array> {
  const objective = favoured.map((_, at): Term => [at, 1]);
  return partsOf(
    await solveMix([...favoured, ...others], centre, wanted, new Float64Array(wanted.length), objective),
  );
}
