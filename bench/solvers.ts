// Compares the whole `solve` call with HiGHS and glpk.js, and prints the tables of docs/speed.md.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { FAMILIES } from '../src/testing/make-plan.ts';

const { values: flags } = parseArgs({
  options: {
    only: { type: 'string', default: 'peers,leximin,growth,shapes,calendars' },
    'highs-limit': { type: 'string', default: '150' },
    'glpk-limit': { type: 'string', default: '40' },
  },
});
const SECONDS = { highs: Number(flags['highs-limit']), glpk: Number(flags['glpk-limit']), auto: 300 };
const MEASURE = fileURLToPath(new URL('measure.ts', import.meta.url));
const MODES = ['max', 'etf', 'eaf', 'eaaf'];
const results = new Map();

/** A run that is cut off has no value, and counts as taking its limit. */
function measure(solver, shape, size, mode, rest = {}) {
  const job = JSON.stringify({ solver, shape, size, mode, ...rest });
  if (!results.has(job)) {
    const timeout = SECONDS[solver] * 1000;
    const run = spawnSync(process.execPath, ['--import', 'tsx', MEASURE, job], {
      encoding: 'utf8',
      timeout,
      killSignal: 'SIGKILL',
    });
    const isCutOff = run.error?.code === 'ETIMEDOUT';
    if (!isCutOff && run.status !== 0) throw new Error(`${job} failed:\n${run.stderr}`);
    if (isCutOff && solver === 'auto') process.exitCode = 1;
    results.set(job, isCutOff ? { milliseconds: timeout, isCutOff } : JSON.parse(run.stdout));
    console.error(job, JSON.stringify(results.get(job)));
  }
  return results.get(job);
}

const onFamilies = (solver, ...job) => FAMILIES.map((family) => measure(solver, family, ...job));
const figure = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en');
const time = ({ milliseconds, isCutOff }) => (isCutOff ? '>' : '') + figure(milliseconds);
const times = (runs) => runs.map(time).join(' / ');
const verdict = (isMet) => (isMet ? 'met' : '**missed**');

function meanRatio(peers, own, key = 'milliseconds') {
  return Math.exp(
    peers.reduce((sum, peer, at) => sum + Math.log(peer.milliseconds / own[at][key]), 0) / peers.length,
  );
}

function ratioText(peers, own, key) {
  return (peers.some((peer) => peer.isCutOff) ? '>' : '') + figure(meanRatio(peers, own, key));
}

function checkAgreement(label, peers, own) {
  peers.forEach((peer, at) => {
    if (peer.isCutOff || Math.abs(peer.value - own[at].value) <= 1e-9 * peer.value) return;
    console.error(
      `The optima differ for ${label} on ${FAMILIES[at]}: ${own[at].value} against ${peer.value}.`,
    );
    process.exitCode = 1;
  });
}

function printTable(title, head, rows) {
  console.log(
    `\n## ${title}\n\n${[head, head.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n')}`,
  );
}

const SECTIONS = {
  peers() {
    const floors = [
      ['max', 10_000, 20],
      ['max', 100_000, 50],
      ['etf', 10_000, 30],
      ['eaf', 10_000, 10],
      ['eaaf', 10_000, 20],
    ];
    const rows = floors.map(([mode, size, floor]) => {
      const [own, highs] = [onFamilies('auto', size, mode), onFamilies('highs', size, mode)];
      const glpk = size <= 10_000 ? onFamilies('glpk', size, mode) : [];
      for (const peers of [highs, glpk]) checkAgreement(`${mode} at ${size}`, peers, own);
      const job = [mode, size.toLocaleString('en')];
      return {
        ratios: [
          ...job,
          ratioText(highs, own),
          `${floor}, ${verdict(meanRatio(highs, own) >= floor)}`,
          ratioText(highs, own, 'first'),
          glpk.length ? ratioText(glpk, own) : 'not run',
        ],
        times: [...job, times(own), times(highs), times(glpk) || 'not run'],
      };
    });
    printTable(
      'Times faster',
      ['Mode', 'Tasks', 'Than HiGHS', 'Floor', 'Than HiGHS, first call', 'Than glpk.js'],
      rows.map((row) => row.ratios),
    );
    printTable(
      'Milliseconds',
      ['Mode', 'Tasks', 'Leeway', 'HiGHS', 'glpk.js'],
      rows.map((row) => row.times),
    );
  },

  leximin() {
    const highs = onFamilies('highs', 10_000, 'max');
    const rows = MODES.map((mode) => {
      const [strict, shared] = [
        onFamilies('auto', 10_000, mode),
        onFamilies('auto', 10_000, mode, { leximin: true }),
      ];
      const isMet = shared.every(
        ({ milliseconds }, at) =>
          milliseconds <= Math.max(20 * strict[at].milliseconds, highs[at].milliseconds),
      );
      return [
        mode,
        times(shared),
        shared.map((run, at) => figure(run.milliseconds / strict[at].milliseconds)).join(' / '),
        verdict(isMet),
      ];
    });
    printTable(
      'Leximin at 10,000 tasks',
      ['Mode', 'Milliseconds', 'Times its strict mode', 'At most 20, or one HiGHS `max`'],
      rows,
    );
  },

  growth() {
    const rows = ['max', 'etf'].map((mode) => {
      const [small, large] = [onFamilies('auto', 10_000, mode), onFamilies('auto', 100_000, mode)];
      const growth = large.map((run, at) => run.milliseconds / small[at].milliseconds);
      const megabytes = Math.max(...large.map((run) => run.megabytes));
      return [
        mode,
        growth.map(figure).join(' / '),
        figure(megabytes),
        verdict(Math.max(...growth) <= 20 && megabytes <= 1024),
      ];
    });
    printTable(
      'From 10,000 to 100,000 tasks',
      ['Mode', 'Times as long', 'Peak memory, MB', 'At most 20, in 1 GB'],
      rows,
    );
  },

  calendars() {
    const rows = MODES.flatMap((mode) =>
      [false, true].map((leximin) => {
        const [one, five] = [1, 5].map((calendars) =>
          onFamilies('auto', 10_000, mode, { leximin, calendars }),
        );
        const ratios = five.map((run, at) => run.milliseconds / one[at].milliseconds);
        return [
          leximin ? `${mode}, leximin` : mode,
          times(one),
          times(five),
          ratios.map(figure).join(' / '),
          verdict(Math.max(...ratios) <= 10),
        ];
      }),
    );
    printTable(
      '10,000 tasks with dates, in milliseconds',
      ['Mode', 'One calendar', 'Five calendars', 'Times as long', 'At most 10'],
      rows,
    );
  },

  shapes() {
    const shapes = [
      ...FAMILIES.map((family) => [`${family}, 50 crews`, family, 10_000, { crews: 50 }]),
      ['One chain', 'chain', 100_000],
      ['project, shuffled', 'shuffled', 100_000],
      ['One hub', 'hub', 100_000],
      ['One chain, all maximum lags', 'tethered', 3000],
    ];
    const rows = shapes.map(([name, shape, size, rest]) => [
      name,
      size.toLocaleString('en'),
      ...MODES.map((mode) => time(measure('auto', shape, size, mode, rest))),
    ]);
    printTable('Other shapes, in milliseconds', ['Plan', 'Tasks', ...MODES], rows);
  },
};

console.log(
  `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}. Triples are ${FAMILIES.join(' / ')}.`,
);
for (const name of flags.only.split(',')) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`--only takes ${Object.keys(SECTIONS).join(', ')}.`);
  SECTIONS[name]();
}
