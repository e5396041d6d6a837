// Measures the jobs that bench/solvers.ts sends it. It says when the clock starts, and then sends the result.
import { keepHeapSmall } from '../dist/lib/cli/heap.js';
import * as leeway from '../dist/lib/index.js';
import { makePlan, makeQueued, makeTethered, makeTrains, onCalendars } from '../src/testing/make-plan.ts';

const { compare, crewPlans, decouple, parsePlan, publish, replan, solve, windowsMspdiParts, writeWorkbook } =
  leeway;

const [FEWEST_RUNS, USUAL_PATIENCE] = [7, 800];

const SHAPES = { tethered: makeTethered, queued: makeQueued, trains: makeTrains };

function planOf({ shape, size, crews = 8, calendars }) {
  const made = SHAPES[shape]?.(size, crews) ?? makePlan(shape, size, 1, crews);
  // Through text, so that the plan is laid out in memory as one from a file would be.
  return parsePlan(JSON.parse(JSON.stringify(calendars ? onCalendars(made, calendars) : made)));
}

/** A tenth of the way in, every task has started as its window opened, and has taken as long as planned. */
function underWay(plan, schedule) {
  const now = Math.round(schedule.deadline / 10);
  const published = publish(plan, schedule);
  const tasks = published.tasks.map((task) => {
    const [actualStart] = task.published;
    if (actualStart >= now) return task;
    const actualFinish = actualStart + task.duration;
    return { ...task, actualStart, ...(actualFinish <= now && { actualFinish }) };
  });
  return { ...published, now, tasks };
}

const exporting = (write) => async (plan) => {
  const schedule = await solve(plan);
  return () => write(plan, schedule);
};

/** Each prepares what its call needs, and returns the call. */
const WORK = {
  solve: (plan) => () => solve(plan),
  decouple: (plan) => async () => crewPlans(plan, await decouple(plan)),
  async replan(plan) {
    const run = underWay(plan, await solve(plan));
    return () => replan(run);
  },
  compare: (plan) => () => compare(plan),
  xml: exporting((plan, schedule) => {
    let bytes = 0;
    for (const part of windowsMspdiParts(plan, schedule)) bytes += Buffer.byteLength(part);
    return { bytes };
  }),
  xlsx: exporting(writeWorkbook),
};

async function timed(call) {
  const start = performance.now();
  const { flexibility } = await call();
  return { value: flexibility, milliseconds: performance.now() - start };
}

/** The median of as many runs as fit in the time, which stretches to get seven. Only the first can be cut off. */
async function median(run, patience) {
  process.send('started');
  const runs = [await run()];
  process.send('ran');
  const most = () => (runs.length < FEWEST_RUNS ? 3 : 1) * patience;
  for (let spent = runs[0].milliseconds; spent < most() && !runs[0].isCutOff;) {
    runs.push(await run());
    spent += runs.at(-1).milliseconds;
  }
  return runs.sort((a, b) => a.milliseconds - b.milliseconds)[(runs.length - 1) >> 1];
}

async function measure(job) {
  const { solver, mode, leximin = false, work, patience = USUAL_PATIENCE } = job;
  // As the commands that write these do.
  if (['decouple', 'xml', 'xlsx'].includes(work)) keepHeapSmall();
  const plan = planOf(job);
  if (work) {
    const call = await WORK[work](plan);
    return { ...(await median(() => timed(call), 0)), megabytes: process.resourceUsage().maxRSS / 1024 };
  }
  if (solver !== 'highs') return median(() => timed(() => solve(plan, { mode, leximin, solver })), patience);
  const { runHighs } = await import('./highs-runs.ts');
  const { tasks } = await solve(plan, { mode: 'etf' });
  return median(() => runHighs(plan, tasks, job), patience);
}

process.on('message', async (job) => process.send(await measure(job)));
