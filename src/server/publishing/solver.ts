// Publishes take turns in one thread, so that no request waits for a solve.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { countOf } from '../../plan/text.ts';
import { builtFile } from '../built-files.ts';
import { MOST } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { Answer, Job, Prepared } from './thread.ts';

/** A thread keeps the memory of its largest solve, and a new one is quick to start. */
const IDLE_SECONDS = 15;

export class Solver {
  private readonly seconds: number;
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private inQueue = 0;

  constructor(seconds: number) {
    this.seconds = seconds;
  }

  /** The body is read only once it has a place in the queue. */
  async prepare(read: () => Promise<Job>): Promise<Prepared> {
    if (this.inQueue >= MOST.publishes)
      throw new Refused(429, `${MOST.publishes} publishes are waiting already. Try again in a moment.`);
    this.inQueue++;
    try {
      const job = await read();
      const turn = this.lastTurn.then(() => this.run(job));
      this.lastTurn = turn.catch(() => undefined);
      const answer = await turn;
      if ('error' in answer) throw new Refused(answer.status, answer.error);
      return answer;
    } finally {
      this.inQueue--;
    }
  }

  stop(): void {
    clearTimeout(this.idle);
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private async run(job: Job): Promise<Answer> {
    clearTimeout(this.idle);
    const worker = (this.worker ??= new Worker(builtFile('lib/server/publishing/thread.js'), {
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: MOST.solverMegabytes },
    }));
    // A thread that was given up may still fail as it ends.
    if (worker.listenerCount('error') === 0) worker.on('error', () => undefined);
    worker.postMessage(job);
    const signal = AbortSignal.timeout(Math.ceil(this.seconds * 1000));
    try {
      const [answer] = (await once(worker, 'message', { signal })) as [Answer];
      this.idle = setTimeout(() => this.stop(), IDLE_SECONDS * 1000).unref();
      return answer;
    } catch (error) {
      this.stop();
      if (signal.aborted)
        throw new Refused(
          422,
          `The plan was not solved within the limit of ${countOf(this.seconds, 'second')}.`,
        );
      if ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY')
        throw new Refused(422, `The plan was not solved within the limit of ${MOST.solverMegabytes} MB.`);
      throw error;
    }
  }
}
