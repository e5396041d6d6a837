// The one way to start, call and stop a worker.
import { wrap, type Endpoint, type Remote } from 'comlink';
import type { Dispatcher, MethodsOf, ReportOf, ServiceName } from './dispatcher.ts';
import { planSender } from './transport.ts';

/** Starts a thread that runs a dispatcher. In a browser that is a `Worker`. */
export type Spawn = (name: ServiceName) => Endpoint & { terminate(): void };

export const spawnWorker: Spawn = (name) =>
  new Worker(new URL('./main.ts', import.meta.url), { type: 'module', name });

export interface ConnectionEvents<Name extends ServiceName> {
  onReport?(report: ReportOf<Name>): void;
  /** The worker ended though nobody closed it. */
  onDeath?(reason: string): void;
}

type Input<Method> = Method extends (...input: infer List) => unknown ? List : never;
type Output<Method> = Method extends (...input: never[]) => infer Answer ? Awaited<Answer> : never;

/** One living worker. Once it is closed or has died, every call is rejected, also one that was under way. */
export class Connection<Name extends ServiceName> {
  /** Turns a plan into the least that this worker needs in order to have it. */
  readonly pack = planSender();
  private readonly thread: ReturnType<Spawn>;
  private readonly remote: Remote<Dispatcher>;
  private readonly waiting = new Set<(reason: Error) => void>();
  private ending: Error | undefined;

  constructor(spawn: Spawn, name: Name, { onReport, onDeath }: ConnectionEvents<Name> = {}) {
    this.thread = spawn(name);
    this.remote = wrap<Dispatcher>(this.thread);
    const die = (reason: string): void => {
      if (this.ending) return;
      this.close(reason);
      onDeath?.(reason);
    };
    this.thread.addEventListener('error', (event) => {
      event.preventDefault();
      die((event as ErrorEvent).message || 'A part of Leeway could not be loaded. Reload the page.');
    });
    this.thread.addEventListener('message', (event) => {
      const { data } = event as MessageEvent<{ report: ReportOf<Name> } | object>;
      if ('report' in data && !this.ending) onReport?.(data.report);
    });
    this.remote.start(name).catch(({ message }: Error) => die(message));

    const lock = `leeway-${name}-${Math.random()}`;
    this.remote
      .holdLock(lock)
      .then(() => navigator.locks.request(lock, () => die('The browser stopped it.')))
      // Plain http has no locks. Errors are still noticed there.
      .catch(() => undefined);
  }

  call<Key extends keyof MethodsOf<Name> & string>(
    method: Key,
    ...input: Input<MethodsOf<Name>[Key]>
  ): Promise<Output<MethodsOf<Name>[Key]>> {
    return new Promise((resolve, reject) => {
      if (this.ending) return reject(this.ending);
      this.waiting.add(reject);
      void this.remote
        .call(method, input)
        .then((answer) => resolve(answer as never), reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(reason = 'It was cancelled.'): void {
    this.ending ??= new Error(reason);
    this.thread.terminate();
    for (const reject of this.waiting) reject(this.ending);
  }
}

/** Starts a worker for one piece of work, which frees its memory as soon as that is done. */
export async function inWorker<Name extends ServiceName, Answer>(
  spawn: Spawn,
  name: Name,
  work: (worker: Connection<Name>) => Promise<Answer>,
): Promise<Answer> {
  const worker = new Connection(spawn, name);
  return work(worker).finally(() => worker.close());
}
