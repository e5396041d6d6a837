// Judges the Safest mode on runs that it has not seen, for docs/safest.md. It takes the corpus folder as its argument.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildNetwork } from '../dist/lib/engine/network/network.js';
import { bindingsOf, windowsOf, withDeadlineOf } from '../dist/lib/engine/read-schedule.js';
import { Simulation } from '../dist/lib/engine/risk/simulation.js';
import { earliestWindows, Tally } from '../dist/lib/engine/risk/tally.js';
import { readPlan, solve } from '../dist/lib/index.js';
import { FAMILIES, makePlan } from '../src/testing/make-plan.ts';
import { drawOverruns, mostPromises, overrunPlan, playOverruns } from '../src/testing/overruns.ts';

const { values, positionals } = parseArgs({
  options: { only: { type: 'string', default: 'plans,exact,speed' } },
  allowPositionals: true,
});
const [RUNS, UNSEEN_SEED, CONFIDENCE] = [4000, 2027, 0.9];
const ETF = { mode: 'etf', leximin: true, deadline: '+10%' };
const SAFE = { mode: 'safe', deadline: '+10%' };

const mean = (list) => list.reduce((sum, value) => sum + value, 0) / list.length;
const percent = (share) => (100 * share).toFixed(1);
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

/** Every real plan with 30 tasks or more still to do, two benchmark networks and the generated families. */
function* plansIn(folder) {
  const filesOf = (kind) =>
    folder
      ? readdirSync(join(folder, kind))
          .sort()
          .map((name) => join(kind, name))
      : [];
  for (const file of [
    ...filesOf('xer'),
    ...filesOf('mspdi'),
    ...filesOf('psplib')
      .filter((name) => name.includes('j120'))
      .slice(0, 2),
  ]) {
    const { plan } = readPlan(readFileSync(join(folder, file)));
    if (plan.tasks.filter(({ actualFinish }) => actualFinish === undefined).length >= 30)
      yield [file, { ...plan, ignoreCapacity: true }];
  }
  for (const family of FAMILIES) yield [family, makePlan(family, 300)];
}

/** The same fifth of the tasks overrun, by a quarter on average, but with a Pareto tail of index 2.5 and no upper limit. */
const longTailed = (most) => (task, draw) =>
  draw < 0.2 ? 0.75 * most[task] * ((1 - draw / 0.2) ** -0.4 - 1) : 0;

async function judgePlans() {
  printRow(
    'Plan',
    'Tasks',
    'Aim',
    ...['', 'Long tail: '].flatMap((tail) =>
      ['Earliest', 'Equal per task', 'Safest'].map((name) => tail + name),
    ),
  );
  const all = [];
  for (const [name, given] of plansIn(positionals[0])) {
    const schedules = [await solve(given, ETF), await solve(given, SAFE)];
    const plan = withDeadlineOf(given, schedules[0]);
    const network = buildNetwork(plan, undefined, undefined, bindingsOf(plan, schedules[0]));
    const choices = [earliestWindows(network), ...schedules.map(({ tasks }) => windowsOf(network, tasks))];
    const tallies = [false, true].flatMap((isLongTailed) => {
      const simulation = new Simulation(plan, network, UNSEEN_SEED);
      if (isLongTailed) simulation.overruns.at = longTailed(simulation.overruns.most);
      return choices.map((windows) => new Tally(simulation, windows).playFirst(RUNS));
    });
    const figures = tallies.map(({ promisesKept, deadlineChance }) => [promisesKept, deadlineChance]);
    const aim = Math.min(CONFIDENCE, figures[0][1]);
    all.push({ figures, miss: aim - figures[2][1] });
    printRow(name, plan.tasks.length, percent(aim), ...figures.map((pair) => pair.map(percent).join(' / ')));
  }
  printRow(
    'Mean',
    '',
    '',
    ...all[0].figures.map((_, at) =>
      [0, 1].map((side) => percent(mean(all.map(({ figures }) => figures[at][side])))).join(' / '),
    ),
  );
  const worst = Math.max(...all.map(({ miss }) => miss));
  const below = mean(all.map(({ figures }) => figures[1][0] - figures[2][0]));
  console.log(
    '\nEach cell is promises kept / deadline met, in percent. The aim is the confidence, or the chance of earliest starts if that is less.',
  );
  console.log(
    `Safest is at worst ${percent(worst)} points below its aim (target 3), and keeps ${percent(below)} points fewer promises than Equal per task (target 5).\n`,
  );
  if (worst > 0.03 || below > 0.05) process.exitCode = 1;
}

async function compareWithHighs() {
  const [sample, gaps] = [60, []];
  for (let seed = 1; seed <= 12; seed++) {
    const plan = overrunPlan(seed, 5 + (seed % 4));
    const runs = drawOverruns(plan, sample, seed);
    const own = playOverruns(
      plan,
      (await solve(plan, { mode: 'safe' })).tasks.map(({ window }) => window),
      runs,
    );
    const best = mostPromises(plan, runs, Math.round(sample * (1 - own.deadline)), { time_limit: 20 });
    if (best === undefined) console.log(`HiGHS did not finish plan ${seed}.`);
    else gaps.push(best - own.promisesKept);
  }
  console.log(
    `On ${gaps.length} plans of 5 to 8 tasks, HiGHS keeps ${percent(mean(gaps))} points more promises in ${sample} runs that it knows, and at most ${percent(Math.max(...gaps))}.\n`,
  );
}

/** The solves take turns, so that a change in the machine's speed hits all alike. Each is warmed up first. */
async function medianTimes(plan, choices) {
  for (let run = 0; run < 10; run++) await solve(plan, ETF);
  const times = choices.map(() => []);
  for (let run = 0; run < 5; run++) {
    for (const [at, options] of choices.entries()) {
      const start = performance.now();
      await solve(plan, options);
      times[at].push(performance.now() - start);
    }
  }
  return times.map((own) => own.sort((a, b) => a - b)[2]);
}

async function timeSolves() {
  printRow('10,000 tasks', 'Equal per task with leximin', 'Safest', 'Its first answer');
  for (const family of FAMILIES) {
    const plan = makePlan(family, 10_000);
    const times = await medianTimes(plan, [ETF, SAFE, { ...SAFE, isDraft: true }]);
    printRow(family, ...times.map((time) => `${time.toFixed(0)} ms (${(time / times[0]).toFixed(1)}×)`));
  }
}

const SECTIONS = { plans: judgePlans, exact: compareWithHighs, speed: timeSolves };
for (const name of values.only.split(',')) await SECTIONS[name]();
