// The SQLite file: opening it, bringing it up to date, and writing to it safely.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'libsql';
import { messageOf } from '../../plan/text.ts';
import { Refused } from '../refused.ts';

/** "Leew", which tells the file from another program's. */
const APPLICATION_ID = 0x4c656577;

/**
 * Each step raises the version by one. Add steps, and never change one that has been released.
 * Users' text, ids included, is stored as JSON, because the driver cuts a string at its first NUL.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE plans (
     id TEXT PRIMARY KEY, name TEXT NOT NULL, revision INTEGER NOT NULL, base_seq INTEGER NOT NULL, edition TEXT NOT NULL
   ) STRICT;
   CREATE TABLE log (
     plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE, seq INTEGER NOT NULL, report TEXT, entry TEXT NOT NULL,
     PRIMARY KEY (plan, seq)
   ) STRICT, WITHOUT ROWID;
   CREATE UNIQUE INDEX reports ON log (plan, report) WHERE report IS NOT NULL;
   CREATE TABLE standing (
     plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE, task TEXT NOT NULL, reports TEXT NOT NULL,
     PRIMARY KEY (plan, task)
   ) STRICT;
   CREATE TABLE news (
     plan TEXT NOT NULL REFERENCES plans ON DELETE CASCADE, crew TEXT NOT NULL, news TEXT NOT NULL,
     PRIMARY KEY (plan, crew)
   ) STRICT;
   CREATE TABLE tokens (
     hash TEXT PRIMARY KEY, plan TEXT REFERENCES plans ON DELETE CASCADE, role TEXT NOT NULL, crew TEXT
   ) STRICT;
   CREATE INDEX holders ON tokens (plan, crew);`,
];

type Value = string | number | null;

export const databaseIn = (folder: string): string => join(folder, 'leeway.db');

const codeOf = (error: unknown): string => (error as { code?: string }).code ?? '';

export class Database {
  private readonly sqlite: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  /** Refuses a file that is another program's or a newer Leeway's, and leaves it as it is. */
  constructor(file: string, migrations = MIGRATIONS) {
    this.sqlite = new Sqlite(file, { timeout: 2000 });
    try {
      const version = this.pragma('user_version');
      if (this.pragma('application_id') !== APPLICATION_ID && this.pragma('schema_version') > 0)
        throw new Error('It is not a database of Leeway’s.');
      if (version > migrations.length)
        throw new Error(
          `It is version ${version}, from a newer Leeway. This one reads version ${migrations.length}.`,
        );
      // With FULL, a commit returns only once it is on the disk.
      this.sqlite.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
      if (version === migrations.length) return;
      this.write(() => {
        for (const step of migrations.slice(version)) this.sqlite.exec(step);
        this.sqlite.exec(
          `PRAGMA user_version = ${migrations.length}; PRAGMA application_id = ${APPLICATION_ID}`,
        );
      });
    } catch (error) {
      this.sqlite.close();
      throw new Error(`${file} cannot be opened. ${messageOf(error)}`, { cause: error });
    }
  }

  limitSize(megabytes: number): void {
    this.sqlite.exec(
      `PRAGMA max_page_count = ${Math.ceil((megabytes * 2 ** 20) / this.pragma('page_size'))}`,
    );
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return this.prepared(sql).all(values) as Row[];
  }

  run(sql: string, ...values: Value[]): void {
    this.prepared(sql).run(values);
  }

  /** All of it is on the disk when this returns, and none of it when this throws. */
  write<T>(work: () => T): T {
    try {
      this.sqlite.exec('BEGIN IMMEDIATE');
      const result = work();
      this.sqlite.exec('COMMIT');
      return result;
    } catch (error) {
      // After some errors SQLite has rolled back by itself.
      if (this.sqlite.inTransaction) this.sqlite.exec('ROLLBACK');
      if (codeOf(error) === 'SQLITE_FULL')
        throw new Refused(507, 'The server’s disk is full, so this was not saved.');
      if (/^SQLITE_(IOERR|BUSY|READONLY)/.test(codeOf(error)))
        throw new Refused(
          503,
          `The server could not write to its disk (${codeOf(error)}), so this was not saved.`,
        );
      throw error;
    }
  }

  /** Leaves all the data in the one file, unless the disk has no room for that. */
  close(): void {
    try {
      this.sqlite.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } finally {
      this.statements.clear();
      this.sqlite.close();
    }
  }

  private pragma(name: string): number {
    return this.all<Record<string, number>>(`PRAGMA ${name}`)[0][name];
  }

  private prepared(sql: string): Sqlite.Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.sqlite.prepare(sql));
    return this.statements.get(sql) as Sqlite.Statement;
  }
}

/**
 * Keeps a second server out of the folder, and returns the way to let go. The lock is the operating system's, so it
 * ends with the process. It is on an empty file of its own, so that a backup can still read the database.
 */
export function claimFolder(folder: string): () => void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lock = new Sqlite(join(folder, 'leeway.lock'));
  try {
    lock.exec('PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (codeOf(error) !== 'SQLITE_BUSY') throw error;
    throw new Error(`A server is already running on ${folder}. Stop it first.`, { cause: error });
  }
  return () => lock.close();
}
