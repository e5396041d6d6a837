// The two steps from which both searches are built. Serial schedule generation places the tasks one at a time,
// in the order of a list. Justification pushes a whole schedule late or early, which closes its gaps.
import { Blocks } from './blocks.ts';
import { profileFor } from './grid-profile.ts';
import { LoopPlacer } from './loop-placer.ts';
import type { Problem } from './problem.ts';
import type { Profile } from './profile.ts';
import { Sorter } from './sorting.ts';

/** The operations counted for sorting and placing one task, apart from its arcs and the profile. */
const TURN_WORK = 24;

export class Scheduler {
  readonly problem: Problem;
  readonly profile: Profile;
  readonly blocks: Blocks;
  readonly sorter: Sorter;
  readonly loops: LoopPlacer | undefined;
  /** Each task is placed as if it lasted this much longer, which keeps room for its window. */
  readonly width: Float64Array;
  /** The block for which the last generation found no place. */
  failedBlock = -1;
  private ownWork = 0;
  /** Tasks that have only one start keep their room while the others are placed. */
  private readonly fixed: number[] = [];
  private readonly isFixed: Uint8Array;
  /** The gaps of the forward arcs when time runs backward. */
  private readonly mirroredGap: Float64Array;
  private readonly floor: Float64Array;

  constructor(problem: Problem, horizon = problem.horizon) {
    const { size, graph, duration, release, due, tolerance } = (this.problem = problem);
    this.profile = profileFor(problem, horizon);
    this.blocks = new Blocks(graph);
    this.sorter = new Sorter(size);
    this.loops = graph.part && new LoopPlacer(problem, this.profile, graph.part);
    this.width = new Float64Array(size);
    this.floor = new Float64Array(size);
    this.isFixed = new Uint8Array(size);
    const { node, gap, arc } = graph.forward;
    this.mirroredGap = gap.map((own, slot) => own + duration[node[slot]] - duration[graph.from[arc[slot]]]);
    for (let task = 0; task < size; task++) {
      if (due[task] > release[task] + duration[task] + tolerance) continue;
      if (this.profile.fit(task, release[task], duration[task]) > release[task]) continue;
      this.profile.add(task, release[task], duration[task], 1);
      this.fixed.push(task);
      this.isFixed[task] = 1;
    }
  }

  get work(): number {
    return this.ownWork + this.profile.work + (this.loops?.work ?? 0);
  }

  spend(work: number): void {
    this.ownWork += work;
  }

  /** Remembers the shape that each loop has in starts that keep the lags and the capacities. */
  learnLoops(starts: Float64Array): void {
    const { blocks, loops } = this;
    if (loops)
      blocks.sizeOf.forEach((size, block) => size > 1 && loops.learn(blocks.membersOf(block), starts));
  }

  /** The tasks by rising key. */
  listBy(key: Float64Array): Int32Array {
    return this.sorter.sort(this.problem.graph.order.slice(), key);
  }

  /**
   * Gives each task in turn its earliest start that has room. Any list will do, and is left in the order
   * used. Due dates may be missed. Fails only for a loop of lags, whose tasks must have no width.
   */
  generate(list: Int32Array, starts: Float64Array): boolean {
    const { profile, width, isFixed, loops } = this;
    const { size, graph, duration, release } = this.problem;
    const { blockOf, sizeOf } = this.blocks;
    const { first, node, gap } = graph.backward;
    this.blocks.arrange(list);
    this.ownWork += TURN_WORK * size + 4 * node.length;
    profile.clear();
    for (const task of this.fixed) profile.add(task, release[task], duration[task], 1);
    for (let at = 0, begin = 0; at < size; at++) {
      const task = list[at];
      const block = blockOf[task];
      let start = release[task];
      for (let slot = first[task], end = first[task + 1]; slot < end; slot++) {
        const allowed = starts[node[slot]] + width[node[slot]] + gap[slot];
        if (allowed > start && blockOf[node[slot]] !== block) start = allowed;
      }
      if (isFixed[task]) profile.add(task, release[task], duration[task], -1);
      if (!loops || sizeOf[block] === 1) {
        const length = duration[task] + width[task];
        profile.add(task, (starts[task] = profile.fit(task, start, length)), length, 1);
        begin = at + 1;
        continue;
      }
      starts[task] = start;
      if (at + 1 - begin < sizeOf[block]) continue;
      const run = list.subarray(begin, (begin = at + 1));
      if (this.fixed.length > 0) run.sort((a, b) => isFixed[b] - isFixed[a]);
      if (loops.placeBlock(run, starts)) continue;
      this.failedBlock = block;
      return false;
    }
    return true;
  }

  /**
   * Moves each task, in the order of their starts, to its earliest start that has room. None moves later, so
   * every lag and due date that held still holds. Leaves the list sorted by the old starts.
   */
  justifyEarly(list: Int32Array, starts: Float64Array): void {
    const { first, node, gap } = this.problem.graph.backward;
    this.compact(list, starts, this.problem.release, first, node, gap);
  }

  /** The same towards `end`, by which all tasks must already finish. */
  justifyLate(list: Int32Array, starts: Float64Array, end: number): void {
    const { floor } = this;
    const { size, due, graph } = this.problem;
    this.mirror(list, starts, end);
    for (let task = 0; task < size; task++)
      floor[task] = due[task] < end ? Math.min(end - due[task], starts[task]) : 0;
    this.compact(list, starts, floor, graph.forward.first, graph.forward.node, this.mirroredGap);
    this.mirror(list, starts, end);
  }

  private mirror(list: Int32Array, starts: Float64Array, end: number): void {
    const { width } = this;
    const { size, duration } = this.problem;
    for (let task = 0; task < size; task++) starts[task] = end - starts[task] - duration[task] - width[task];
    list.reverse();
  }

  private compact(
    list: Int32Array,
    starts: Float64Array,
    floor: Float64Array,
    first: Int32Array,
    node: Int32Array,
    gap: Float64Array,
  ): void {
    const { profile, width } = this;
    const { size, duration } = this.problem;
    this.sorter.sort(list, starts);
    this.ownWork += TURN_WORK * size + 2 * node.length;
    profile.clear();
    for (let at = 0; at < size; at++) {
      const task = list[at];
      let start = floor[task];
      for (let slot = first[task], end = first[task + 1]; slot < end; slot++) {
        const allowed = starts[node[slot]] + width[node[slot]] + gap[slot];
        if (allowed > start) start = allowed;
      }
      const length = duration[task] + width[task];
      if (start < starts[task]) starts[task] = profile.fit(task, start, length);
      profile.add(task, starts[task], length, 1);
    }
  }
}
