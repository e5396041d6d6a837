import { closeSync, copyFileSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { messageOf } from '../../plan/text.ts';
import { claimFolder, Database, databaseIn } from './database.ts';
import { listPlans, Records } from './records.ts';

/** SQLite keeps recent writes in files beside the database. */
const PARTS = ['', '-wal', '-shm'];

/** Works on the folder's database, also while a server does. */
export function withDatabase<T>(folder: string, work: (database: Database) => T): T {
  if (!existsSync(databaseIn(folder)))
    throw new Error(`${folder} holds no server’s data. Name its folder with --data.`);
  const database = new Database(databaseIn(folder));
  try {
    return work(database);
  } finally {
    database.close();
  }
}

/** The copy takes its name only once it is whole. */
function copyInto(database: Database, file: string): void {
  const spare = `${file}.${process.pid}.part`;
  try {
    const handle = openSync(spare, 'wx', 0o600);
    try {
      database.run('VACUUM INTO ?', spare);
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    renameSync(spare, file);
  } finally {
    rmSync(spare, { force: true });
  }
}

export function backUp(folder: string, file: string): void {
  if (existsSync(file)) throw new Error(`${file} exists already. Give the backup a new name.`);
  withDatabase(folder, (database) => {
    try {
      copyInto(database, file);
    } catch (error) {
      throw new Error(`The backup could not be written to ${file}. ${messageOf(error)}`, { cause: error });
    }
  });
}

function readyForUse(database: Database): void {
  const [{ quick_check: verdict }] = database.all<{ quick_check: string }>('PRAGMA quick_check');
  if (verdict !== 'ok') throw new Error('It is damaged.');
  if (database.all('SELECT 1 FROM tokens LIMIT 1').length === 0) throw new Error('It holds nothing.');
  database.write(() => {
    for (const { id } of listPlans(database)) {
      const records = new Records(database, id);
      // An editor may have read entries that the backup lacks. It would pass over new ones that had their numbers.
      const seq = Math.max(records.lastSeq() + 1, Date.now());
      const text = 'The server was restored from a backup. What was reported after that backup is not here.';
      records.append({ seq, at: new Date().toISOString(), kind: 'restore', text });
    }
  });
}

/** Returns the name under which the database that was there is kept, if there was one. */
export function restore(folder: string, backup: string): string | undefined {
  const release = claimFolder(folder);
  const file = databaseIn(folder);
  const [trial, ready] = [`${file}.trial`, `${file}.ready`];
  try {
    try {
      copyFileSync(backup, trial);
      const database = new Database(trial);
      try {
        readyForUse(database);
        copyInto(database, ready);
      } finally {
        database.close();
      }
    } catch (error) {
      const cause = messageOf((error as Error).cause ?? error);
      throw new Error(`${backup} cannot be restored, and nothing was changed. ${cause}`, { cause: error });
    }
    const kept = existsSync(file) ? `${file}.before-${Date.now()}` : undefined;
    for (const part of PARTS.filter((each) => existsSync(file + each)))
      if (kept) renameSync(file + part, kept + part);
      else rmSync(file + part);
    renameSync(ready, file);
    return kept;
  } finally {
    for (const part of PARTS) rmSync(trial + part, { force: true });
    release();
  }
}
