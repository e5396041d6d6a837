// Brings a plan up to date from a newer file of the same project.
import { changed } from '../../plan/edits.ts';
import { importRecordOf, lastingIdsOf } from '../../plan/imported-from.ts';
import { linkTitle } from '../../plan/labels.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import { PlanError } from '../../plan/problems.ts';
import { referenceProblems } from '../../plan/references.ts';
import { checkSize } from '../../plan/size.ts';
import { countOf, joinWithAnd, planName, quote } from '../../plan/text.ts';
import { parseIso, spokenDate } from '../../plan/time/wall-time.ts';
import { inNewestVersion, itemsOf, renamed, renamingInto, withFreeIds } from '../../plan/update/aligning.ts';
import { importRecord } from '../../plan/update/digests.ts';
import { matchPlans } from '../../plan/update/matching.ts';
import { mergePlans, type Merged } from '../../plan/update/merge.ts';
import { Merger, type Decision, type MergeOptions } from '../../plan/update/merger.ts';
import { withOldestVersion } from '../../plan/versions.ts';
import { loopIn } from '../network/loops.ts';
import { isPublished } from '../run/publishing.ts';
import { changesOfAligned, type Changes } from './changes.ts';

export type UpdateOptions = MergeOptions;

export interface UpdateReport {
  changes: Changes;
  /** The values that both sides have changed, and those that only the plan has changed and that the file has too. */
  decisions: Decision[];
  /** What else stays of the planner's work, in a sentence. */
  kept?: string;
  /** A warning, if the file seems to be of another project. */
  otherProject?: string;
  notes: string[];
}

export interface Update extends UpdateReport {
  plan: Plan;
  /** The new id of each task and group whose id has changed. */
  ids: Map<string, string>;
}

/** The file's logic wins from a link of the planner's that would close a loop with it. */
function withoutLoops({ plan, ownLinks }: Merged, notes: string[]): Plan {
  let rest = plan;
  for (let loop; ownLinks.size > 0 && (loop = loopIn(rest));) {
    const links: Link[] = loop.links.map((at) => rest.links[at]);
    const closing = links.find((link) => ownLinks.has(link));
    // A maximum lag that can no longer be met is for the planner to mend.
    if (!closing || links.some((link) => link.maxLag !== undefined)) break;
    ownLinks.delete(closing);
    rest = { ...rest, links: rest.links.filter((link) => link !== closing) };
    const names = linkTitle(plan, closing);
    notes.push(`The link ${names}, which was added in Leeway, is removed, as it would close a loop.`);
  }
  return rest;
}

function notesOnFiles(plan: Plan, newer: Plan): string[] {
  const [was, now] = [plan, newer].map((each) => parseIso(String(importRecordOf(each)?.dataDate)));
  if (!importRecordOf(plan))
    return [
      'The plan has no record of the file that it came from, so what was changed in Leeway cannot be told from what has changed in the file. The file’s tasks, links and values count, and crews, weights and estimates stay. From this update on, the plan has such a record.',
    ];
  return was !== undefined && now !== undefined && now < was
    ? [
        `This file is older than the last one: its data date is ${spokenDate(now)}, and that was ${spokenDate(was)}.`,
      ]
    : [];
}

function keptText({ ownTasks, ownLinks }: Merged, merger: Merger): string | undefined {
  const records = Object.entries({ task: ownTasks, link: ownLinks.size }).filter(([, count]) => count > 0);
  const kept = [...records.map(([noun, count]) => countOf(count, noun)), ...merger.addedValues()];
  return kept.length > 0 ? `What was added in Leeway stays: ${joinWithAnd(kept)}.` : undefined;
}

/**
 * `newer` is what `readPlan` gives for the file. Tasks take the file's ids, unless the plan's windows are published:
 * the crews' reports and calendars then go by the ids that they know.
 */
export async function updateFrom(given: Plan, newer: Plan, options: UpdateOptions = {}): Promise<Update> {
  const [plan, file] = [given, newer].map(inNewestVersion);
  const matching = matchPlans(plan, file);
  const renaming = renamingInto(plan, file, matching);
  const merger = new Merger(importRecordOf(plan), options);
  const merged = mergePlans(merger, { plan, file: renamed(file, renaming) });
  checkSize(merged.plan);
  const problems = referenceProblems(merged.plan);
  if (problems.length > 0) throw new PlanError(problems);
  const notes = notesOnFiles(plan, file);
  const next = withoutLoops(merged, notes);

  const fileIds = new Map(Array.from(renaming.items, ([inFile, inPlan]) => [inPlan, inFile]));
  const items = isPublished(plan)
    ? new Map<string, string>()
    : withFreeIds(fileIds, itemsOf(next), fileIds.values());
  const inFile = new Map(Array.from(fileIds, ([inPlan, id]) => [items.get(inPlan) ?? inPlan, id]));
  const record = importRecordOf(file);
  const importedFrom = importRecord(renamed(merged.file, { items }), record, (id, kind) => {
    const fileId = inFile.get(id) as string;
    return lastingIdsOf(record, kind, fileId) ?? { key: fileId };
  });

  return {
    plan: withOldestVersion(changed(renamed(next, { items }), { importedFrom })),
    ids: new Map([...items].filter(([was, now]) => was !== now)),
    changes: await changesOfAligned(plan, next),
    decisions: merger.decisions,
    kept: keptText(merged, merger),
    otherProject: matching.isOtherProject
      ? `This seems to be another project: the tasks of ${quote(planName(newer))} are not those of ${quote(planName(given))}.`
      : undefined,
    notes,
  };
}
