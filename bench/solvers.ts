// Times the engine, against HiGHS and glpk.js where they can do the same, and prints the tables of docs/speed.md.
import { spawn } from 'node:child_process';
import { cpus } from 'node:os';
import { text } from 'node:stream/consumers';
import { parseArgs } from 'node:util';
import { FAMILIES } from '../src/testing/make-plan.ts';
import { measure, stop, stopAll } from './processes.ts';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string' },
    family: { type: 'string', default: 'project' },
  },
});
const MODES = ['max', 'etf', 'eaf', 'eaaf'];
const FLOORS = { max: 50, etf: 150, eaf: 40, eaaf: 300 };
const AIM = 100;
/** A quick peer takes up to four turns with Leeway in this time, as the machine's own speed drifts. */
const [MOST_TURNS, MS_IN_TURNS] = [4, 9000];

async function inTurn(items, each) {
  const results = [];
  for (const item of items) results.push(await each(item));
  return results;
}

/** Measures a peer, and fails the benchmark if its optimum is not Leeway's. */
async function measurePeer(job, own) {
  const peer = await measure({ ...job, patience: 150 });
  // A series of programs passes each one's tolerance on to the next.
  if (Math.abs(peer.value - own.value) > (job.leximin ? 1e-6 : 1e-9) * own.value) {
    console.error(`The optima differ for ${JSON.stringify(job)}: ${own.value} against ${peer.value}.`);
    process.exitCode = 1;
  }
  return peer;
}

/** The fastest of HiGHS's two methods on the compact program, and of `best`. Each is cut off once it cannot win. */
async function bestOfHighs(job, own, best, methods = ['ipm', 'simplex']) {
  for (const method of methods) {
    const seconds = best.milliseconds / 1000;
    const run = await measurePeer({ ...job, solver: 'highs', form: 'compact', method, seconds }, own);
    if (!run.isCutOff && run.milliseconds < best.milliseconds) best = { ...run, method };
  }
  return best;
}

const geometricMean = (runs) => ({
  milliseconds: runs.reduce((product, { milliseconds }) => product * milliseconds, 1) ** (1 / runs.length),
  isCutOff: runs.some(({ isCutOff }) => isCutOff),
});

/** Leeway is timed before and after each run of HiGHS with its default settings. */
async function againstHighs(job) {
  const [owns, plains] = [[await measure(job)], []];
  const seconds = Math.max(25, (1.6 * FLOORS[job.mode] * owns[0].milliseconds) / 1000);
  for (
    let spent = 0;
    plains.length < MOST_TURNS && spent < MS_IN_TURNS;
    spent += plains.at(-1).milliseconds
  ) {
    plains.push(
      await measurePeer({ ...job, solver: 'highs', form: 'thesis', method: 'choose', seconds }, owns[0]),
    );
    owns.push(await measure(job));
  }
  const [own, plain] = [geometricMean(owns), geometricMean(plains)];
  const best = await bestOfHighs(job, owns[0], plain);
  return { own, plain, best, leximin: await measure({ ...job, leximin: true }) };
}

const figure = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en');
const time = ({ milliseconds, isCutOff }) => (isCutOff ? 'more than ' : '') + figure(milliseconds);
const ratioOf = (slow, fast) => slow.milliseconds / fast.milliseconds;
const ratio = (slow, fast) => (slow.isCutOff ? 'more than ' : '') + figure(ratioOf(slow, fast));
const marked = (text, isMet) => (isMet ? text : `${text}, **missed**`);
const modeName = (mode, leximin) => `\`${mode}\`${leximin ? ', leximin' : ''}`;
const modesAndLeximin = (modes) =>
  modes.flatMap((mode) => [false, true].map((leximin) => ({ mode, leximin })));

function printTable(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}

