// All that the views can see. It is one zustand store, which `createEditor` makes.
import type { StoreApi } from 'zustand';
import type { Delays, Risk } from '../engine/compare/simulate.ts';
import type { CrewSchedule } from '../engine/decoupling/merge.ts';
import type { Method } from '../engine/decoupling/procedure.ts';
import type { TaskFilter } from '../engine/filter.ts';
import type { AllMetrics } from '../engine/metrics/metrics.ts';
import type { Chain, LoopFault } from '../engine/network/faults.ts';
import type { SolverName } from '../engine/options.ts';
import type { Schedule } from '../engine/schedule.ts';
import type { ImportOptions } from '../formats/imported.ts';
import type { Preview } from '../formats/preview.ts';
import type { Mode } from '../plan/modes.ts';
import type { RowsBy } from '../plan/outline-rows.ts';
import type { Patch } from '../plan/patch.ts';
import { emptyPlan, type Plan } from '../plan/plan.ts';
import type { Problem } from '../plan/problems.ts';
import type { Outcome } from '../worker/outcome.ts';
import type { LinkedFile } from './host.ts';
import type { Review } from './review.ts';
import type { Sharing } from './publishing/sharing.ts';

export interface Selection {
  tasks: ReadonlySet<string>;
  /** Links have no ids, so these are places in the plan's list. */
  links: ReadonlySet<number>;
}

export const NOTHING: Selection = { tasks: new Set(), links: new Set() };

/** One step of undo or redo: the patch that leads there, and the selection that comes back with it. */
export interface Step {
  label: string;
  patch: Patch;
  weight: number;
  selection: Selection;
}

/** Its links have their places in the open plan. `closing` is the refused link, which has none. */
export type RefusedLoop = LoopFault & { closing?: { from: string; to: string } };

export interface Action {
  label: string;
  run: () => void;
}

export interface Notice {
  topic: string;
  /** What it is about, and so when it goes: at the next edit, with the plan (the default), or when dismissed. */
  about?: 'edit' | 'plan' | 'browser';
  tone: 'info' | 'warning' | 'error';
  title: string;
  lines?: string[];
  actions?: Action[];
}

export interface Result {
  /** The plan that the outcome is about. It differs from the open plan while a newer solve runs. */
  plan: Plan;
  outcome: Outcome;
}

export type Solving =
  | { status: 'current' | 'cancelled' }
  /** With `hasDraft`, the result already fits the plan, and is being refined. */
  | { status: 'running'; progress?: number; hasDraft?: boolean }
  | { status: 'failed'; reason: string };

/** What the Compare view has so far. */
export interface Comparison {
  schedules: Partial<Record<Mode, Schedule>>;
  risks: Partial<Record<Mode | 'earliest', Risk>>;
  metrics?: AllMetrics;
  /** Why no more results will come. */
  failure?: string;
}

/** A file that is being read, or whose preview waits for the planner. */
export interface PendingImport {
  name: string;
  options: ImportOptions;
  preview?: Preview;
  /** From 0 to 1 while the file is being read. */
  progress?: number;
  correct: (options: ImportOptions) => void;
  confirm: () => void;
  /** The file is read to update the open plan, and not to take its place. */
  isUpdate?: boolean;
  /** Present if the file could do either. */
  confirmAsUpdate?: () => void;
  cancel: () => void;
}

export interface ImportReport {
  file: File;
  options: ImportOptions;
  summary: string;
  notes: Problem[];
}

export const VIEWS = ['plan', 'compare', 'crews', 'run'] as const;
export type View = (typeof VIEWS)[number];

export const PANES = ['diagram', 'table', 'both', 'gantt'] as const;
export type Pane = (typeof PANES)[number];

export type CardField = 'name' | 'duration';

/** A plan with more tasks cannot be taken in at a glance. */
export const MOST_FOR_SMALL = 120;

export interface GanttLook {
  by: RowsBy;
  arrows: 'all' | 'selected' | 'none';
  showsCritical: boolean;
}

/** What the browser remembers between visits. */
export interface Preferences {
  /** For a small plan, and for a large one. Read them with `paneOf`. */
  pane: Pane;
  largePane: Pane;
  /** The Gantt's and the table's part of the room, and the widths in pixels of the inspector and the Gantt's table. */
  sizes: { gantt: number; table: number; inspector: number; columns: number };
  /** Absent while the theme follows the system's. */
  theme: 'light' | 'dark' | undefined;
}

