// A token is 192 random bits. Only its hash is stored, so a copy of the database opens nothing.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import type { Holder } from '../api.ts';
import type { Database } from './database.ts';

export type Role = Holder['role'] | 'admin' | 'feed';

/** What a token gives. The admin's has no plan, and only a crew's and its feed's have a crew. */
export interface Grant {
  hash: string;
  role: Role;
  plan: string;
  crew: string | null;
}

export const hashOf = (token: string): string => createHash('sha256').update(token).digest('hex');

/** It follows from the crew's token, so a phone can ask for it at any time, but the crew's does not follow from it. */
export function feedTokenOf(crewToken: string): string {
  return createHmac('sha256', crewToken).update('calendar feed').digest('base64url').slice(0, 32);
}

const newToken = (): string => randomBytes(24).toString('base64url');

const crewOf = (holder: Holder): string | null =>
  holder.role === 'crew' ? JSON.stringify(holder.crew) : null;

export function findGrant(database: Database, hash: string): Grant | undefined {
  const row = database.all<Grant>('SELECT role, plan, crew FROM tokens WHERE hash = ?', hash).at(0);
  return row && { ...row, hash, crew: JSON.parse(row.crew ?? 'null') as string | null };
}

/** The crews that have a token, and null if the read-only link has. */
export function tokenHolders(database: Database, plan: string): Set<string | null> {
  const rows = database.all<Pick<Grant, 'crew'>>(
    "SELECT crew FROM tokens WHERE plan = ? AND role IN ('crew', 'view')",
    plan,
  );
  return new Set(rows.map(({ crew }) => JSON.parse(crew ?? 'null') as string | null));
}

/** A crew's feed ends with its token. */
export function revokeToken(database: Database, plan: string, holder: Holder): void {
  database.run(
    "DELETE FROM tokens WHERE plan = ? AND crew IS ? AND role IN (?, 'feed')",
    plan,
    crewOf(holder),
    holder.role,
  );
}

/** The new token takes the place of the holder's old one. */
export function issueToken(database: Database, plan: string, holder: Holder): string {
  revokeToken(database, plan, holder);
  const token = newToken();
  const add = (secret: string, role: Role): void =>
    database.run('INSERT INTO tokens VALUES (?, ?, ?, ?)', hashOf(secret), plan, role, crewOf(holder));
  add(token, holder.role);
  if (holder.role === 'crew') add(feedTokenOf(token), 'feed');
  return token;
}

export function hasAdminToken(database: Database): boolean {
  return database.all("SELECT 1 FROM tokens WHERE role = 'admin'").length > 0;
}

export function issueAdminToken(database: Database): string {
  const token = newToken();
  database.write(() => {
    database.run("DELETE FROM tokens WHERE role = 'admin'");
    database.run("INSERT INTO tokens VALUES (?, NULL, 'admin', NULL)", hashOf(token));
  });
  return token;
}
