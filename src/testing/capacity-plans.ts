// Random plans with capacities, and answers for them that owe nothing to the engine.
import fc from 'fast-check';
import { drawer } from './make-plan.ts';

/** Not always feasible. `tangled` adds every link type, leads and maximum lags; `dated` releases and due dates. */
export function capacityPlan({ seed, size, tangled = false, dated = false, step = 1 }) {
  const draw = drawer(seed);
  const unit = [1, 1, 0.1][draw(0, 2)];
  const crews = Array.from({ length: draw(1, 3) }, (_, k) => ({
    id: `c${k}`,
    ...(draw(0, 2) > 0 && { capacity: draw(1, 2) }),
  }));
  const sizes = Array.from({ length: draw(1, 2) }, () => draw(1, 5));
  const amount = (units) => Number((units * unit).toFixed(1));
  const resources = sizes.map((units, k) => ({ id: `r${k}`, capacity: amount(units) }));
  const tasks = Array.from({ length: size }, (_, at) => ({
    id: `t${at}`,
    duration: draw(0, 9) === 0 ? 0 : draw(1, 5) * step,
    ...(draw(0, 4) > 0 && { crew: `c${draw(0, crews.length - 1)}` }),
    demands: Object.fromEntries(
      sizes.flatMap((units, k) => (draw(0, 1) ? [[`r${k}`, amount(draw(1, units))]] : [])),
    ),
    ...(dated && draw(0, 3) === 0 && { release: draw(0, 6) * step }),
    ...(dated && draw(0, size >> 1) === 0 && { due: draw(5, 5 + size + at * 3) * step }),
  }));
  const links = Array.from({ length: size > 1 ? draw(0, size) : 0 }, () => {
    const to = draw(1, size - 1);
    const link = { from: `t${draw(0, to - 1)}`, to: `t${to}` };
    if (!tangled || draw(0, 3) === 0) return link;
    const lag = draw(-3, 3);
    const type = ['FS', 'SS', 'FF', 'SF'][draw(0, 3)];
    return { ...link, type, lag: lag * step, ...(draw(0, 1) === 0 && { maxLag: (lag + draw(0, 5)) * step }) };
  });
  return { format: 'leeway-plan', version: 1, crews, resources, tasks, links };
}

/** Every task draws on four resources, which makes the best order hard to find. */
export function crowdedPlan(size) {
  const draw = drawer(size);
  const resources = ['r0', 'r1', 'r2', 'r3'].map((id) => ({ id, capacity: 14 }));
  const tasks = Array.from({ length: size }, (_, at) => ({
    id: `t${at}`,
    duration: draw(1, 10),
    demands: Object.fromEntries(resources.map(({ id }) => [id, draw(1, 8)])),
  }));
  const links = tasks.slice(4).map(({ id }, at) => ({ from: `t${draw(0, at + 3)}`, to: id }));
  return { format: 'leeway-plan', version: 1, crews: [], resources, tasks, links };
}

export function capacityPlans(most, shape = {}) {
  return fc
    .record({
      seed: fc.noBias(fc.integer({ min: 1, max: 2 ** 30 })),
      size: fc.noBias(fc.integer({ min: Math.ceil(most / 3), max: most })),
      tangled: fc.boolean(),
      dated: fc.boolean(),
      step: fc.constantFrom(1, 0.1, 1 / 3, Math.SQRT2),
    })
    .map((drawn) => capacityPlan({ ...drawn, ...shape }));
}

function limitsOf({ crews, resources = [] }) {
  return [
    ...crews.map(({ id, capacity }) => ({ id, capacity, use: (task) => Number(task.crew === id) })),
    ...resources.map(({ id, capacity }) => ({ id, capacity, use: (task) => task.demands?.[id] ?? 0 })),
  ].filter(({ capacity }) => capacity !== undefined);
}

/** The tasks that overload something together at these starts, from the time `from` on. */
export function overloadAt(plan, starts, from = 0) {
  for (const { capacity, use } of limitsOf(plan)) {
    for (const time of starts.filter((start) => start >= from)) {
      const running = [...plan.tasks.keys()].filter(
        (at) =>
          use(plan.tasks[at]) > 0 &&
          starts[at] <= time + 1e-6 &&
          time + 1e-6 < starts[at] + plan.tasks[at].duration,
      );
      if (running.reduce((load, at) => load + use(plan.tasks[at]), 0) > capacity + 1e-9) return running;
    }
  }
  return undefined;
}

