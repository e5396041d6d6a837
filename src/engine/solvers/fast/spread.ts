// Spreads each crew's total over its tasks. The totals stay exact.
//
// The most even schedule among the optima is the answer whenever it gives every crew enough. If it does not, the short
// crews are favoured in a few more even schedules. A mix of open schedules is open too, so the simplex method then
// finds the schedule that makes up for an even one's shortfall with the least part in the mix. That is close to leximin
// in width / weight, but not always equal to it.
import { levelSharing, totalOf, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import { placeWindows } from '../../windows.ts';
import { drive, phase, type Checkpoint } from '../solver.ts';
import { balancedWidths } from './balance.ts';
import { BlockTrees } from './block-trees.ts';
import type { CrewTotals } from './crew-levels.ts';
import { CrewSimplex } from './crew-simplex.ts';
import { crewTerms, FIXED, narrow, RigidSets, shiftsTo, widthsOn, type Face } from './face.ts';

/** The effort falls with the size of the face and of the plan, so that spreading never costs much more than solving. */
const [BLOCKS_TO_BALANCE, BLOCKS_TO_POLISH] = [4000, 10_000];
const MOST_TRIES = 24;
const MOST_FAVOUR = 1000;
/** A crew's surplus counts as at most this many times the largest shortfall, which keeps the pivots in scale. */
const MOST_SURPLUS = 1000;
const [WORK_IN_MIXING, MORE_FOR_EACH_BLOCK] = [50_000, 6];

/** An open schedule, with each crew's total. */
interface Spread {
  width: Float64Array;
  totals: Float64Array;
}

export async function spreadOverTasks(
  network: Network,
  { crews, wanted, face }: CrewTotals,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const spreadOf = (width: Float64Array): Spread => ({
    width,
    totals: Float64Array.from(crews, (crew) => totalOf(crew, width)),
  });
  const spare = ({ totals }: Spread, crew: number): number =>
    totals[crew] - wanted[crew] * (1 - 1e-13) + 1e-10;
  const givesEnough = (spread: Spread): boolean => crews.every((_, crew) => spare(spread, crew) >= 0);
  const evenOn = async (within: Face, weight: Float64Array, report: Checkpoint): Promise<Spread> =>
    spreadOf(await drive(balancedWidths(within, weight), report));

  /** With `odds` parts of `even` to one, the other schedule needs `wanted + odds * short`. So the odds are a level. */
  async function mixWith(even: Spread): Promise<Spread> {
    const short = wanted.map((total, crew) => total - even.totals[crew]);
    const scale = short.reduce((most, own) => Math.max(most, own));
    const simplex = new CrewSimplex(new BlockTrees(face, crews, network.deadline), crews, wanted);
    simplex.start(short.map((own) => Math.max(-MOST_SURPLUS, own / scale)));
    const budget = WORK_IN_MIXING + MORE_FOR_EACH_BLOCK * face.size;
    await drive(simplex.raise(budget), phase(checkpoint, 0.9, 0.9));
    const odds = Math.max(0, simplex.level / scale);
    return spreadOf(blend(even.width, widthsOn(face, simplex.shifts()), odds / (1 + odds)));
  }

  /** Evens out all that can move without changing the total of a crew that has nothing to spare. */
  async function polished(spread: Spread): Promise<Spread> {
    if (face.size > BLOCKS_TO_POLISH) return spread;
    const short = crews.filter((_, crew) => spare(spread, crew) < 1e-6);
    const held = holdTotals(face, short, shiftsTo(face, placeWindows(network, spread.width)));
    const even = await evenOn(held, network.weight, phase(checkpoint, 0.9, 0.9));
    let part = 1;
    spread.totals.forEach((total, crew) => {
      if (spare(even, crew) < 0) part = Math.min(part, (total - wanted[crew]) / (total - even.totals[crew]));
    });
    return part > 0 ? spreadOf(blend(even.width, spread.width, part)) : spread;
  }

  function trimmed({ width }: Spread): Float64Array {
    crews.forEach((crew, at) => trimWidest(crew, wanted[at], width, network.weight));
    return width;
  }

  const plain = await evenOn(face, network.weight, phase(checkpoint, 0, 0.3));
  if (givesEnough(plain)) return trimmed(plain);

  const tries = Math.min(
    MOST_TRIES,
    Math.floor(BLOCKS_TO_BALANCE / (face.size + network.size / 4 + 10 * crews.length)),
  );
  const nextWeights = favourSearch(network, crews, wanted);
  const shortfall = (spread: Spread): number =>
    wanted.reduce((sum, total, crew) => sum + Math.max(0, -spare(spread, crew)) / (total || 1), 0);
  let favoured = plain;
  for (let [tried, last] = [0, plain]; tried < tries && !givesEnough(last); tried++) {
    const done = 0.3 + (0.6 * tried) / tries;
    last = await evenOn(face, nextWeights(last), phase(checkpoint, done, done));
    if (shortfall(last) < shortfall(favoured)) favoured = last;
  }
  const first = trimmed(await polished(await mixWith(plain)));
  if (favoured === plain) return first;
  const second = trimmed(await polished(givesEnough(favoured) ? favoured : await mixWith(favoured)));
  return isMoreEven(second, first, network.weight) ? second : first;
}

/** `part` of the first widths, and the rest of the second. */
function blend(first: Float64Array, second: Float64Array, part: number): Float64Array {
  const result = new Float64Array(first.length);
  for (let task = 0; task < result.length; task++)
    result[task] = part * first[task] + (1 - part) * second[task];
  return result;
}

/** Returns a function that takes the last try, and gives weights that favour the crews that fell short in it. */
function favourSearch(
  { weight }: Network,
  crews: readonly Holder[],
  wanted: Float64Array,
): (last: Spread) => Float64Array {
  const searches = crews.map(() => ({ favour: 1, boldness: 1, lastMiss: 0 }));
  return ({ totals }) => {
    const weights = weight.slice();
    searches.forEach((search, crew) => {
      const miss = wanted[crew] > 0 && totals[crew] > 0 ? Math.log(wanted[crew] / totals[crew]) : 0;
      // Most of a total may be fixed, and then it takes a far greater change of favour than the miss.
      if (search.lastMiss !== 0) search.boldness *= miss * search.lastMiss > 0 ? 2 : 0.5;
      const change = Math.exp(Math.max(-1.5, Math.min(1.5, miss * search.boldness)));
      search.favour = Math.max(1 / MOST_FAVOUR, Math.min(MOST_FAVOUR, search.favour * change));
      search.lastMiss = miss;
      for (const task of crews[crew].tasks) weights[task] *= search.favour;
    });
    return weights;
  };
}

/** Compares as leximin does: by the smallest share in which the two differ. */
function isMoreEven(a: Float64Array, b: Float64Array, weight: Float64Array): boolean {
  const [first, second] = [a, b].map((width) =>
    width.map((own, task) => (weight[task] > 0 ? own / weight[task] : 0)).sort(),
  );
  const at = first.findIndex((share, place) => Math.abs(share - second[place]) > 1e-7);
  return at >= 0 && first[at] > second[at];
}

/** Fixes every block whose shift would change the total of one of `crews`. */
function holdTotals(face: Face, crews: readonly Holder[], shift: Float64Array): Face {
  const rigid = new RigidSets(face.size);
  const { first } = crewTerms(face, crews);
  for (let v = 0; v < face.size; v++) if (first[v + 1] > first[v]) rigid.join(v, FIXED);
  return narrow(face, rigid, shift);
}

/** Brings a crew's total down to `wanted` by capping width / weight, which takes from the widest first. */
export function trimWidest(crew: Holder, wanted: number, width: Float64Array, weight: Float64Array): void {
  if (totalOf(crew, width) <= wanted) return;
  const cap = levelSharing(wanted, crew.tasks, weight, width);
  for (const task of crew.tasks) width[task] = Math.min(width[task], cap * weight[task]);
}
