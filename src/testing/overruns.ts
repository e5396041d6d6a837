// Plays a plan of finish-to-start links under overruns, and finds its best windows for some runs with HiGHS.
// It uses nothing from the engine, so it can judge it. The plan must list each task after its predecessors.
import { maximise } from './highs.ts';
import { drawer } from './make-plan.ts';

/** For each run, each task's overrun: a fifth of them overrun, evenly by up to half. */
export function drawOverruns({ tasks }, runs, seed) {
  const draw = drawer(seed);
  return Array.from({ length: runs }, () =>
    tasks.map(({ duration }) => (draw(1, 5) === 1 ? (duration * draw(1, 1000)) / 2000 : 0)),
  );
}

function predecessorsOf({ tasks, links }) {
  const place = new Map(tasks.map(({ id }, at) => [id, at]));
  const before = tasks.map(() => []);
  for (const { from, to } of links) before[place.get(to)].push(place.get(from));
  return before;
}

/** The chances of the deadline, of each task's promise and of each task's due date, with these windows. */
export function playOverruns(plan, windows, overruns) {
  const { tasks, deadline } = plan;
  const before = predecessorsOf(plan);
  const runs = overruns.map((extra) => {
    const ends = [];
    tasks.forEach(({ duration }, at) =>
      ends.push(Math.max(windows[at][0], ...before[at].map((other) => ends[other])) + duration + extra[at]),
    );
    return ends;
  });
  const chanceOf = (isMet) => runs.filter(isMet).length / runs.length;
  const endsBy = (at, limit) => chanceOf((ends) => ends[at] <= limit + 1e-6);
  const promises = tasks.map(({ duration }, at) => endsBy(at, windows[at][1] + duration));
  return {
    deadline: chanceOf((ends) => Math.max(...ends) <= deadline + 1e-6),
    promises,
    promisesKept: promises.reduce((sum, chance) => sum + chance, 0) / tasks.length,
    dueDates: tasks.map(({ due = Infinity }, at) => endsBy(at, due)),
  };
}

/** The largest share of promises that any windows keep in these runs, while at most `mayMiss` of them miss the deadline. */
export function mostPromises(plan, overruns, mayMiss, options) {
  const { tasks, deadline } = plan;
  const before = predecessorsOf(plan);
  const rows = tasks.flatMap(({ duration, release = 0 }, j) => [
    `m${j} >= ${release}`,
    `n${j} - m${j} >= 0`,
    `n${j} <= ${deadline - duration}`,
    ...before[j].map((i) => `m${j} - n${i} >= ${tasks[i].duration}`),
  ]);
  const [broken, late] = [[], []];
  overruns.forEach((extra, run) => {
    // No task is later than the overruns before it add up to, which keeps the model tight.
    const most = [];
    tasks.forEach(({ duration }, j) => {
      most[j] = Math.max(0, ...before[j].map((i) => most[i])) + extra[j];
      if (most[j] === 0) return;
      const ready = `r${run}_${j}`;
      rows.push(`${ready} - m${j} >= ${extra[j]}`, `${ready} - n${j} - ${most[j]} b${run}_${j} <= 0`);
      rows.push(`${ready} - ${most[j]} l${run} <= ${deadline - duration}`);
      for (const i of before[j])
        if (most[i] > 0) rows.push(`${ready} - r${run}_${i} >= ${tasks[i].duration + extra[j]}`);
      broken.push(`b${run}_${j}`);
    });
    if (most.some(Boolean)) late.push(`l${run}`);
  });
  rows.push(`${late.join('\n+ ')} <= ${mayMiss}`);
  const best = maximise(
    `- ${broken.join('\n- ')}`,
    { rows, bounds: ['Binaries', ...broken, ...late] },
    options,
  );
  return best && 1 + best.value / (tasks.length * overruns.length);
}

/** A small plan of such links, with the deadline at +10%. */
export function overrunPlan(seed, size) {
  const draw = drawer(seed);
  const [tasks, links, ends] = [[], [], []];
  for (let j = 0; j < size; j++) {
    const before = [
      ...new Set(Array.from({ length: j && draw(1, 2) }, () => draw(Math.max(0, j - 4), j - 1))),
    ];
    tasks.push({ id: `t${j}`, duration: draw(2, 20) });
    links.push(...before.map((i) => ({ from: `t${i}`, to: `t${j}` })));
    ends.push(Math.max(0, ...before.map((i) => ends[i])) + tasks[j].duration);
  }
  return { format: 'leeway-plan', version: 2, deadline: 1.1 * Math.max(...ends), crews: [], tasks, links };
}
