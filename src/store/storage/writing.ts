// Every change to the database. Each is one transaction, and tells the other tabs.
import type { Patch } from '../../plan/patch.ts';
import { keysOf, readSummary, type Database, type Transaction } from './database.ts';
import { isSameEdit } from './slot.ts';
import { usableSummary, type About, type PlanSummary, type Version } from './summary.ts';
import { surplusVersions } from './thinning.ts';

export interface Write {
  id: string;
  about: About;
  stamp: string;
  /** The stamp that the writer believes to be stored. */
  follows?: string;
  /** Absent if the plan itself is as stored, and only its summary is new. */
  content?: { patch: Patch } | { text: string };
}

/** `conflict`: another tab has written since. `missing`: the plan is gone, and must be written whole. */
export type Written = 'written' | 'conflict' | 'missing';

async function addVersion(
  transaction: Transaction,
  id: string,
  version: Version,
  content: unknown,
): Promise<void> {
  const [versions, snapshots] = [transaction.objectStore('versions'), transaction.objectStore('snapshots')];
  const known = await versions.get([id, version.stamp]);
  await versions.put({ ...known, ...version }, [id, version.stamp]);
  if (!known) await snapshots.put(content, [id, version.stamp]);
  for (const { stamp } of surplusVersions(await versions.getAll(keysOf(id)), Date.now()))
    await Promise.all([versions.delete([id, stamp]), snapshots.delete([id, stamp])]);
}

/** The text that is replaced becomes a snapshot, so a snapshot costs no work of its own. */
async function putWhole(
  transaction: Transaction,
  summary: PlanSummary,
  text: string,
  replaced: Version,
): Promise<void> {
  const { id, stamp, changedAt, name, taskCount } = summary;
  const old = await transaction.objectStore('plans').get(id);
  if (old !== undefined) await addVersion(transaction, id, replaced, old);
  await transaction.objectStore('plans').put(text, id);
  await transaction.objectStore('changes').delete(keysOf(id));
  const base = { stamp, at: changedAt, name, taskCount, size: text.length };
  await transaction.objectStore('summaries').put({ ...summary, base, changeCount: 0 });
}

async function remove(transaction: Transaction, id: string): Promise<void> {
  for (const name of ['plans', 'summaries'] as const) await transaction.objectStore(name).delete(id);
  for (const name of ['changes', 'versions', 'snapshots'] as const)
    await transaction.objectStore(name).delete(keysOf(id));
}

/** Opening one file ten times should not fill the library with ten plans that are alike to the letter. */
async function removeUneditedTwins(transaction: Transaction, name: string, text: string): Promise<void> {
  for (const { id, ...other } of await transaction.objectStore('summaries').getAll()) {
    const mayBeTwin = other.edited === false && other.name === name && other.base?.size === text.length;
    if (mayBeTwin && (await transaction.objectStore('plans').get(id)) === text) await remove(transaction, id);
  }
}

export function writePlan(
  database: Database,
  { id, about, stamp, follows, content }: Write,
): Promise<Written> {
  return database.change(id, async (transaction) => {
    const [stored, now] = [await readSummary(transaction, id), Date.now()];
    // What another tab has only amended can be worked out again, so a whole plan may replace it.
    const isReplaceable = stored && content && 'text' in content && isSameEdit(stored.stamp, follows);
    if (stored && stored.stamp !== follows && stored.stamp !== stamp && !isReplaceable) return 'conflict';
    if (stored?.stamp === stamp) {
      const { settings, source } = about;
      await transaction.objectStore('summaries').put({ ...stored, settings, source, usedAt: now });
      return 'written';
    }
    const before = stored ?? usableSummary(id, {});
    const summary = { ...before, ...about, stamp, usedAt: now, changedAt: now, deletedAt: undefined };
    if (content && 'text' in content) {
      if (!stored && !about.edited) await removeUneditedTwins(transaction, about.name, content.text);
      await putWhole(transaction, summary, content.text, before.base);
    } else if (content && stored) {
      const changes = transaction.objectStore('changes');
      const place = await changes.count(keysOf(id));
      await changes.add({ follows: stored.stamp, patch: content.patch }, [id, place]);
      await transaction.objectStore('summaries').put({ ...summary, changeCount: place + 1 });
    } else return 'missing';
    return 'written';
  });
}

/** Replaces a plan and its changes by `text`, unless the plan has moved on from `stamp`. */
export function compactPlan(database: Database, id: string, stamp: string, text: string): Promise<void> {
  return database.change(id, async (transaction) => {
    const stored = await readSummary(transaction, id);
    if (stored?.stamp === stamp && stored.changeCount) await putWhole(transaction, stored, text, stored.base);
  });
}

export function keepVersion(database: Database, id: string, version: Version, text: string): Promise<void> {
  return database.change(id, (transaction) => addVersion(transaction, id, version, text));
}

/** The summary, which is made up for a plan that has lost its own. */
async function readListed(transaction: Transaction, id: string): Promise<PlanSummary | undefined> {
  const hasPlan = (await transaction.objectStore('plans').count(id)) > 0;
  return (await readSummary(transaction, id)) ?? (hasPlan ? usableSummary(id, {}) : undefined);
}

export function markDeleted(database: Database, id: string, isDeleted: boolean): Promise<void> {
  return database.change(id, async (transaction) => {
    const stored = await readListed(transaction, id);
    if (!stored) return;
    // Unedited plans are tidied away early, and a deleted one must stay until its time in the bin is up.
    const summary = { ...stored, edited: true, deletedAt: isDeleted ? Date.now() : undefined };
    await transaction.objectStore('summaries').put(summary);
  });
}

/** The condition is checked inside the transaction, as another tab may just have edited the plan. */
export function removePlanIf(
  database: Database,
  id: string,
  isUnwanted: (summary: PlanSummary) => boolean,
): Promise<void> {
  return database.change(id, async (transaction) => {
    const stored = await readListed(transaction, id);
    if (stored && isUnwanted(stored)) await remove(transaction, id);
  });
}
