import { isoDateTime } from '../../plan/time/wall-time.ts';
import { importRecord } from '../../plan/update/digests.ts';
import type { ImportOptions, PlanFile } from '../imported.ts';
import { addConstraints } from './constraints.ts';
import { addActivityCodes, addCrews, addResources } from './crews.ts';
import { finishDraft, itemOf, startDraft } from './draft.ts';
import { addLinks, bindSummaryLinks } from './links.ts';
import { addProgress } from './progress.ts';
import type { SourceProject } from './source.ts';
import {
  closeOpenEnds,
  holdStarts,
  honourConstraints,
  reportMovedStarts,
  reportOtherFloats,
} from './stored-dates.ts';

/** Turns another tool's project into a plan, with a note on all that it drops or approximates. */
export function importProject(source: SourceProject, options: ImportOptions): PlanFile {
  const draft = startDraft(source, options.unit);
  addLinks(draft);
  bindSummaryLinks(draft);
  const now = addProgress(draft);
  honourConstraints(draft);
  holdStarts(draft, now);
  reportMovedStarts(draft, now);
  closeOpenEnds(draft);
  reportOtherFloats(draft);
  addConstraints(draft);
  const crewFrom = addCrews(draft, options.crewFrom);
  addResources(draft);
  addActivityCodes(draft);
  // The tools show a missed date as negative float, and so does the plan.
  draft.plan.allowLate = true;
  const { plan, notes } = finishDraft(draft);
  const { tool, guid, dataDate = source.statusDate } = source;
  const origin = {
    tool,
    guid,
    project: options.project,
    crewFrom: crewFrom.chosen,
    dataDate: dataDate === undefined ? undefined : isoDateTime(dataDate),
  };
  plan.importedFrom = importRecord(plan, origin, (id) => {
    const { key, lastingId = key, guid: own } = itemOf(draft, id);
    return { key: lastingId, guid: own };
  });
  return { plan, notes, choices: { crewFrom } };
}