/** What belongs to the open plan. It starts afresh when another opens. */
export interface PlanState {
  plan: Plan;
  past: Step[];
  future: Step[];
  /** A drag that is under way. `plan` shows its effect, which is no undo step until the drag ends. */
  gesture: { label: string; start: Plan; selection: Selection } | undefined;
  view: View;
  solver: SolverName;
  result: Result | undefined;
  /** The last answer that stood long enough to be worth explaining. */
  settled: Outcome | undefined;
  /** Why the window of the one selected task is no wider, in the last schedule. */
  explanation: { limit: Chain; text: string } | undefined;
  /** The schedules that crews have sent back. */
  received: { name: string; schedule: CrewSchedule }[];
  selection: Selection;
  hovered: string | undefined;
  /** The field of a card that is being typed in. */
  editing: { task: string; field: CardField } | undefined;
  /** A new object asks the diagram to bring these tasks, or the whole plan, into view. */
  reveal: { tasks: readonly string[] | 'all' } | undefined;
  /** Narrows every view and export. Read it with `shownTasks`. */
  filter: TaskFilter | undefined;
  /** Whether it opened with many tasks in groups. Such a plan is read as a Gantt sooner than as a diagram. */
  isLarge: boolean;
  /** What the planner changed of the Gantt's usual look. */
  ganttLook: Partial<GanttLook>;
  /** The groups and the crews whose rows the table and the Gantt hide, by id or `crewKey`. */
  collapsedRows: ReadonlySet<string>;
  /** The groups that the diagram shows as one card. Undefined until it has chosen them. */
  collapsedCards: ReadonlySet<string> | undefined;
  /** The loop that a refused edit would have closed, shown until the next edit. */
  refusedLoop: RefusedLoop | undefined;
  /** The tasks that were cut last, with their links to other tasks, which the clipboard's text leaves out. */
  lastCut: { text: string; clip: Plan } | undefined;
  importReport: ImportReport | undefined;
  review: Review | undefined;
  /** Present while the plan is shared through a crew server. */
  sharing: Sharing | undefined;
  dialog: 'calendar' | 'import report' | 'plan check' | 'make crews' | 'share' | undefined;
}

export interface EditorState extends PlanState, Preferences {
  /** Counts the plans opened; 0 until the first has loaded. */
  opened: number;
  /** The plan that is being read and laid out. */
  opening: { name: string } | undefined;
  pendingImport: PendingImport | undefined;
  solving: Solving;
  /** Present while an order within the capacities may still improve. */
  searching: { progress?: number; isHarder: boolean } | undefined;
  /** How the Crews view sets its hand-off times. */
  splitting: { method: Method; seed: number };
  comparison: Comparison;
  /** The seed that Compare draws its overruns with, if the planner has changed it. */
  delays: Partial<Pick<Delays, 'seed'>>;
  /** The open plan's id in the browser's storage. */
  storedId: string;
  saving: 'saved' | 'saving' | 'failed';
  /** The files that Save writes to, by the id of the stored plan. */
  linkedFiles: ReadonlyMap<string, LinkedFile>;
  /** Whether the open plan has edits that the file it came from lacks. */
  differsFromFile: boolean;
  isWritingFile: boolean;
  notices: Notice[];
  /** A phone shows one panel at a time. */
  phonePanel: 'windows' | 'tasks' | 'details';
  isTabHidden: boolean;
}

export type Store = StoreApi<EditorState>;

export function stateFor(plan: Plan): PlanState {
  return {
    plan,
    past: [],
    future: [],
    gesture: undefined,
    // An imported plan can have progress before it has any windows to keep to.
    view: plan.tasks.some(({ published }) => published) ? 'run' : 'plan',
    // The slower solvers are for comparison, and must not be sprung on a plan that may be large.
    solver: 'auto',
    result: undefined,
    settled: undefined,
    explanation: undefined,
    received: [],
    selection: NOTHING,
    hovered: undefined,
    editing: undefined,
    reveal: undefined,
    filter: undefined,
    isLarge: plan.tasks.length > MOST_FOR_SMALL && Boolean(plan.groups?.length),
    ganttLook: {},
    collapsedRows: new Set(),
    collapsedCards: undefined,
    refusedLoop: undefined,
    lastCut: undefined,
    importReport: undefined,
    review: undefined,
    sharing: undefined,
    dialog: undefined,
  };
}

export function firstState(preferences: Preferences): EditorState {
  return {
    ...stateFor(emptyPlan()),
    ...preferences,
    opened: 0,
    opening: undefined,
    pendingImport: undefined,
    solving: { status: 'running' },
    searching: undefined,
    splitting: { method: 'optimal', seed: 1 },
    comparison: { schedules: {}, risks: {} },
    delays: {},
    storedId: '',
    saving: 'saving',
    linkedFiles: new Map(),
    differsFromFile: false,
    isWritingFile: false,
    notices: [],
    phonePanel: 'windows',
    isTabHidden: false,
  };
}
