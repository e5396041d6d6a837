// Server-sent events over an ordinary response.
import type { ServerResponse } from 'node:http';
import { HEARTBEAT_SECONDS, type StreamEvent } from '../api.ts';
import type { Listener } from '../live/audience.ts';
import type { Source } from '../live/events.ts';
import { frameOf } from '../live/views.ts';
import { Refused } from '../refused.ts';

/** A reader that takes nothing for this long is let go. It catches up when it comes back. */
const STALL_SECONDS = 120;

const framed = (event: StreamEvent): Buffer => frameOf(JSON.stringify(event));
const BEAT = framed({ type: 'beat' });

export class Stream implements Listener {
  private readonly response: ServerResponse;
  private readonly source: Source;
  private stalledBeats = 0;

  constructor(response: ServerResponse, source: Source) {
    [this.response, this.source] = [response, source];
    response.on('drain', () => {
      this.stalledBeats = 0;
      this.wake();
    });
  }

  /** Nothing more is written while the last write waits, so changes pile up in the source and not here. */
  wake(): void {
    while (this.isOpen && !this.response.writableNeedDrain) {
      const frame = this.source();
      if (!frame) return;
      // Otherwise Node holds the write back until the sender of the report has been answered.
      this.response.cork();
      this.response.write(frame);
      this.response.uncork();
    }
  }

  beat(): void {
    if (this.isOpen && !this.response.writableNeedDrain) this.response.write(BEAT);
    else if (++this.stalledBeats * HEARTBEAT_SECONDS >= STALL_SECONDS) this.response.destroy();
  }

  end(error: string): void {
    if (this.isOpen) this.response.end(framed({ type: 'end', error }));
  }

  private get isOpen(): boolean {
    return !this.response.writableEnded && !this.response.destroyed;
  }
}

export class Streams {
  private readonly most: number;
  private readonly all = new Set<Stream>();
  private readonly byToken = new Map<string, number>();

  constructor(most: number) {
    this.most = most;
  }

  /** `hash` is that of the reader's token. */
  open(hash: string, response: ServerResponse, source: Source): Stream {
    if (this.all.size >= this.most) throw new Refused(429, 'The server has as many connections as it takes.');
    if (this.count(hash, 0) >= Math.ceil(this.most / 2))
      throw new Refused(429, 'This link is open on as many devices as the server takes.');
    // The stream ends with its connection, so an event needs no framing and goes out as one buffer.
    response.removeHeader('Transfer-Encoding');
    response.writeHead(200, {
      Connection: 'close',
      'Content-Type': 'text/event-stream; charset=utf-8',
      // Asks nginx to pass each event on at once.
      'X-Accel-Buffering': 'no',
    });
    const stream = new Stream(response, source);
    this.all.add(stream);
    this.count(hash, 1);
    response.once('close', () => {
      this.all.delete(stream);
      this.count(hash, -1);
    });
    return stream;
  }

  beat(): void {
    for (const stream of this.all) stream.beat();
  }

  private count(hash: string, more: number): number {
    const count = (this.byToken.get(hash) ?? 0) + more;
    if (count > 0) this.byToken.set(hash, count);
    else this.byToken.delete(hash);
    return count;
  }
}
