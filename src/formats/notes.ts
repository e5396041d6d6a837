// Notes tell the planner what a reader guessed, approximated or left out.
import { groupBy } from '../plan/lookups.ts';
import type { Problem } from '../plan/problems.ts';

/** The kinds of note. Scripts may depend on these, so a code keeps its meaning. */
export type NoteCode =
  | 'actual-dates-assumed'
  | 'actual-finish-moved'
  | 'assignment-left-out'
  | 'baselines-unread'
  | 'became-milestone'
  | 'calendar-assumed'
  | 'calendar-damaged'
  | 'calendar-empty'
  | 'calendar-missing'
  | 'calendar-replaced'
  | 'capacities-off'
  | 'capacity-left-out'
  | 'capacity-missing'
  | 'column-guessed'
  | 'columns-unread'
  | 'constraint-left-out'
  | 'control-character'
  | 'data-unread'
  | 'date-order-guessed'
  | 'dates-disagree'
  | 'deadline-assumed'
  | 'due-date-external'
  | 'due-date-unused'
  | 'duration-converted'
  | 'duration-from-dates'
  | 'encoding-guessed'
  | 'field-misspelt'
  | 'field-too-new'
  | 'file-cut-short'
  | 'finish-inclusive'
  | 'float-differs'
  | 'float-to-all-projects'
  | 'group-doubtful'
  | 'group-link-bound'
  | 'group-loop'
  | 'group-resources'
  | 'groups-guessed'
  | 'groups-unread'
  | 'id-repeated'
  | 'ids-counted'
  | 'key-repeated'
  | 'lag-converted'
  | 'leeway-data-damaged'
  | 'link-left-out'
  | 'link-list-guessed'
  | 'link-to-empty-group'
  | 'link-to-itself'
  | 'link-type-guessed'
  | 'mandatory-date'
  | 'material-left-out'
  | 'middle-estimate'
  | 'milestone-takes-time'
  | 'name-doubtful'
  | 'no-links'
  | 'one-crew'
  | 'open-ends-critical'
  | 'options-unused'
  | 'over-capacity'
  | 'plan-running'
  | 'projects-unread'
  | 'resource-not-renewable'
  | 'resources-unread'
  | 'row-above-table'
  | 'row-hidden'
  | 'row-left-out'
  | 'row-repeated'
  | 'serial-dates'
  | 'setting-unknown'
  | 'sheet-unread'
  | 'start-assumed'
  | 'start-held'
  | 'start-not-kept'
  | 'status-date-unused'
  | 'task-external'
  | 'task-inactive'
  | 'task-split'
  | 'unit-guessed'
  | 'units-left-out'
  | 'units-mixed'
  | 'window-changed'
  | 'window-taken-back'
  | 'wrong-weekday';

export class Notes {
  readonly all: Problem[] = [];

  /** A note with no `place` concerns the whole file. */
  add(code: NoteCode, cause: string, place = ''): void {
    this.all.push({ place, cause, code });
  }
}

/** Notes of one kind. */
export type NoteGroup = Problem[];

/** A note with no code goes with those on the same field of other records, or else with those of the same words. */
function kindOf({ code, path, cause }: Problem): string {
  return code ?? path?.filter((key) => typeof key === 'string').join('.') ?? cause;
}

/** In the order in which each kind first comes up, after the notes on the file as a whole. */
export function groupNotes(notes: readonly Problem[]): NoteGroup[] {
  const groups = [...groupBy(notes, kindOf).values()];
  return groups.sort((a, b) => Number(a[0].place !== '') - Number(b[0].place !== ''));
}
