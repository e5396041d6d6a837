import { rmSync } from 'node:fs';
import Sqlite from 'libsql';
import { expect, onTestFinished, test } from 'vitest';
import { newFolder } from '../../testing/crew-server.ts';
import { Database, databaseIn, MIGRATIONS } from './database.ts';
import { hasAdminToken, issueAdminToken } from './tokens.ts';

function newFile() {
  const folder = newFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return databaseIn(folder);
}

const NEXT = 'ALTER TABLE tokens ADD COLUMN note TEXT';

test('an older database is brought up to date with its data, wholly or not at all, and a newer one is refused', () => {
  const file = newFile();
  const first = new Database(file);
  issueAdminToken(first);
  first.close();
  expect(() => new Database(file, [...MIGRATIONS, NEXT, 'NOT SQL'])).toThrow('cannot be opened');
  const next = new Database(file, [...MIGRATIONS, NEXT]);
  expect([hasAdminToken(next), next.all('SELECT note FROM tokens')]).toEqual([true, [{ note: null }]]);
  next.close();
  expect(() => new Database(file)).toThrow('from a newer Leeway');
});

test('another program’s database is refused', () => {
  const file = newFile();
  const other = new Sqlite(file);
  other.exec('CREATE TABLE recipes (name)');
  other.close();
  expect(() => new Database(file)).toThrow('not a database of Leeway’s');
});

test('a commit waits for the disk', () => {
  const database = new Database(newFile());
  expect(database.all('PRAGMA synchronous')).toEqual([{ synchronous: 2 }]);
  database.close();
});
