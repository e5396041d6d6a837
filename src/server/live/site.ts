// A published plan at work. Each change goes to the disk first, then into memory, and then to those who are listening.
// Nothing here awaits, so no request sees another's change half made.
import { isolated, planName, quote } from '../../plan/text.ts';
import type { CrewStatus, Holder, LogEntry, Published, Receipt, Report, ReportEntry, Seen } from '../api.ts';
import { MOST } from '../limits.ts';
import type { Prepared } from '../publishing/thread.ts';
import { Refused } from '../refused.ts';
import type { Records } from '../storage/records.ts';
import { issueToken, revokeToken, tokenHolders } from '../storage/tokens.ts';
import { Audience } from './audience.ts';
import type { Arc } from './board.ts';
import type { Changes } from './forecast.ts';
import { Journal } from './journal.ts';
import { afterSeeing, marksAfter, NO_NEWS, type CrewNews } from './news.ts';
import { judge, type Standing } from './reports.ts';
import { Revision } from './revision.ts';
import { Views, type Reader } from './views.ts';

const stamped = (seq: number): { seq: number; at: string } => ({ seq, at: new Date().toISOString() });

function publishEntry(seq: number, revision: number): LogEntry {
  return { ...stamped(seq), kind: 'publish', revision, text: `The planner published revision ${revision}.` };
}

/** Stores a plan's first revision, and returns its tokens. */
export function foundSite(
  records: Records,
  edition: string,
): { revision: Revision; plannerToken: string; viewToken: string; crews: Published['crews'] } {
  const { database, id } = records;
  const stored = { revision: 1, baseSeq: 0, edition };
  const revision = new Revision(stored, []);
  const { plan } = revision.board;
  return database.write(() => {
    records.savePlan(planName(plan), stored);
    records.append(publishEntry(1, 1));
    return {
      revision,
      plannerToken: issueToken(database, id, { role: 'planner' }),
      viewToken: issueToken(database, id, { role: 'view' }),
      crews: plan.crews.map((crew) => ({
        id: crew.id,
        token: issueToken(database, id, { role: 'crew', crew: crew.id }),
      })),
    };
  });
}

export class Site {
  readonly records: Records;
  readonly audience = new Audience();
  seq: number;
  revision!: Revision;
  views!: Views;
  /** For the planner: the hand-offs whose risk has changed, and the readers whose status has. */
  journal!: Journal<Arc | Reader>;
  holders!: Set<Reader>;
  private readonly standing: Map<string, Standing[]>;
  private news: Map<string, CrewNews>;
  private toldNow: number;

  constructor(records: Records, revision: Revision) {
    this.records = records;
    [this.seq, this.standing, this.news] = [records.lastSeq(), records.standing(), records.news()];
    this.toldNow = revision.now.time;
    this.show(revision);
  }

  report(crew: string, report: Report): Receipt & { isRepeat: boolean } {
    const { records, revision, views } = this;
    const placeOf = (task: string): number | undefined => {
      const at = revision.board.places.get(task);
      return at !== undefined && revision.board.crewOf(at) === crew ? at : undefined;
    };
    const known = records.report(crew, report.id);
    const at = placeOf((known ?? report).task);
    if (known) return { seq: known.seq, task: at === undefined ? at : views.task(at), isRepeat: true };
    // Another crew's task gets the same answer as one that does not exist.
    if (at === undefined)
      throw new Refused(404, `Your crew has no task ${quote(report.task)}, or has it no longer.`);
    if (revision.reportCount >= MOST.reports)
      throw new Refused(
        507,
        'The server takes no more reports for this plan until the planner has published again.',
      );

    const { id, task, kind, by, note } = report;
    const { change, when, text, standing } = judge(
      revision.forecast,
      at,
      this.standing.get(task) ?? [],
      report,
    );
    const entry: ReportEntry = {
      ...stamped(this.seq + 1),
      ...{ kind, id, crew, task, when, change, by, note, of: kind === 'undo' ? report.of : undefined },
      text: `${isolated(revision.board.crewNameOf(at) as string)} ${text}`,
    };
    this.log(entry, () => records.saveStanding(task, standing));
    this.standing.set(task, standing);
    this.tell(revision.apply(entry));
    return { seq: entry.seq, task: views.task(at), isRepeat: false };
  }

  see(crew: string, seen: Seen): void {
    if (seen.revision > this.revision.number)
      throw new Refused(422, `There is no revision ${seen.revision}.`);
    const known = this.news.get(crew) ?? NO_NEWS;
    const news = afterSeeing(known, seen);
    if (news === known) return;
    this.records.database.write(() => this.records.saveNews(crew, news));
    this.news.set(crew, news);
    const { board } = this.revision;
    const marked = known.marks.filter(({ removed }) => removed === undefined);
    this.journal.add(crew);
    this.tell({ tasks: new Set(marked.map(({ task }) => board.places.get(task) as number)), arcs: [] }, [
      crew,
    ]);
  }

