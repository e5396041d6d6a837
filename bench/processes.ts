// Runs the engine benchmark's jobs, each solver in a process of its own, and cuts off those that take too long.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const MEASURE = fileURLToPath(new URL('measure.ts', import.meta.url));
const MOST_SECONDS = 120;

/** Each solver keeps its process, so that its code is compiled by the time that it is measured. */
const [children, warmedUp] = [new Map(), new Map()];

export function stop(solver) {
  children.get(solver)?.kill('SIGKILL');
  children.delete(solver);
}

export const stopAll = () => [...children.keys()].forEach(stop);

/** A run that is cut off has no value, and counts as taking its limit. */
export async function measure({ solver = 'auto', seconds = MOST_SECONDS, ...rest }) {
  const job = { solver, seconds, ...rest };
  if (!children.has(solver)) {
    children.set(solver, fork(MEASURE, { execArgv: ['--import', 'tsx'] }));
    warmedUp.set(solver, new Set());
  }
  // Memory is measured on a process that has done nothing else.
  const goal = `${job.mode} ${job.leximin}`;
  if (!job.work && solver !== 'glpk' && !warmedUp.get(solver).has(goal)) {
    const patience = warmedUp.get(solver).size === 0 ? 2000 : 500;
    await ask({ ...job, shape: 'project', size: 500, crews: 8, seconds: MOST_SECONDS, patience });
    warmedUp.get(solver).add(goal);
  }
  const result = await ask(job);
  console.error(JSON.stringify(job), JSON.stringify(result));
  return result;
}

function ask(job) {
  const child = children.get(job.solver);
  return new Promise((resolve, reject) => {
    let timer;
    const settle = (result) => {
      child.removeAllListeners();
      resolve(result);
    };
    const cutOff = () => {
      settle({ milliseconds: job.seconds * 1000, isCutOff: true });
      stop(job.solver);
    };
    child.on('exit', () => reject(new Error(`${JSON.stringify(job)} failed.`)));
    child.on('message', (message) => {
      clearTimeout(timer);
      // HiGHS keeps to its limit by itself.
      if (message === 'started' && job.solver !== 'highs') timer = setTimeout(cutOff, job.seconds * 1000);
      if (typeof message === 'object') settle(message);
    });
    child.send(job);
  });
}
