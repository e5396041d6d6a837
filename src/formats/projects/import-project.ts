import type { ImportOptions, PlanFile } from '../imported.ts';
import { addCrews, addResources } from './crews.ts';
import {
  addConstraints,
  easeMissedDates,
  holdStarts,
  reportMovedStarts,
  reportOtherFloats,
} from './constraints.ts';
import { finishDraft, startDraft } from './draft.ts';
import { addLinks, bindSummaryLinks } from './links.ts';
import { measureStartedTasks, yieldToProgress } from './progress.ts';
import type { SourceProject } from './source.ts';

/** Turns another tool's project into a plan, with a note on all that it drops or approximates. */
export function importProject(source: SourceProject, options: ImportOptions): PlanFile {
  const draft = startDraft(source, options.unit);
  addLinks(draft);
  bindSummaryLinks(draft);
  measureStartedTasks(draft);
  addConstraints(draft);
  const earliest = holdStarts(draft);
  yieldToProgress(draft, earliest);
  reportMovedStarts(draft);
  reportOtherFloats(draft);
  easeMissedDates(draft, earliest);
  const crewFrom = addCrews(draft, options.crewFrom);
  addResources(draft);
  return { ...finishDraft(draft), choices: { crewFrom } };
}