  republish({ edition, revision: from, seq = this.revision.baseSeq }: Prepared): Omit<Published, 'id'> {
    const { records, revision: old } = this;
    const { database, id } = records;
    if (!edition || from !== old.number)
      throw this.stale(`This was made from revision ${from}, but the server has revision ${old.number}.`);
    if (seq > this.seq)
      throw this.stale(`This was made after entry ${seq}, but the log ends at ${this.seq}.`);
    const stored = { revision: old.number + 1, baseSeq: seq, edition };
    const later = records.reportsAfter(seq);
    const next = new Revision(stored, later);
    this.requireRoomFor(later, next);

    const [had, has] = [old.board.crewNames, next.board.crewNames];
    const news = new Map<string, CrewNews>();
    for (const crew of has.keys()) {
      const known = this.news.get(crew) ?? NO_NEWS;
      const marks = had.has(crew)
        ? marksAfter(old.forecast, next.forecast, crew, known.marks, next.number)
        : [];
      news.set(crew, { ...known, marks });
    }
    const crews = this.log(publishEntry(this.seq + 1, next.number), () => {
      records.savePlan(planName(next.board.plan), stored);
      records.clearNews();
      for (const [crew, own] of news) records.saveNews(crew, own);
      for (const crew of had.keys()) if (!has.has(crew)) revokeToken(database, id, { role: 'crew', crew });
      const added = [...has.keys()].filter((crew) => !had.has(crew));
      return added.map((crew) => ({ id: crew, token: issueToken(database, id, { role: 'crew', crew }) }));
    });
    this.news = news;
    for (const crew of had.keys())
      if (!has.has(crew)) this.audience.cut({ role: 'crew', crew }, 'Your crew is no longer in the plan.');
    this.show(next);
    this.audience.wake(next.board.parts.keys());
    return { revision: next.number, seq, crews };
  }

  /** Ends a holder's token, and returns its new one if it is to have one. */
  replaceToken(holder: Holder, wantsNew: boolean): string | undefined {
    const { database, id } = this.records;
    const crewName = holder.role === 'crew' && this.revision.board.crewNames.get(holder.crew);
    if (crewName === undefined) throw new Refused(404, 'The published plan has no such crew.');
    const what = crewName
      ? `link of ${isolated(crewName)}`
      : holder.role === 'view'
        ? 'read-only link'
        : 'planner’s token';
    const entry: LogEntry = {
      ...stamped(this.seq + 1),
      kind: 'token',
      text: `The ${what} was ${wantsNew ? 'replaced' : 'revoked'}.`,
    };
    const token = this.log(entry, () => {
      revokeToken(database, id, holder);
      return wantsNew ? issueToken(database, id, holder) : undefined;
    });
    this.holders = tokenHolders(database, id);
    this.audience.cut(holder, 'This link is no longer valid. Ask the planner for a new one.');
    this.noteStatus(holder.role === 'crew' ? holder.crew : null);
    return token;
  }

  statusOf(crew: string): CrewStatus {
    const { seenRevision, seenAt, marks } = this.news.get(crew) ?? NO_NEWS;
    const phones = this.audience.count(crew);
    return { id: crew, hasToken: this.holders.has(crew), phones, seenRevision, seenAt, unseen: marks.length };
  }

  noteStatus(reader: Reader): void {
    this.journal.add(reader);
    this.audience.wake([]);
  }

  /** Lets the clock move on. A new data date concerns every crew, so it is sent now and not with each report. */
  tick(): void {
    const { revision } = this;
    const isNew = revision.now.time !== this.toldNow;
    this.toldNow = revision.now.time;
    this.tell(revision.tick(), isNew ? revision.board.parts.keys() : []);
  }

  private show(revision: Revision): void {
    this.revision = revision;
    this.views = new Views(this.records.id, revision, this.standing, this.news);
    this.journal = new Journal(revision.board.arcs.length + 1000);
    this.holders = tokenHolders(this.records.database, this.records.id);
  }

  private log<T>(entry: LogEntry, alsoWrite: () => T): T {
    const result = this.records.database.write(() => {
      this.records.append(entry);
      return alsoWrite();
    });
    this.seq = entry.seq;
    return result;
  }

  private tell({ tasks, arcs }: Changes, readers?: Iterable<Reader>): void {
    for (const arc of arcs) this.journal.add(arc);
    this.audience.wake(this.views.touch(tasks, readers));
  }

  private stale(reason: string): Refused {
    return new Refused(409, `${reason} Nothing was published.`, {
      revision: this.revision.number,
      seq: this.seq,
    });
  }

  /** A report that came in during a publish has been acknowledged, so the new windows must be able to take it. */
  private requireRoomFor(later: readonly ReportEntry[], { board, forecast }: Revision): void {
    for (const { task, crew, kind, text } of later) {
      const at = board.places.get(task);
      let fits = at !== undefined && board.crewOf(at) === crew;
      if (at !== undefined && kind === 'choose' && forecast.tasks[at].actualStart === undefined) {
        const [{ first, last, tolerance }, { relies }] = [board.nodes[at], forecast.outlooks[at]];
        fits &&= relies >= first - tolerance && relies <= last + tolerance;
      }
      if (!fits) throw this.stale(`This was made before a report that it does not allow for: ${text}`);
    }
  }
}
