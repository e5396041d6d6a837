// For work that each edit makes out of date, such as solving. It keeps one worker warm, and replaces it as needed.
import { messageOf } from '../plan/text.ts';
import type { Connection, ConnectionEvents } from './connection.ts';
import type { ReportOf, ServiceName } from './dispatcher.ts';

export interface Listener<Name extends ServiceName, Answer> {
  /** Answers and reports are only ever about the latest request. */
  onAnswer(answer: Answer): void;
  onReport?(report: ReportOf<Name>): void;
  /** The worker died and was replaced. */
  onRestart?(reason: string): void;
  /** The latest request killed two workers in a row. */
  onFailure(reason: string): void;
}

interface Request<Name extends ServiceName, Answer> {
  work: (worker: Connection<Name>) => Promise<Answer>;
  crashes: number;
}

/** How long work that nobody wants any more may run on. A warm worker is worth this wait, as most work ends within it. */
export const GRACE_MS = 150;

/** Runs one request at a time, of which only the latest counts. */
export class LatestRequest<Name extends ServiceName, Answer> {
  private readonly connect: (events: ConnectionEvents<Name>) => Connection<Name>;
  private readonly listener: Listener<Name, Answer>;
  private readonly graceMs: number;
  private worker: Connection<Name> | undefined;
  private wanted: Request<Name, Answer> | undefined;
  private running: Request<Name, Answer> | undefined;
  private graceTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    connect: (events: ConnectionEvents<Name>) => Connection<Name>,
    listener: Listener<Name, Answer>,
    graceMs = GRACE_MS,
  ) {
    this.graceMs = graceMs;
    this.connect = connect;
    this.listener = listener;
  }

  /** Starts the worker ahead of the first request. Should that fail, the request tries again and reports it. */
  warmUp(): void {
    try {
      this.open();
    } catch {
      this.worker = undefined;
    }
  }

  request(work: Request<Name, Answer>['work']): void {
    this.want({ work, crashes: 0 });
  }

  cancel(): void {
    this.want(undefined);
  }

  /** Sends a message to the work that is under way, if there is any. */
  interrupt(send: (worker: Connection<Name>) => Promise<unknown>): void {
    // If the worker has died, the work under way reports that.
    if (this.running && this.worker) send(this.worker).catch(() => undefined);
  }

  private want(request: Request<Name, Answer> | undefined): void {
    this.wanted = request;
    if (!this.running) return this.startWanted();
    this.graceTimer ??= setTimeout(() => {
      this.disconnect();
      this.startWanted();
    }, this.graceMs);
  }

  private startWanted(): void {
    this.stopWaiting();
    const request = (this.running = this.wanted);
    if (!request) return;
    try {
      const worker = this.open();
      request.work(worker).then(
        (answer) => worker === this.worker && this.finish(request, answer),
        (error: unknown) => {
          if (worker !== this.worker) return;
          // Outdated work that was told to stop has not crashed.
          if (request !== this.wanted && (error as Error).name === 'AbortError') this.startWanted();
          else this.recover(messageOf(error));
        },
      );
    } catch (error) {
      this.recover(messageOf(error));
    }
  }

  private open(): Connection<Name> {
    return (this.worker ??= this.connect({
      onReport: (report) => this.running && this.running === this.wanted && this.listener.onReport?.(report),
      onDeath: (reason) => this.recover(reason),
    }));
  }

  private finish(request: Request<Name, Answer>, answer: Answer): void {
    if (request !== this.wanted) return this.startWanted();
    this.stopWaiting();
    this.wanted = undefined;
    this.listener.onAnswer(answer);
  }

  private recover(reason: string): void {
    const request = this.running;
    this.disconnect();
    if (request && request === this.wanted && ++request.crashes > 1) {
      this.wanted = undefined;
      return this.listener.onFailure(reason);
    }
    this.listener.onRestart?.(reason);
    this.startWanted();
  }

  private stopWaiting(): void {
    clearTimeout(this.graceTimer);
    this.graceTimer = this.running = undefined;
  }

  private disconnect(): void {
    this.stopWaiting();
    this.worker?.close();
    this.worker = undefined;
  }
}
