// What the database holds for one plan.
import type { LogEntry, LogPage, ReportEntry } from '../api.ts';
import { MOST } from '../limits.ts';
import type { CrewNews } from '../live/news.ts';
import type { Standing } from '../live/reports.ts';
import type { Database } from './database.ts';

export interface StoredPlan {
  revision: number;
  /** The last entry of the log that the edition has taken in. */
  baseSeq: number;
  /** As JSON. */
  edition: string;
}

export function listPlans(database: Database): { id: string; name: string; revision: number }[] {
  return database
    .all<{ id: string; name: string; revision: number }>(
      'SELECT id, name, revision FROM plans ORDER BY rowid',
    )
    .map((row) => ({ ...row, name: JSON.parse(row.name) as string }));
}

/** Two crews may happen on the same id. */
const reportKey = (crew: string, id: string): string => JSON.stringify([crew, id]);

export class Records {
  readonly database: Database;
  readonly id: string;

  constructor(database: Database, id: string) {
    this.database = database;
    this.id = id;
  }

  plan(): StoredPlan | undefined {
    return this.database
      .all<StoredPlan>('SELECT revision, base_seq AS baseSeq, edition FROM plans WHERE id = ?', this.id)
      .at(0);
  }

  savePlan(name: string, { revision, baseSeq, edition }: StoredPlan): void {
    this.database.run(
      `INSERT INTO plans VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE
       SET name = excluded.name, revision = excluded.revision, base_seq = excluded.base_seq, edition = excluded.edition`,
      ...[this.id, JSON.stringify(name), revision, baseSeq, edition],
    );
  }

  /** All else of the plan's goes with it. */
  removePlan(): void {
    this.database.run('DELETE FROM plans WHERE id = ?', this.id);
  }

  lastSeq(): number {
    return this.entries('ORDER BY seq DESC LIMIT 1').at(0)?.seq ?? 0;
  }

  append(entry: LogEntry): void {
    const report = 'task' in entry ? reportKey(entry.crew, entry.id) : null;
    this.database.run(
      'INSERT INTO log VALUES (?, ?, ?, ?)',
      this.id,
      entry.seq,
      report,
      JSON.stringify(entry),
    );
  }

  report(crew: string, id: string): ReportEntry | undefined {
    return this.entries('AND report = ?', reportKey(crew, id)).at(0) as ReportEntry | undefined;
  }

  reportsAfter(seq: number): ReportEntry[] {
    return this.entries('AND seq > ? ORDER BY seq', seq).filter((entry) => 'task' in entry);
  }

  page({ after = 0, before }: { after?: number; before?: number }): LogPage {
    const found =
      before === undefined
        ? this.entries('AND seq > ? ORDER BY seq LIMIT ?', after, MOST.logPage + 1)
        : this.entries('AND seq > ? AND seq < ? ORDER BY seq DESC LIMIT ?', after, before, MOST.logPage + 1);
    const entries = found.slice(0, MOST.logPage).sort((a, b) => a.seq - b.seq);
    return { entries, hasMore: found.length > entries.length };
  }

  /** By task. */
  standing(): Map<string, Standing[]> {
    return this.map('SELECT task AS key, reports AS value FROM standing WHERE plan = ?');
  }

  saveStanding(task: string, reports: Standing[]): void {
    this.database.run(
      'REPLACE INTO standing VALUES (?, ?, ?)',
      this.id,
      JSON.stringify(task),
      JSON.stringify(reports),
    );
  }

  /** By crew. */
  news(): Map<string, CrewNews> {
    return this.map('SELECT crew AS key, news AS value FROM news WHERE plan = ?');
  }

  saveNews(crew: string, news: CrewNews): void {
    this.database.run(
      'REPLACE INTO news VALUES (?, ?, ?)',
      this.id,
      JSON.stringify(crew),
      JSON.stringify(news),
    );
  }

  clearNews(): void {
    this.database.run('DELETE FROM news WHERE plan = ?', this.id);
  }

  private entries(clauses: string, ...values: (string | number)[]): LogEntry[] {
    return this.database
      .all<{ entry: string }>(`SELECT entry FROM log WHERE plan = ? ${clauses}`, this.id, ...values)
      .map(({ entry }) => JSON.parse(entry) as LogEntry);
  }

  private map<T>(sql: string): Map<string, T> {
    const rows = this.database.all<{ key: string; value: string }>(sql, this.id);
    return new Map(rows.map(({ key, value }) => [JSON.parse(key) as string, JSON.parse(value) as T]));
  }
}
