import type { Mode } from './modes.ts';

export const PLAN_FORMAT = 'leeway-plan';
/** A plan has the first version unless it uses a field of the newest. `versions.ts` lists those fields. */
export const PLAN_VERSION = 1;
export const NEWEST_PLAN_VERSION = 2;

export const UNITS = ['minute', 'hour', 'day', 'week'] as const;
export type Unit = (typeof UNITS)[number];

/** The first letter is the end of `from` that the link leaves, the second the end of `to` that it reaches. */
export const LINK_TYPES = ['FS', 'SS', 'FF', 'SF'] as const;
export type LinkType = (typeof LINK_TYPES)[number];

export interface Position {
  x: number;
  y: number;
}

/** The dates of a record's moments where their numbers cannot hold them, by field. See time/moments.ts. */
export type ExactDates = Partial<Record<string, string>>;

/**
 * A milestone normally keeps the moment of what drives it, and a start milestone waits for its calendar's next working
 * moment. A level-of-effort task, such as supervision, spans the tasks that it is linked to and holds nothing up.
 * A manual task has a mandatory date, but a link that this overrules does not make its predecessor late.
 */
export const TASK_KINDS = ['start-milestone', 'level-of-effort', 'manual'] as const;
export type TaskKind = (typeof TASK_KINDS)[number];

/** The least and the most that a task may take. Its duration is the likeliest, and the chances form a triangle. */
export interface Estimate {
  low: number;
  high: number;
}

/** How the tasks that have no estimate overrun. */
export interface Delays {
  /** How often a task overruns, from 0 to 1. */
  chance: number;
  /** The largest overrun, as a part of the duration. Each overrun is drawn evenly from 0 up to that. */
  size: number;
}

export interface Task {
  id: string;
  name?: string;
  /** 0 makes the task a milestone. */
  duration: number;
  crew?: string;
  group?: string;
  /** Earliest start. */
  release?: number;
  /** Latest finish. */
  due?: number;
  /** How much the task needs freedom; 1 when absent. */
  weight?: number;
  /** Width past this is worth nothing to the task. The plan's `enough` when absent. */
  enough?: number;
  estimate?: Estimate;
  demands?: Record<string, number>;
  /** The value of each activity code or text column of the file that it came from. Crews can be made from these. */
  activityCodes?: Record<string, string>;
  position?: Position;
  /** A start that the crew has settled on. The task then gets no window and counts in no fairness rule. */
  chosenStart?: number;
  /** While the plan runs: the window that its crew was promised, and what really happened. */
  published?: [number, number];
  actualStart?: number;
  actualFinish?: number;
  /** The id of the calendar that counts its duration and its width. Its crew's, or else the plan's, when absent. */
  calendar?: string;
  kind?: TaskKind;
  /** It starts as late as it can without delaying any successor's earliest start. */
  asLateAsPossible?: boolean;
  /** Each fixes the task there, whatever its links say. */
  mandatoryStart?: number;
  mandatoryFinish?: number;
  /** The work that is left at `now`, for a task that has started. What its duration leaves when absent. */
  remaining?: number;
  /** A suspended task's remaining work goes on no sooner than this. */
  resume?: number;
  exactDates?: ExactDates;
}

export interface Link {
  from: string;
  to: string;
  /** `FS` when absent. */
  type?: LinkType;
  /** Least delay; negative is a lead. */
  lag?: number;
  /** Greatest delay. */
  maxLag?: number;
  /** Between crews: the hand-off is pinned to this time, by which `from` reaches its end of the link. */
  pinnedHandoff?: number;
  /** The id of the calendar that counts the lags. The predecessor's when absent. */
  lagCalendar?: string;
  exactDates?: ExactDates;
}

/** A stretch of time in which a crew or a resource has less capacity than usual. */
export interface CapacityPeriod {
  from: number;
  until: number;
  capacity: number;
  exactDates?: ExactDates;
}

export interface Crew {
  id: string;
  name?: string;
  color?: string;
  capacity?: number;
  capacityPeriods?: CapacityPeriod[];
  /** The id of the calendar that its tasks follow. */
  calendar?: string;
}

export interface Resource {
  id: string;
  name?: string;
  capacity?: number;
  capacityPeriods?: CapacityPeriod[];
}

export interface Group {
  id: string;
  name?: string;
  group?: string;
  /** These two hold for every task in the group. */
  release?: number;
  due?: number;
  exactDates?: ExactDates;
}

export const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] as const;
export type Weekday = (typeof WEEKDAYS)[number];

/** Puts dates to working time. Dates and times are those on the wall at the site, in no time zone. */
export interface Calendar {
  /** `2027-03-01` or `2027-03-01T13:00`. Time 0 is the first working moment from then. */
  start: string;
  /** Each working day's shifts, such as `08:00-12:00`. Monday to Friday, 8 to 12 and 13 to 17, when absent. */
  week?: Partial<Record<Weekday, string[]>>;
  /** Days off: `2027-12-25`, or `2027-08-02/2027-08-13` for a run of days. */
  holidays?: string[];
  /** Dates that have shifts of their own, whatever the week and the holidays say. */
  specialDays?: Record<string, string[]>;
  /** How long a duration of one day is. The commonest length of a working day when absent. */
  hoursPerDay?: number;
  /** How long a duration of one week is. The hours of the working week when absent. */
  hoursPerWeek?: number;
}

