// Stored plans come back through the same checks as files.
import { applyPatch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { withSettings } from '../../plan/settings.ts';
import { keysOf, readSummary, type Change, type Database } from './database.ts';
import { setStamp } from './slot.ts';
import { usableSummary, type PlanSummary, type Version } from './summary.ts';

interface Stored {
  summary: PlanSummary;
  base: unknown;
  changes: Change[];
}

export interface StoredPlan {
  summary: PlanSummary;
  plan: Plan;
  /** False if reading changed the plan, so that a patch of this plan might not fit what is stored. */
  takesPatches: boolean;
}

export function readStored(database: Database, id: string): Promise<Stored> {
  return database.transact('readonly', async (transaction) => {
    const [summary, base, changes] = await Promise.all([
      readSummary(transaction, id),
      transaction.objectStore('plans').get(id),
      transaction.objectStore('changes').getAll(keysOf(id)),
    ]);
    return { summary: summary ?? usableSummary(id, {}), base, changes };
  });
}

function documentOf(content: unknown): Plan {
  if (content === undefined) throw new Error('It is no longer in this browser.');
  try {
    return (typeof content === 'string' ? JSON.parse(content) : content) as Plan;
  } catch (cause) {
    throw new Error('What is stored is damaged or cut short.', { cause });
  }
}

/** The stored text with its later changes applied. It has not passed the checks yet. */
export function replayed({ summary, base, changes }: Stored): Plan {
  const document = documentOf(base);
  try {
    if (changes.length !== (summary.changeCount ?? changes.length)) throw new Error('A change is missing.');
    return changes.reduce((plan, { patch }) => applyPatch(plan, patch), document);
  } catch (cause) {
    throw new Error('Its latest changes are damaged.', { cause });
  }
}

/** The checks are large and a first visit needs none, so they load on demand here and wherever else a plan is read. */
async function checked(document: unknown): Promise<Plan> {
  // The notes were shown when the plan's file was opened.
  return (await import('../../plan/parse.ts')).parsePlan(document, { onNote: () => undefined });
}

export async function readPlan(database: Database, id: string): Promise<StoredPlan> {
  const stored = await readStored(database, id);
  const document = replayed(stored);
  const own = await checked(document);
  // The first release kept the mode in the summary only.
  const plan = own.version === 1 ? withSettings(own, stored.summary.settings) : own;
  setStamp(plan, stored.summary.stamp);
  return {
    summary: stored.summary,
    plan,
    takesPatches: plan === own && Object.keys(plan).every((field) => field in document),
  };
}

/** Newest first. The last whole state is among them if changes have been added to it. */
export function listVersions(database: Database, id: string): Promise<Version[]> {
  return database.transact('readonly', async (transaction) => {
    const summary = await readSummary(transaction, id);
    const versions = await transaction.objectStore('versions').getAll(keysOf(id));
    if (summary?.changeCount && !versions.some(({ stamp }) => stamp === summary.base.stamp))
      versions.push(summary.base);
    return versions.sort((a, b) => b.at - a.at);
  });
}

export async function readVersion(database: Database, id: string, stamp: string): Promise<Plan> {
  const content = await database.transact('readonly', async (transaction) =>
    (await readSummary(transaction, id))?.base.stamp === stamp
      ? transaction.objectStore('plans').get(id)
      : transaction.objectStore('snapshots').get([id, stamp]),
  );
  return checked(documentOf(content));
}

/** Most recently used first. A plan that has lost its summary is listed too. */
export async function listPlans(database: Database): Promise<PlanSummary[]> {
  const [summaries, ids] = await database.transact('readonly', (transaction) =>
    Promise.all([
      transaction.objectStore('summaries').getAll(),
      transaction.objectStore('plans').getAllKeys(),
    ]),
  );
  const byId = new Map(summaries.map((summary) => [summary.id, summary]));
  return [...new Set([...byId.keys(), ...ids])]
    .map((id) => usableSummary(id, byId.get(id) ?? {}))
    .sort((a, b) => b.usedAt - a.usedAt);
}

/** For a plan that cannot be read: as near to a plan file as it gets, and with nothing left out. */
export async function salvage(database: Database, id: string): Promise<object | string> {
  const stored = await readStored(database, id);
  const { base, changes } = stored;
  try {
    return replayed(stored);
  } catch {
    return typeof base === 'string' && changes.length === 0 ? base : { plan: base, changes };
  }
}
