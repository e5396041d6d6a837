// What each crew's phones are sent. A task is written once for all of them, and again only when it changes.
import { crewLooks } from '../../formats/export/report.ts';
import { planName } from '../../plan/text.ts';
import type { CrewTask, CrewView } from '../api.ts';
import { describeTask } from './describe.ts';
import { Journal } from './journal.ts';
import { NO_NEWS, type CrewNews, type Mark } from './news.ts';
import type { Standing } from './reports.ts';
import type { Revision } from './revision.ts';

/** A crew's id, or null for the read-only link. */
export type Reader = string | null;

export interface Frame {
  bytes: Buffer;
  cursor: string;
}

interface Part {
  /** The places of the tasks that changed. Null stands for a change to anything else. */
  journal: Journal<number | null>;
  /** The phones of a crew mostly ask for the same thing. */
  last?: Frame & { after: string | undefined };
}

/** An event as a stream carries it. */
export const frameOf = (json: string): Buffer => Buffer.from(`data: ${json}\n\n`);

export class Views {
  private readonly planId: string;
  private readonly revision: Revision;
  private readonly standing: ReadonlyMap<string, Standing[]>;
  private readonly news: ReadonlyMap<string, CrewNews>;
  private readonly parts = new Map<Reader, Part>();
  private readonly marks = new WeakMap<CrewNews, Map<string, Mark>>();
  /** By place, as JSON. */
  private readonly written = new Map<number, string>();

  /** It reads the two maps as they change. */
  constructor(planId: string, revision: Revision, standing: Views['standing'], news: Views['news']) {
    [this.planId, this.revision, this.standing, this.news] = [planId, revision, standing, news];
    for (const [reader, tasks] of revision.board.parts)
      this.parts.set(reader, { journal: new Journal(tasks.length + 50) });
  }

  /** Notes a change to these tasks, and to all else that these readers see. Returns whom it concerns. */
  touch(tasks: Iterable<number>, readers: Iterable<Reader> = []): Set<Reader> {
    const concerned = new Set(readers);
    for (const reader of concerned) this.partOf(reader).journal.add(null);
    for (const task of tasks) {
      this.written.delete(task);
      for (const reader of new Set([this.revision.board.crewOf(task), null])) {
        this.partOf(reader).journal.add(task);
        concerned.add(reader);
      }
    }
    return concerned;
  }

  task(at: number): CrewTask {
    const { forecast } = this.revision;
    const { id, crew = '' } = forecast.tasks[at];
    const news = this.news.get(crew) ?? NO_NEWS;
    if (!this.marks.has(news)) this.marks.set(news, new Map(news.marks.map((mark) => [mark.task, mark])));
    return describeTask(forecast, at, this.standing.get(id), this.marks.get(news)?.get(id));
  }

  /** A `CrewView` as JSON. */
  view(reader: Reader, more?: { type: 'view' }): string {
    const { board, number } = this.revision;
    const { plan, clock } = board;
    const lookOf = crewLooks(plan);
    const ids = reader === null ? [...board.crewNames.keys()] : [reader];
    const head: Pick<CrewView, 'plan' | 'crew' | 'crews' | 'revision'> = {
      plan: {
        id: this.planId,
        name: planName(plan),
        unit: clock.unit,
        hasCalendar: clock.dates !== undefined,
      },
      crew: reader === null ? null : { id: reader, name: lookOf(reader).name },
      crews: ids.map((id) => ({ id, ...lookOf(id) })),
      revision: number,
    };
    return this.withTasks(reader, { ...more, ...head }, board.parts.get(reader) ?? []);
  }

  cursorOf(reader: Reader): string {
    return `${this.revision.epoch}.${this.partOf(reader).journal.position}`;
  }

  /** The one event that brings a reader up to date from a cursor. */
  frameAfter(reader: Reader, after: string | undefined): Frame {
    const [part, cursor] = [this.partOf(reader), this.cursorOf(reader)];
    const [epoch, position] = after?.split('.') ?? [];
    const known = epoch === this.revision.epoch ? after : undefined;
    if (part.last?.cursor === cursor && part.last.after === known) return part.last;
    const changed = known === undefined ? known : part.journal.since(Number(position));
    const json = changed
      ? this.withTasks(
          reader,
          { type: 'update' },
          [...changed].filter((task) => task !== null),
        )
      : this.view(reader, { type: 'view' });
    part.last = { after: known, cursor, bytes: frameOf(json) };
    return part.last;
  }

  private partOf(reader: Reader): Part {
    return this.parts.get(reader) as Part;
  }

  private withTasks(reader: Reader, head: object, tasks: readonly number[]): string {
    const { seenRevision, marks } =
      reader === null
        ? { seenRevision: this.revision.number, marks: [] }
        : (this.news.get(reader) ?? NO_NEWS);
    const rest: Pick<CrewView, 'seq' | 'seenRevision' | 'removed' | 'now' | 'cursor'> = {
      seq: this.revision.seq,
      seenRevision,
      removed: marks.flatMap(({ task, removed }) =>
        removed === undefined ? [] : { id: task, name: removed },
      ),
      now: this.revision.now,
      cursor: this.cursorOf(reader),
    };
    for (const at of tasks) if (!this.written.has(at)) this.written.set(at, JSON.stringify(this.task(at)));
    const list = tasks.map((at) => this.written.get(at)).join(',');
    return `${JSON.stringify({ ...head, ...rest }).slice(0, -1)},"tasks":[${list}]}`;
  }
}
