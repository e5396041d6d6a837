// Raises the crews' shares. A flow at guessed prices gives a first schedule, from which the simplex method finds the
// highest level. With leximin, each stage goes on from the basis of the stage before, among its optima.
import type { Mode } from '../../../plan/modes.ts';
import { crewHolders, isSated, totalOf, type Holder } from '../../fairness/shares.ts';
import type { Network } from '../../network/network.ts';
import { sum } from '../../network/time.ts';
import { drive, phase, type Checkpoint } from '../solver.ts';
import { BlockTrees } from './block-trees.ts';
import { CrewSimplex } from './crew-simplex.ts';
import { allSchedules, shiftsTo, windowsOn, type Face } from './face.ts';
import { Flow } from './flow.ts';
import { Market } from './market.ts';

/** The work for each block that the simplex method gets: among ties, at first, and for each sweep of the market. */
const [WORK_AMONG_TIES, FIRST_WORK, WORK_FOR_A_SWEEP] = [24, 4, 3];
const [FIRST_SWEEPS, SWEEPS_FOR_FEW_CREWS, MOST_SWEEPS] = [8, 64, 512];
const [FIRST_STRENGTH, STRENGTH_GROWTH] = [0.2, 1.27];
const LOWEST_GUESS = 1e-6;

export interface CrewTotals {
  crews: readonly Holder[];
  /** What each crew is to get. */
  wanted: Float64Array;
  /** Holds every schedule that gives each crew at least that. Its base is one of them. */
  face: Face;
}

/** The flow at guessed prices only gives a start, so it need not be finished. With few crews the guess is good, and worth more. */
const workInGuessing = (crews: number): number => 30 + 1000 / crews;

/** A crew that must fit its share into few tasks is likely to set the level. Powers of 2 keep the flow simple. */
function guessPrices(crews: readonly Holder[]): Float64Array {
  const need = Float64Array.from(crews, ({ size, tasks }) => size / tasks.length);
  const greatest = need.reduce((most, own) => Math.max(most, own));
  return need.map((own) => {
    let price = 1;
    while (price > LOWEST_GUESS && price * greatest * greatest > Math.SQRT2 * own * own) price /= 2;
    return price;
  });
}

/** The simplex at the highest level that all crews reach together, and the prices that prove that level. */
export async function commonLevel(
  network: Network,
  crews: readonly Holder[],
  checkpoint: Checkpoint,
): Promise<{ simplex: CrewSimplex; prices: Float64Array }> {
  const size = Float64Array.from(crews, (crew) => crew.size);
  async function flowAt(face: Face, prices: Float64Array, mostWork = Infinity): Promise<Flow> {
    const price = new Float64Array(network.size);
    crews.forEach(({ tasks }, crew) => {
      for (let at = 0; at < tasks.length; at++) price[tasks[at]] = prices[crew];
    });
    const flow = new Flow(face, network.deadline);
    for (const done of flow.maximise(price)) {
      if (flow.work > mostWork * face.size) break;
      await checkpoint(0.1 * done);
    }
    return flow;
  }
  function simplexFrom(flow: Flow): CrewSimplex {
    const trees = new BlockTrees(flow.face, crews, network.deadline);
    trees.plant(flow);
    return new CrewSimplex(trees, crews);
  }

  // Often the neediest crews alone set the level. It is then reached among their optima, which is a smaller problem.
  const guess = guessPrices(crews);
  const neediest = guess.map((price) => Math.floor(price));
  const first = await flowAt(allSchedules(network), neediest);
  const width = first.widths();
  const earned = sum(crews.map((crew, at) => neediest[at] * totalOf(crew, width)));
  const bound = earned / sum(size.map((own, at) => neediest[at] * own));
  const tied = simplexFrom(await flowAt(first.optimalFace(), guess, workInGuessing(crews.length)));
  const ties = tied.trees.face;
  tied.start(size);
  const report = phase(checkpoint, 0.1, 0.1);
  let isRaised = await drive(tied.raise(WORK_AMONG_TIES * ties.size), report);
  if (!isRaised && 2 * ties.size <= first.face.size) {
    await raiseWithMarket(tied, size, guess, report);
    isRaised = true;
  }
  if (isRaised && tied.level >= bound * (1 - 1e-13)) return { simplex: tied, prices: neediest };

  const simplex = simplexFrom(first);
  simplex.trees.shift.set(shiftsTo(first.face, windowsOn(ties, tied.shifts())));
  await raiseWithMarket(simplex, size, guess, phase(checkpoint, 0.1, 1));
  return { simplex, prices: simplex.trees.price };
}

/** The simplex method and the market take turns, each twice as long as the last. */
async function raiseWithMarket(
  simplex: CrewSimplex,
  size: Float64Array,
  guess: Float64Array,
  checkpoint: Checkpoint,
): Promise<void> {
  const { trees } = simplex;
  const mostSweeps = Math.min(MOST_SWEEPS, Math.max(SWEEPS_FOR_FEW_CREWS, size.length / 2));
  // With few crews pivots are cheap, unless they move long chains.
  const workForASweep = WORK_FOR_A_SWEEP * (2 * FIRST_SWEEPS < size.length ? 1 : 4);
  let [prices, strength, work] = [guess, FIRST_STRENGTH, FIRST_WORK];
  for (let sweeps = FIRST_SWEEPS, done = 0; ; sweeps *= 2) {
    simplex.start(size);
    const report = phase(checkpoint, done, work < Infinity ? done : 1);
    if (await drive(simplex.raise(work * trees.face.size), report)) return;
    const market = new Market(trees, simplex.pinAll(), size);
    trees.price.set(prices);
    await drive(market.run(sweeps, strength), phase(checkpoint, done, (done += 0.08)));
    prices = trees.price.slice();
    strength *= STRENGTH_GROWTH;
    work = sweeps < mostSweeps ? workForASweep * sweeps : Infinity;
  }
}

/** Raises all crews together and, with `leximin`, goes on with those that can rise further. */
export async function settleCrews(
  network: Network,
  mode: Mode,
  leximin: boolean,
  checkpoint: Checkpoint,
): Promise<CrewTotals> {
  const crews = crewHolders(network, mode);
  const firstPart = leximin ? 0.5 : 1;
  const { simplex } = await commonLevel(network, crews, phase(checkpoint, 0, firstPart));
  const { floor, isStuck, trees } = simplex;
  const hasStopped = (crew: number): boolean =>
    leximin ? isStuck[crew] === 1 : isSated(network, crews[crew], floor[crew] / crews[crew].size);
  for (let rising = [...crews.keys()]; ;) {
    simplex.hold();
    const left = rising.filter((crew) => !hasStopped(crew));
    // In a strict mode the others go on only when some crew has enough.
    if (left.length === 0 || left.length === rising.length)
      return { crews, wanted: floor, face: trees.lockedFace(simplex.shifts()) };
    rising = left;
    const size = new Float64Array(crews.length);
    for (const crew of rising) size[crew] = crews[crew].size;
    simplex.enterLevel(size);
    const done = 1 - ((1 - firstPart) * rising.length) / crews.length;
    await checkpoint(done);
    await drive(simplex.raise(), phase(checkpoint, done, done));
  }
}
