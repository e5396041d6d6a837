// A planning tool's project in that tool's terms: working minutes, wall times, and any number of calendars.
// Each reader makes one, and `importProject` turns it into a plan.
import type { LinkType, ProgressRule, SourceTool, TaskKind, Unit } from '../../plan/plan.ts';
import type { Shift } from '../../plan/time/calendar.ts';
import { Notes } from '../notes.ts';

export interface SourceCalendar {
  name: string;
  /** From Monday to Sunday. */
  week: Shift[][];
  /** By days since 1970. They overrule those of the base. */
  exceptions: Map<number, Shift[]>;
  base?: SourceCalendar;
  hoursPerDay?: number;
  hoursPerWeek?: number;
}

/** A date that one end of a task may not be before, may not be after, or must be on. */
export interface Constraint {
  edge: 'start' | 'finish';
  side: 'earliest' | 'latest' | 'on';
  wall: number;
  /** It fixes the task, whatever its links say. */
  isMandatory?: boolean;
  /** It only measures float, and never moves the task. */
  isDeadline?: boolean;
}

export interface SourceResource {
  key: string;
  name: string;
  kind: 'labour' | 'equipment' | 'material';
  capacity?: number;
  /** In order: from each wall time on, the resource has that capacity instead. */
  capacityChanges?: { from: number; capacity: number }[];
  calendar?: SourceCalendar;
}

/** A task or a summary. */
export interface SourceItem {
  /** What the file's links call it. */
  key: string;
  /** What the planner calls it. */
  id: string;
  /** What finds it again in a later file, where that is not `key`. */
  lastingId?: string;
  guid?: string;
  name?: string;
  parent?: SourceItem;
  isGroup?: boolean;
  /** Its duration, on its own calendar. */
  minutes?: number;
  /** The work that is left on its resources' calendars, where the file counts `minutes` on its own. */
  resourceMinutes?: number;
  /** The project's when absent. */
  calendar?: SourceCalendar;
  /** Whether it follows its resources' calendars: in place of its own, or only while its own works too. */
  resourceCalendars?: 'instead' | 'within own';
  kind?: TaskKind;
  isAsLateAsPossible?: boolean;
  start?: number;
  finish?: number;
  /** The latest finish that the tool stored. */
  lateFinish?: number;
  /** The tool worked out `start` and `finish`, so they can be trusted. */
  isScheduled?: boolean;
  /** Its work may have gaps, so that it spans more than its duration. */
  maySplit?: boolean;
  /** Why it may start later than its links require. Its start then becomes its release. */
  heldBy?: string;
  /** It stays at its start even if its links ask for a later one. */
  isManual?: boolean;
  constraints: Constraint[];
  actualStart?: number;
  actualFinish?: number;
  /** Of a task that is under way: the minutes of work left, and when they go on. */
  remaining?: number;
  resume?: number;
  /** The one that leads comes first. */
  assignments: { resource: SourceResource; units: number }[];
  /** Its value for each column or code that could name its crew. */
  codes?: Map<string, string>;
  /** It is switched off in the file, and so is no part of the plan. */
  isInactive?: boolean;
  /** What the import report says of it. */
  remarks: Notes;
}

export interface SourceLink {
  /** An item or its key. */
  from: SourceItem | string;
  to: SourceItem | string;
  type: LinkType;
  /** Minutes or, with `isPercent`, a percentage of the duration of `from`. */
  lag: number;
  isPercent?: boolean;
  /** What the lag counts on; the project's calendar when absent. */
  calendar?: SourceCalendar;
}

export interface SourceProject {
  tool: SourceTool;
  guid?: string;
  name?: string;
  calendar: SourceCalendar;
  unit?: Unit;
  /** Work that has not begun waits until then. */
  start?: number;
  deadline?: number;
  /** Primavera schedules no unfinished work before its data date. */
  dataDate?: number;
  /** The date that progress is reported up to, in a tool where that moves no work. */
  statusDate?: number;
  progress?: ProgressRule;
  /** Whether constraints win from links. Absent for a tool in which only mandatory dates do. */
  honoursConstraints?: boolean;
  /** A task that nothing waits for has no float. */
  hasCriticalOpenEnds?: boolean;
  /** In the outline's order, so each summary comes before what it holds. */
  items: SourceItem[];
  links: SourceLink[];
  /** Kinds of data that a plan has no place for, such as "costs", and whether the file has them. */
  unread: Record<string, boolean>;
  notes: Notes;
}

export function newItem(fields: Pick<SourceItem, 'key' | 'id'> & Partial<SourceItem>): SourceItem {
  return { constraints: [], assignments: [], remarks: new Notes(), ...fields };
}

export const UNKNOWN_RESOURCE = 'it is assigned a resource that the file does not have, which was left out.';
