// How the editor and the crews' page talk to the server.
import { HEARTBEAT_SECONDS, type Refusal, type StreamEvent } from './api.ts';
import { readEvents } from './read-events.ts';

/** A phone at the edge of its signal may never hear back, and never be told so. */
const PATIENCE_MS = 20_000;
const SILENCE_MS = 2500 * HEARTBEAT_SECONDS;
const FIRST_RETRY_MS = 500;
const LONGEST_RETRY_MS = 15_000;

export class RequestError extends Error {
  /** 0 if no answer came from the crew server itself. */
  readonly status: number;
  readonly refusal: Refusal;

  constructor(status: number, refusal: Refusal) {
    super(refusal.error);
    [this.status, this.refusal] = [status, refusal];
  }

  /** Whether the same request may succeed later. */
  get isPassing(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

const unreachable = (): RequestError => new RequestError(0, { error: 'The server cannot be reached.' });

/** An answer in other words than the server's comes from something on the way, such as a guest network's log-in page. */
async function errorOf(response: Response): Promise<RequestError> {
  const refusal = (await response.json().catch(() => undefined)) as Refusal | undefined;
  return typeof refusal?.error === 'string' ? new RequestError(response.status, refusal) : unreachable();
}

/** Doubles with each failure, and is spread so that the phones do not all come back at once. */
export function retryDelay(failures: number): number {
  return Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures) * (0.5 + Math.random() / 2);
}

export interface Follower<Event> {
  /** Asked at each attempt, so that a stream goes on where the last one ended. */
  path(): string;
  onEvent(event: Event): void;
  /** Another attempt follows if the error is passing. */
  onBreak(error: RequestError): void;
}

export class Client {
  private readonly address: string;
  private readonly authorization: string;

  /** The address ends in a slash. */
  constructor(address: string, token: string) {
    [this.address, this.authorization] = [address, `Bearer ${token}`];
  }

  /** Throws only a RequestError. */
  async ask<Answer>(method: string, path: string, body?: object, patienceMs = PATIENCE_MS): Promise<Answer> {
    const attempt = new AbortController();
    const timer = setTimeout(() => attempt.abort(), patienceMs);
    try {
      const response = await this.send(method, path, attempt.signal, body);
      return (response.status === 204 ? undefined : await response.json()) as Answer;
    } catch (error) {
      throw error instanceof RequestError ? error : unreachable();
    } finally {
      clearTimeout(timer);
    }
  }

  /** Keeps a stream open for as long as the token is valid. Returns the way to stop. */
  follow<Event extends { type: string }>({ path, onEvent, onBreak }: Follower<Event>): () => void {
    let attempt: AbortController;
    let timer: ReturnType<typeof setTimeout>;
    let [failures, isStopped] = [0, false];
    const expectNews = (within: number): void => {
      clearTimeout(timer);
      timer = setTimeout(() => attempt.abort(), within);
    };

    const listen = async (): Promise<void> => {
      attempt = new AbortController();
      let cause = unreachable();
      try {
        expectNews(PATIENCE_MS);
        const { body } = await this.send('GET', path(), attempt.signal);
        for await (const event of readEvents<Event | StreamEvent>(body as ReadableStream<Uint8Array>)) {
          if (isStopped) return;
          if (event.type === 'end') throw new RequestError(401, event as Refusal);
          failures = 0;
          expectNews(SILENCE_MS);
          onEvent(event as Event);
        }
      } catch (error) {
        if (error instanceof RequestError) cause = error;
      }
      clearTimeout(timer);
      if (isStopped) return;
      if (cause.isPassing) timer = setTimeout(() => void listen(), retryDelay(failures++));
      onBreak(cause);
    };

    void listen();
    return () => {
      isStopped = true;
      clearTimeout(timer);
      attempt.abort();
    };
  }

  private async send(method: string, path: string, signal: AbortSignal, body?: object): Promise<Response> {
    const headers = {
      Authorization: this.authorization,
      ...(body && { 'Content-Type': 'application/json' }),
    };
    const response = await fetch(`${this.address}api/${path}`, {
      method,
      headers,
      signal,
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw await errorOf(response);
    return response;
  }
}