/** For each moment at which a window opens, the choice that has most tasks running then. */
export function worstChoices({ tasks }) {
  return tasks.map(({ window: [moment] }) =>
    tasks.map(({ window }) => Math.max(window[0], Math.min(window[1], moment))),
  );
}

/** The earliest starts by Bellman-Ford, or undefined if the lags or due dates cannot be met. */
function earliestStarts({ tasks, links }) {
  const starts = tasks.map(({ release = 0 }) => release);
  const place = new Map(tasks.map(({ id }, at) => [id, at]));
  for (let round = 0; round <= tasks.length + 1; round++) {
    const before = starts.join();
    for (const { from, to, type = 'FS', lag = 0, maxLag = Infinity } of links) {
      const [i, j] = [place.get(from), place.get(to)];
      const ends = (type[0] === 'F' ? tasks[i].duration : 0) - (type[1] === 'F' ? tasks[j].duration : 0);
      if (starts[i] + ends + lag > starts[j] + 1e-9) starts[j] = starts[i] + ends + lag;
      if (starts[j] - ends - maxLag > starts[i] + 1e-9) starts[i] = starts[j] - ends - maxLag;
    }
    if (starts.join() === before)
      return tasks.every(({ duration, due = Infinity }, at) => starts[at] + duration <= due + 1e-9)
        ? starts
        : undefined;
  }
  return undefined;
}

/** Tries every way to put each pair of tasks that share something: either first, or free. Infinity if none works. */
export function bruteForceFinish(plan) {
  const { tasks } = plan;
  const limits = limitsOf(plan);
  const shares = (a, b) =>
    a.duration > 0 && b.duration > 0 && limits.some(({ use }) => use(a) > 0 && use(b) > 0);
  const pairs = tasks.flatMap((a, at) => tasks.slice(0, at).flatMap((b) => (shares(a, b) ? [[a, b]] : [])));
  let best = Infinity;
  function choose(at, links) {
    const starts = earliestStarts({ tasks, links });
    const finish = starts ? Math.max(...starts.map((start, task) => start + tasks[task].duration)) : Infinity;
    if (finish >= best - 1e-9) return;
    if (!overloadAt(plan, starts)) return void (best = finish);
    if (at === pairs.length) return;
    const [a, b] = pairs[at];
    choose(at + 1, [...links, { from: a.id, to: b.id }]);
    choose(at + 1, [...links, { from: b.id, to: a.id }]);
    if (limits.every(({ use, capacity }) => use(a) + use(b) <= capacity + 1e-9)) choose(at + 1, links);
  }
  choose(0, plan.links);
  return best;
}

/**
 * Whether any starts keep the links, due dates and capacities. Of the tasks that overload something together, some
 * two must follow each other in every schedule, so trying each such pair leaves no schedule out.
 */
function canBeOrdered(plan) {
  const starts = earliestStarts(plan);
  const together = starts && overloadAt(plan, starts)?.map((at) => plan.tasks[at]);
  if (!together) return starts !== undefined;
  const refuted = [];
  for (const first of together) {
    for (const second of together.filter((other) => other !== first)) {
      if (canBeOrdered({ ...plan, links: [...plan.links, ...refuted, { from: first.id, to: second.id }] }))
        return true;
      // From here on the second starts before the first ends, which keeps the tries apart.
      refuted.push({ from: second.id, to: first.id, type: 'SF', lag: 1e-4 });
    }
  }
  return false;
}

/** An exhaustive search. It tries small parts of the plan first, where an impossible one is far quicker to refute. */
export function hasSchedule(plan) {
  const canBeOrderedAlone = (...tasks) => {
    const ids = new Set(tasks.map(({ id }) => id));
    return canBeOrdered({
      ...plan,
      tasks,
      links: plan.links.filter(({ from, to }) => ids.has(from) && ids.has(to)),
    });
  };
  const tight = plan.tasks.filter(
    ({ id, due }) =>
      due !== undefined ||
      plan.links.some((link) => link.maxLag !== undefined && [link.from, link.to].includes(id)),
  );
  return (
    tight.every((a, at) => tight.slice(0, at).every((b) => canBeOrderedAlone(a, b))) &&
    canBeOrderedAlone(...tight) &&
    canBeOrdered(plan)
  );
}
