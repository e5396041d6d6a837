// Spreads each crew's total over its tasks. The totals stay exact.
//
// The most even schedule on the face is the answer whenever it gives every crew enough. If it does not, the
// short crews are favoured, more or less, in a few more even schedules, and these are mixed to meet the
// totals. That is close to leximin in width / weight, but not always equal to it.
import { levelSharing, totalOf, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import { placeWindows } from '../../windows.ts';
import { drive, phase, type Checkpoint } from '../solver.ts';
import { balancedWidths } from './balance.ts';
import type { CrewTotals } from './crew-levels.ts';
import { FIXED, narrow, shiftsTo, RigidSets, type Face } from './face.ts';
import { blend, columnOf, mixFavouring, type Column } from './master.ts';

/** The number of tries falls with the face's size, so that spreading never costs much more than solving. */
const BLOCKS_TO_BALANCE = 20_000;
const [FEWEST_TRIES, MOST_TRIES] = [2, 24];
const MOST_FAVOUR = 1000;

export async function spreadOverTasks(
  network: Network,
  totals: CrewTotals,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const { crews, wanted, face } = totals;
  const spare = (column: Column, crew: number): number =>
    column.totals[crew] - wanted[crew] * (1 - 1e-13) + 1e-10;
  const evenOn = async (within: Face, weight: Float64Array, report: Checkpoint): Promise<Column> =>
    columnOf(await drive(balancedWidths(within, weight), report), crews);

  /** As much of `favoured` as gives every crew enough, topped up from `others`, which have a mix at `centre`. */
  async function mixOf(favoured: Column[], others: Column[], centre: Float64Array): Promise<Column> {
    const parts = await mixFavouring(favoured, others, centre, wanted);
    return columnOf(
      blend(
        [...favoured, ...others].map(({ width }) => width),
        parts,
      ),
      crews,
    );
  }

  /** Evens out all that can move without changing the total of a crew that has nothing to spare. */
  async function polished(column: Column): Promise<Column> {
    const short = crews.filter((_, crew) => spare(column, crew) < 1e-6);
    const held = holdTotals(face, short, shiftsTo(face, placeWindows(network, column.width)));
    return mixOf([await evenOn(held, network.weight, phase(checkpoint, 0.9, 0.9))], [column], column.totals);
  }

  function trimmed({ width }: Column): Float64Array {
    crews.forEach((crew, at) => trimWidest(crew, wanted[at], width, network.weight));
    return width;
  }

  const evens = [await evenOn(face, network.weight, phase(checkpoint, 0, 0.3))];
  const givesEnough = (column: Column): boolean => crews.every((_, crew) => spare(column, crew) >= 0);
  if (givesEnough(evens[0])) return trimmed(evens[0]);

  const tries = Math.max(FEWEST_TRIES, Math.min(MOST_TRIES, Math.floor(BLOCKS_TO_BALANCE / face.size)));
  const nextWeights = favourSearch(network, totals);
  for (let tried = 0; tried < tries && !givesEnough(evens[tried]); tried++) {
    const done = 0.3 + (0.6 * tried) / tries;
    evens.push(await evenOn(face, nextWeights(evens[tried]), phase(checkpoint, done, done)));
  }
  const plain = trimmed(await polished(await mixOf(evens.slice(0, 1), totals.columns, totals.centre)));
  const favoured = trimmed(await polished(await mixOf(evens, totals.columns, totals.centre)));
  return isMoreEven(favoured, plain, network.weight) ? favoured : plain;
}

/** Returns a function that takes the last try, and gives weights that favour the crews that fell short in it. */
function favourSearch({ weight }: Network, { crews, wanted }: CrewTotals): (last: Column) => Float64Array {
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
  const effect = new Int32Array(face.size);
  for (const { tasks } of crews) {
    for (const task of tasks) {
      effect[face.block[2 * task]]--;
      effect[face.block[2 * task + 1]]++;
    }
    for (const task of tasks) {
      for (let point = 2 * task; point <= 2 * task + 1; point++) {
        if (effect[face.block[point]] !== 0) rigid.join(face.block[point], FIXED);
        effect[face.block[point]] = 0;
      }
    }
  }
  return narrow(face, rigid, shift);
}

/** Brings a crew's total down to `wanted` by capping width / weight, which takes from the widest first. */
export function trimWidest(crew: Holder, wanted: number, width: Float64Array, weight: Float64Array): void {
  if (totalOf(crew, width) <= wanted) return;
  const cap = levelSharing(wanted, crew.tasks, weight, width);
  for (const task of crew.tasks) width[task] = Math.min(width[task], cap * weight[task]);
}
