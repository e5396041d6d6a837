// Leximin over the tasks' width / weight on a face. The method is in minimum-balance.ts.
//
// O(blocks * arcs * log arcs) at worst; on real plans the subtrees that move are small. On a long chain they are not, and
// the balance then starts again from the level that it has reached. That merges all the loops that are tight at once. If
// merges were what took long, it goes on from a stretched schedule, whose trees are small, for as long as no chain reaches a bound.
import { buildGraph } from '../../network/graph.ts';
import { noise } from '../../network/time.ts';
import { FIXED, narrow, RigidSets, widthsOn, type Face } from './face.ts';
import { Balance } from './minimum-balance.ts';

/** The steps for each block after which the balance starts again, unless it has made headway. */
const PATIENCE = 12;

export function* balancedWidths(
  whole: Face,
  weight: Float64Array,
  startsStretched = false,
): Generator<number, Float64Array> {
  for (let [face, patience, isStretched] = [whole, PATIENCE, startsStretched]; ;) {
    const balance = new Balance(face, weight, patience * (face.size + 100), isStretched);
    while (balance.advance()) yield 1 - (face.size - balance.merges) / whole.size;
    if (balance.isDone) return widthsOn(face, balance.shifts());
    if (balance.level < 1e-9 && !balance.hasMetBound) patience *= 2;
    isStretched = balance.isWorthStretching;
    face = remainingFace(balance);
  }
}

/** The face on which to go on from this level, with all loops that are tight at it merged at once. */
function remainingFace(balance: Balance): Face {
  const { face, slope, level, leader, isStretched } = balance;
  const { size, from, to, least, most } = face;
  const shift = balance.shifts();
  const gap = face.gap.map((own, arc) => own + level * slope[arc]);
  const [tails, heads]: number[][] = [[], []];
  const addIfTight = (tail: number, head: number, least: number): void => {
    if (shift[head] - shift[tail] - least > noise(shift[head]) / 10) return;
    tails.push(tail);
    heads.push(head);
  };
  for (let arc = 0; arc < from.length; arc++) addIfTight(from[arc], to[arc], gap[arc]);
  for (let v = 1; v < size; v++) {
    addIfTight(FIXED, v, least[v]);
    addIfTight(v, FIXED, -most[v]);
  }
  const tight = {
    from: Int32Array.from(tails),
    to: Int32Array.from(heads),
    gap: new Float64Array(tails.length),
  };
  const { part, order } = buildGraph(size, tight);
  const rigid = new RigidSets(size);
  for (let v = 0; v < size; v++) {
    rigid.join(v, leader[v]);
    if (part) rigid.join(v, order[part[v]]);
  }
  return narrow({ ...face, gap, least: isStretched ? least : shift }, rigid, shift);
}
