// What a planner can correct about a table. The preview and the command line both list these.

/** What a column can hold, with the name that the preview gives it. */
export const ROLE_LABELS = {
  ignore: 'Ignore',
  id: 'ID',
  name: 'Name',
  duration: 'Duration',
  low: 'Optimistic duration',
  high: 'Pessimistic duration',
  effort: 'Duration, if no dates',
  predecessors: 'Predecessors',
  successors: 'Successors',
  crew: 'Crew',
  start: 'Start',
  finish: 'Finish',
  startTime: 'Start, time of day',
  finishTime: 'Finish, time of day',
  release: 'Not before (release)',
  due: 'Done by (due)',
  group: 'Group',
  parent: 'Parent task',
  level: 'Outline level',
  wbs: 'WBS number',
  linkType: 'Link type',
  lag: 'Lag',
  milestone: 'Milestone',
  kind: 'Type of task',
  unit: 'Unit of the duration',
  weight: 'Weight',
  enough: 'Enough width',
  needs: 'Resources needed',
  demand: 'Amount of this resource',
  capacity: 'Capacity of the crew',
  constraint: 'Constraint',
  constraintDate: 'Constraint date',
  active: 'Active',
  chosenStart: 'Chosen start',
  actualStart: 'Actual start',
  actualFinish: 'Actual finish',
  x: 'Card x',
  y: 'Card y',
  other: 'Other fields (JSON)',
} as const;

export type Role = keyof typeof ROLE_LABELS;
export const ROLES = Object.keys(ROLE_LABELS) as Role[];

/** Several columns may have these roles at once. */
export const REPEATABLE_ROLES: readonly Role[] = ['ignore', 'predecessors', 'successors', 'needs', 'demand'];

export const TABLE_CHOICES = {
  separator: { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', bar: 'Bar (|)' },
  decimal: { point: 'Point (1.5)', comma: 'Comma (1,5)' },
  dateOrder: { dmy: 'Day, month, year', mdy: 'Month, day, year', ymd: 'Year, month, day' },
  workWeek: {
    'mon-fri': 'Monday to Friday',
    'mon-sat': 'Monday to Saturday',
    'every-day': 'Every day',
    nonstop: 'Round the clock',
  },
  groupsFrom: {
    parent: 'Parent task',
    level: 'Outline levels',
    wbs: 'WBS numbers',
    indent: 'Indentation',
    group: 'Group column',
    headings: 'Heading rows',
    totals: 'Spanning rows',
    none: 'No groups',
  },
  linksBy: {
    row: 'Tasks, counted from 1',
    'row-from-0': 'Tasks, counted from 0',
    line: 'Rows from 1, empty ones too',
    'sheet-row': 'Rows of the sheet',
    wbs: 'WBS numbers',
  },
  holdStarts: { unlinked: 'Unlinked tasks', all: 'All tasks', none: 'No task' },
  unknownLinks: { refuse: 'Stop the import', skip: 'Leave them out' },
} as const;

export type ValueOf<Name extends keyof typeof TABLE_CHOICES> = keyof (typeof TABLE_CHOICES)[Name];

/** `chosen` is undefined where the table leaves the matter open. */
export function tableChoice<Name extends keyof typeof TABLE_CHOICES>(
  name: Name,
  chosen: ValueOf<Name> | undefined,
  offered?: readonly string[],
): { chosen: string; values: { value: string; label: string }[] } {
  const values = Object.entries<string>(TABLE_CHOICES[name]).map(([value, label]) => ({ value, label }));
  return {
    chosen: String(chosen ?? ''),
    values: values.filter(({ value }) => offered?.includes(value) ?? true),
  };
}

export interface TableOptions {
  /** A sheet of a workbook, by its name or its number from 1. */
  sheet?: string;
  separator?: ValueOf<'separator'>;
  /** The row of column names, counted from 1; 0 when there is none. */
  headerRow?: number;
  decimal?: ValueOf<'decimal'>;
  dateOrder?: ValueOf<'dateOrder'>;
  /** What columns hold, each named by its number from 1, its header or its letter. The rest are guessed. */
  columns?: Record<string, Role>;
  workWeek?: ValueOf<'workWeek'>;
  hoursPerDay?: number;
  /** When the plan starts, such as `2027-03-01`. The earliest start in the table when absent. */
  startDate?: string;
  groupsFrom?: ValueOf<'groupsFrom'>;
  /** What the numbers in links stand for, where that is no column of ids. */
  linksBy?: ValueOf<'linksBy'>;
  /** The tasks that may not start before the date in their Start column. */
  holdStarts?: ValueOf<'holdStarts'>;
  /** What to do with a link to a task that is not in the table, as in an export of part of a plan. */
  unknownLinks?: ValueOf<'unknownLinks'>;
}

export const TABLE_OPTIONS = [
  ...(Object.keys(TABLE_CHOICES) as (keyof typeof TABLE_CHOICES)[]),
  ...(['sheet', 'headerRow', 'columns', 'hoursPerDay', 'startDate'] as const),
] satisfies (keyof TableOptions)[];