const SECTIONS = {
  async peers() {
    const results = await inTurn(MODES, (mode) =>
      inTurn(FAMILIES, (shape) => againstHighs({ shape, size: 10_000, mode })),
    );
    const each = (runs, write) => runs.map(write).join(' / ');
    printTable(
      `Times faster than HiGHS, on 10,000 tasks and 8 crews (${FAMILIES.join(' / ')})`,
      ['Mode', 'Default settings', 'Mean', 'Floor', 'HiGHS at its best', 'Mean', 'Aim'],
      MODES.map((mode, at) => [
        modeName(mode),
        ...Object.entries({ plain: FLOORS[mode], best: AIM }).flatMap(([peer, least]) => {
          const mean = (solver) => geometricMean(results[at].map((runs) => runs[solver]));
          return [
            each(results[at], (runs) => ratio(runs[peer], runs.own)),
            ratio(mean(peer), mean('own')),
            marked(least, ratioOf(mean(peer), mean('own')) >= least),
          ];
        }),
      ]),
    );
    printTable(
      'The same in milliseconds',
      ['Mode', 'Leeway', 'Leeway with leximin', 'HiGHS with default settings'],
      MODES.map((mode, at) => [
        modeName(mode),
        ...['own', 'leximin', 'plain'].map((solver) => each(results[at], (runs) => time(runs[solver]))),
      ]),
    );
  },

  async cliffs() {
    const plans = [
      { shape: 'trains', size: 912, crews: 180 },
      ...[2, 20, 200, 500].map((crews) => ({ shape: flags.family, size: 1000, crews })),
      ...[2, 50, 500].map((crews) => ({ shape: flags.family, size: 10_000, crews })),
    ];
    const rows = [];
    for (const plan of plans) {
      let strict;
      for (const goal of modesAndLeximin(['eaf', 'eaaf'])) {
        const job = { ...plan, ...goal };
        const own = await measure({ ...job, patience: 500 });
        const limit = { milliseconds: Math.max(1000, 1.1 * own.milliseconds), isCutOff: true };
        // Leximin begins with the strict program, so a peer that was too slow on that needs no second run.
        const known = (peer) => goal.leximin && peer.isCutOff && peer.milliseconds > own.milliseconds && peer;
        const winner = goal.leximin ? strict.highs.method : undefined;
        const highs = known(strict?.highs) || (await bestOfHighs(job, own, limit, winner && [winner]));
        const glpk =
          known(strict?.glpk) ||
          (await measurePeer({ ...job, solver: 'glpk', seconds: limit.milliseconds / 1000 }, own));
        strict = { highs, glpk };
        rows.push([
          `\`${plan.shape}\``,
          figure(plan.size),
          plan.crews,
          modeName(goal.mode, goal.leximin),
          time(own),
          ...[highs, glpk].map((peer) => marked(time(peer), !own.isCutOff && ratioOf(peer, own) >= 1)),
        ]);
      }
    }
    printTable(
      'Many crews, in milliseconds',
      ['Plan', 'Tasks', 'Crews', 'Mode', 'Leeway', 'HiGHS at its best', 'glpk.js'],
      rows,
    );
  },

  async chains() {
    const rows = await inTurn(modesAndLeximin(MODES), async (goal) => {
      const cells = await inTurn(['tethered', 'queued'], async (shape) => {
        const small = await measure({ ...goal, shape, size: 10_000 });
        const seconds = Math.max(3, (25 * small.milliseconds) / 1000);
        const large = await measure({ ...goal, shape, size: 100_000, seconds });
        return [time(small), marked(ratio(large, small), ratioOf(large, small) <= 20)];
      });
      return [modeName(goal.mode, goal.leximin), ...cells.flat()];
    });
    const growth = 'Times as long at 100,000';
    printTable('Chains of 10,000 tasks', ['Mode', '`tethered`, ms', growth, '`queued`, ms', growth], rows);
  },

  async large() {
    const rows = await inTurn(['solve', 'decouple', 'replan', 'compare', 'xml', 'xlsx'], async (work) => {
      const [small, large] = await inTurn([10_000, 100_000], (size) => {
        stop('auto');
        return measure({ work, shape: 'project', size });
      });
      return [
        `\`${work}\``,
        time(small),
        time(large),
        marked(ratio(large, small), ratioOf(large, small) <= 15),
        figure(small.megabytes),
        large.isCutOff ? '' : marked(figure(large.megabytes), large.megabytes < 600),
      ];
    });
    stop('auto');
    printTable(
      'From 10,000 to 100,000 tasks',
      ['Work', '10,000, ms', '100,000, ms', 'Times as long', '10,000, MB', '100,000, MB'],
      rows,
    );
  },

  async calendars() {
    const rows = await inTurn(modesAndLeximin(MODES), async (goal) => {
      const [one, five] = await inTurn([1, 5], (calendars) =>
        measure({ ...goal, shape: flags.family, size: 10_000, calendars, patience: 500 }),
      );
      const cells = [time(one), time(five), marked(ratio(five, one), ratioOf(five, one) <= 10)];
      return [modeName(goal.mode, goal.leximin), ...cells];
    });
    printTable(
      '10,000 tasks with dates',
      ['Mode', 'One calendar, ms', 'Five calendars, ms', 'Times as long'],
      rows,
    );
  },
};

/** A whole run keeps two cores busy. Each list takes about as long as the other. */
const LANES = ['peers,large', 'cliffs,chains,calendars'];

async function tablesOf(lane) {
  const args = [...process.execArgv, process.argv[1], '--only', lane, '--family', flags.family];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  child.on('exit', (code) => (process.exitCode ||= code ?? 1));
  return text(child.stdout);
}

const names = flags.only?.split(',') ?? [];
if (!names.every((name) => Object.hasOwn(SECTIONS, name)))
  throw new Error(`--only takes ${Object.keys(SECTIONS).join(', ')}.`);
if (!FAMILIES.includes(flags.family)) throw new Error(`--family takes ${FAMILIES.join(', ')}.`);
try {
  for (const name of names) await SECTIONS[name]();
} finally {
  stopAll();
}
if (names.length === 0) {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}.`);
  console.log(...(await Promise.all(LANES.map(tablesOf))));
  console.log(`The run took ${figure(performance.now() / 60_000)} minutes.`);
}
