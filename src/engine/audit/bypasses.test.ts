import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawer } from '../../testing/make-plan.ts';
import { forAll } from '../../testing/random-plans.ts';
import { bypassed } from './bypasses.ts';

test('finds the pairs that a plain search finds, in graphs of several batches', async () => {
  await forAll(fc.tuple(fc.nat(), fc.constantFrom(4, 30, 1300)), 6, ([seed, reach]) => {
    const [draw, size] = [drawer(seed), 1300];
    // 7 has no factor in common with the size, so this shuffles the nodes.
    const pair = (low = draw(0, size - 2)) => ({
      tail: (7 * low) % size,
      head: (7 * draw(low + 1, Math.min(size - 1, low + reach))) % size,
    });
    const edges = Array.from({ length: 2200 }, () => pair());
    const sought = [...edges, ...Array.from({ length: 300 }, () => pair())];
    const next = Array.from({ length: size }, (_, v) =>
      edges.filter(({ tail }) => tail === v).map(({ head }) => head),
    );
    const byChain = next.map((direct) => {
      const reached = new Set(direct.flatMap((v) => next[v]));
      for (const v of reached) for (const w of next[v]) reached.add(w);
      return reached;
    });
    const found = new Set(bypassed(size, edges, sought));
    expect(sought.map((each) => found.has(each))).toEqual(
      sought.map(({ tail, head }) => byChain[tail].has(head)),
    );
  });
});