/** A further calendar. It starts when the plan's does, and takes neither that one's hours nor its holidays. */
export interface NamedCalendar extends Pick<Calendar, 'week' | 'holidays' | 'specialDays'> {
  id: string;
  name?: string;
}

/**
 * What happens to a task that started before its predecessors were done. With retained logic its remaining work waits
 * for them, and with progress override it goes on.
 */
export const PROGRESS_RULES = ['retained', 'override'] as const;
export type ProgressRule = (typeof PROGRESS_RULES)[number];

/** `text` stands alone. `owes` or `waits` says the same to the crew, to be read under the task's name. */
export interface CrewHandoff {
  task: string;
  text: string;
  owes?: string;
  waits?: string;
}

/** Marks one crew's part of a larger plan. */
export interface PartOf {
  name: string;
  /** The larger plan's fingerprint. */
  version: string;
  /** What the crew owes and is owed, in words. The tasks' releases and due dates enforce it. */
  handoffs: CrewHandoff[];
}

/** A finish-to-start link that keeps a crew or a resource within its capacity. It names one of the two. */
export interface AddedLink {
  from: string;
  to: string;
  resource?: string;
  crew?: string;
}

/** The added links that the last search found. A solve starts from them, and tests them before it uses them. */
export interface CapacityOrder {
  /** A hash of the plan that was searched. While it matches, there is no need to search again. */
  key: string;
  links: AddedLink[];
  /** The links of the shortest order found, when that is another. */
  shortest?: AddedLink[];
  /** With several calendars, capacity periods or fixed work: all tasks, in the order in which they get their places. */
  sequence?: string[];
  /** The search proved that no order ends sooner. */
  noneBefore?: number;
  /** The search proved that no order meets the lags and due dates. */
  isImpossible?: boolean;
  /** When the search found no order at all: the tasks whose maximum lags it could not keep. */
  stuck?: string[];
  /** The search was still running. */
  isDraft?: boolean;
}

/** How the flexibility is shared out among the tasks. */
export interface PlanSettings {
  mode: Mode;
  /** Raise the smallest share as far as it goes, then the next smallest, and so on. */
  leximin: boolean;
}

export type SourceTool = 'ms-project' | 'primavera' | 'gantt-project';

/** The file that a plan was imported or last updated from. Read it with `imported-from.ts`. */
export interface ImportRecord {
  /** Absent for a table or a Leeway plan. */
  tool?: SourceTool;
  /** The project's. */
  guid?: string;
  /** The choices that the file was read with, and that the next one is read with. */
  project?: string;
  crewFrom?: string;
  /** The file's data date or status date. */
  dataDate?: string;
  /** By the id of a task or a group: the tool's lasting id, such as MS Project's Unique ID, where that is another. */
  keys: Record<string, string>;
  guids: Record<string, string>;
  /** For each record of the file, such as `task 12`: a digest of each value. They show which side has changed it since. */
  digests: Record<string, string>;
}

/** How much of a crew server's news the plan has taken in. It holds no secret. */
export interface SharingMark {
  /** The plan's id on the server. */
  id: string;
  /** The publication that its `published` windows come from, and the last report that it has. */
  revision: number;
  seq: number;
  /** The data date of that publication. */
  now?: number;
}

/** Every record may also hold fields that Leeway does not know; edits and saves keep them. */
export interface Plan {
  format: typeof PLAN_FORMAT;
  version: typeof PLAN_VERSION | typeof NEWEST_PLAN_VERSION;
  name?: string;
  /** Tells this plan from others of the same name, so that calendar programs keep their events apart. */
  uid?: string;
  /** Counts only from version 2, so read it with `settingsOf` and change it with `withSettings`. */
  settings?: Partial<PlanSettings>;
  /** Every task ends by then; the shortest possible finish when absent. */
  deadline?: number;
  unit?: Unit;
  calendar?: Calendar;
  calendars?: NamedCalendar[];
  /** A missed limit gives negative float, and is no error. */
  allowLate?: boolean;
  /** Windows open and close on multiples of this much working time. */
  step?: number;
  /** Width past this is worth nothing, so no task gets more. */
  enough?: number;
  delays?: Partial<Delays>;
  /** The chance of meeting the deadline that the Safest mode aims for, from 0 to 1. */
  confidence?: number;
  /** The capacities are kept, but the windows need not respect them. */
  ignoreCapacity?: boolean;
  capacityOrder?: CapacityOrder;
  /** The present, while the plan runs. Other tools call it the data date or status date. */
  now?: number;
  /** With this, every solve starts from `now` and the actual times. Without it, only `replan` does. */
  progress?: ProgressRule;
  exactDates?: ExactDates;
  partOf?: PartOf;
  sharing?: SharingMark;
  importedFrom?: ImportRecord;
  crews: Crew[];
  resources?: Resource[];
  groups?: Group[];
  tasks: Task[];
  links: Link[];
}

export function emptyPlan(): Plan {
  return {
    format: PLAN_FORMAT,
    version: PLAN_VERSION,
    name: 'Untitled plan',
    crews: [],
    tasks: [],
    links: [],
  };
}

/** How long after the starts of its two tasks lie the ends that a link joins. */
export function linkOffsets({ type = 'FS' }: Link, from: Task, to: Task): [number, number] {
  return [type[0] === 'F' ? from.duration : 0, type[1] === 'F' ? to.duration : 0];
}

/** A finish-to-start link with no lag. Such links may never form a loop, even between milestones. */
export function isPlainLink(link: Link): boolean {
  return (link.type ?? 'FS') === 'FS' && !link.lag;
}
