// What the crew server, the crews' page and the editor say to each other. docs/server.md lists the routes.
import type { Plan, Unit } from '../plan/plan.ts';
import type { ReportedChange } from '../plan/reports.ts';

/** The name of the meta tag that the editor's page has when the crew server sent it. */
export const SERVER_TAG = 'leeway-serve';

/** Links, from the server's address. A token stands after the `#`, which a browser never sends. */
export const crewLink = (token: string): string => `crew/#${token}`;
export const viewLink = (token: string): string => `crew/#view=${token}`;

/** A stream that has been silent for over twice this long is dead. */
export const HEARTBEAT_SECONDS = 20;

/** In characters. */
export const LONGEST = { id: 100, by: 60, note: 500 } as const;

/** The body of every answer from 400 up. After 429 or 500 and up, the same request may succeed later. */
export interface Refusal {
  /** A sentence for the user. */
  error: string;
  /** With 409: where the server stands. If `revision` is the one that was sent, only reports are missing. */
  revision?: number;
  seq?: number;
}

export interface Moment {
  /** The plan's number. */
  time: number;
  /** With a calendar this is the truth: the time on the wall at the site, such as `2027-03-01T08:00`. */
  date?: string;
  /** As the editor writes it, such as `Mon 1 Mar 2027` or `12.5`. */
  text: string;
}

// The crews' side

export const REPORT_KINDS = ['choose', 'start', 'finish', 'expect', 'undo'] as const;
export type ReportKind = (typeof REPORT_KINDS)[number];

/** `POST /api/crew/reports`. One that does not fit the task as it now stands gets 422, and 404 if the task has gone. */
export interface Report {
  /** Made up by the sender. The same id from the same crew counts once. */
  id: string;
  task: string;
  kind: ReportKind;
  /** The start that is chosen or made, or the finish that is made or expected. All kinds but `undo` need this or `date`. */
  time?: number;
  /** For a plan with a calendar. A choice outside working hours means the next working moment. */
  date?: string;
  /** For `undo`: the id of the task's last report that still stands. */
  of?: string;
  /** Who is holding the phone, and why. Both go into the log. */
  by?: string;
  note?: string;
}

/** 201, or 200 for a repeat. */
export interface Receipt {
  seq: number;
  /** As it now stands. Absent if a repeat finds that the task has left the crew. */
  task?: CrewTask;
}

/**
 * Why a hand-off is at risk: the giver has `reported` a late start or finish, is `held-up` by late work before it,
 * or is `overdue` with nothing reported.
 */
export type RiskCause = 'reported' | 'held-up' | 'overdue';

/** A link between two crews, as one of them sees it. */
export interface CrewHandoff {
  /** The label of the task at the other end, and the name of its crew. Null if it has no crew. */
  name: string;
  crew: string | null;
  /** The end that the giver must reach, and the end of the taker's task that waits for it. */
  gives: 'start' | 'finish';
  holds: 'start' | 'finish';
  /** What the giver's window promises. */
  by: Moment;
  state: 'due' | 'done' | 'at-risk';
  /** Present while it is at risk, and also once it is done if that came too late for the taker. */
  cause?: RiskCause;
  /** With the cause `reported`: when the giver will now get there, or got there. */
  expected?: Moment;
}

export interface CrewTask {
  id: string;
  /** With its group where names repeat. */
  name: string;
  /** The published window, in the plan's numbers. A task that began before it had one has its actual start. */
  window: [number, number];
  /** Its crew's id, or null. */
  crew: string | null;
  /** 0 for a milestone, which a `start` or a `finish` reaches. */
  duration: number;
  durationText: string;
  state: 'open' | 'started' | 'finished';
  /** The window again, and the finish that it promises. */
  first: Moment;
  last: Moment;
  doneBy: Moment;
  chosen?: Moment;
  started?: Moment;
  finished?: Moment;
  /** The finish that the crew has announced, until the task is finished. */
  expected?: Moment;
  /** Present when late work before it takes starts away: the first that is left, or null if none is. */
  heldUntil?: Moment | null;
  /**
   * Up to 12 valid starts, spread over what is left of the window: dates with a calendar, and otherwise times.
   * Any start between them is valid too. Empty when there is nothing to choose.
   */
  choices: (string | number)[];
  /** The ids of the crew's own tasks that must still start or finish before this one starts. */
  after: string[];
  waits: CrewHandoff[];
  owes: CrewHandoff[];
  /** Present until the crew has seen the change. A task that is new to the crew has no `was`. */
  changed?: { was?: [Moment, Moment] };
  /** The report that an `undo` can take back. */
  undo?: { of: string; kind: Exclude<ReportKind, 'undo'> };
}

/** `GET /api/crew`, and `GET /api/view` for the read-only link, which has every task. */
export interface CrewView {
  plan: { id: string; name: string; unit?: Unit; hasCalendar: boolean };
  /** Null for the read-only link. */
  crew: { id: string; name: string } | null;
  /** The crew itself, or all crews for the read-only link. */
  crews: { id: string; name: string; color?: string }[];
  revision: number;
  /** The last revision that the crew has said it has seen; 0 at first. */
  seenRevision: number;
  /** The data date, or the last start or finish reported. It is all that a plan without a calendar knows of the present. */
  now: Moment;
  /** In the order of their windows. */
  tasks: CrewTask[];
  /** Tasks that were taken from the crew, until it has seen that. */
  removed: { id: string; name: string }[];
  /** It has taken in every report up to this entry of the log. */
  seq: number;
  /** Names this state, for a stream to go on from. */
  cursor: string;
}

/** `POST /api/crew/seen`, answered with 204. It clears the marks made up to that revision: on these tasks, or on all. */
export interface Seen {
  revision: number;
  tasks?: string[];
}

/** `GET /api/crew/feed`. The path, from the server's address, holds a token that reads the calendar and nothing else. */
export interface Feed {
  path: string;
}

/** Each stream has these. After `end` the token is no longer valid. A stream that only closes should be opened again. */
export type StreamEvent = { type: 'beat' } | { type: 'end'; error: string };

/**
 * `GET /api/crew/events?after=CURSOR` and `/api/view/events`. The first event is an `update` if the cursor is still
 * known, and otherwise a `view`. An update's tasks replace those with the same ids. Each publish sends a `view`.
 */
export type CrewEvent =
  | StreamEvent
  | ({ type: 'view' } & CrewView)
  | ({ type: 'update' } & Pick<CrewView, 'tasks' | 'removed' | 'seenRevision' | 'now' | 'seq' | 'cursor'>);

// The planner's side

/** `POST /api/plans`, with the admin token. */
export interface Publish {
  plan: Plan;
  /** True: check the plan's `published` windows, and give out exactly those or answer 422. Otherwise the server solves. */
  keepWindows?: boolean;
  /** The site's, such as `Europe/Amsterdam`. With this and a calendar, work becomes overdue by the clock. */
  timeZone?: string;
}

/**
 * `PUT /api/plans/:id`. It gets 409 if another publish came between. Reports after `seq` stay in force on top of the
 * new plan, but it gets 409 too if one is for a task that leaves its crew, or chose a start that the new window lacks.
 */
export interface Republish extends Publish {
  revision: number;
  /** The last entry of the log that the plan has taken in. */
  seq?: number;
}

export interface Published {
  id: string;
  revision: number;
  /** The last entry that the published plan has taken in. Go on reading the log after it. */
  seq: number;
  /** Only the crews that are new. No token can be shown again, as the server keeps only its hash. */
  crews: { id: string; token: string }[];
  /** Where phones reach the server, if it knows. It ends in a slash. */
  address?: string;
}

export interface FirstPublished extends Published {
  plannerToken: string;
  viewToken: string;
}

/** `GET /api/plans/:id`. The plan has taken in every report up to `seq`. */
export interface ServedPlan {
  revision: number;
  seq: number;
  plan: Plan;
}

/**
 * `POST /api/plans/:id/tokens` with this as its body gives `{ token }`, and ends the holder's old one.
 * `DELETE` with this as its query only ends it. The planner's own token can be replaced but not ended.
 */
export type Holder = { role: 'crew'; crew: string } | { role: 'view' } | { role: 'planner' };

interface Logged {
  /** Rises with each entry, but not always by one. */
  seq: number;
  /** When the server took it, in UTC. */
  at: string;
  /** What happened, such as `Crew 2 started Piers at 20.` */
  text: string;
}

export interface ReportEntry extends Logged, Pick<Report, 'id' | 'task' | 'kind' | 'of' | 'by' | 'note'> {
  crew: string;
  when?: Moment;
  /** What it does to the task. `withReports` in plan/reports.ts applies it. */
  change: ReportedChange;
}

export type LogEntry =
  ReportEntry | (Logged & { kind: 'publish'; revision: number }) | (Logged & { kind: 'token' | 'restore' });

/** `GET /api/plans/:id/log?after=SEQ` reads on from there, and `?before=SEQ` reads back. Entries are oldest first. */
export interface LogPage {
  entries: LogEntry[];
  hasMore: boolean;
}

export interface CrewStatus {
  id: string;
  hasToken: boolean;
  /** How many are connected now. */
  phones: number;
  seenRevision: number;
  /** In UTC. */
  seenAt?: string;
  /** How many changed, new or removed tasks it has yet to see. */
  unseen: number;
}

export interface Risk {
  /** Tells the hand-offs of one revision apart. */
  key: number;
  /** The ids of the giver's task and the taker's. */
  from: string;
  to: string;
  cause: RiskCause;
  text: string;
}

/** `GET /api/plans/:id/status`. */
export interface PlanStatus {
  revision: number;
  seq: number;
  address?: string;
  hasViewToken: boolean;
  crews: CrewStatus[];
  risks: Risk[];
}

/**
 * `GET /api/plans/:id/events?after=SEQ`. It sends every entry after that one, in order, and then each as it is made.
 * A `status` comes when it has first caught up, and after each publish. An `update` holds only what has changed.
 */
export type PlannerEvent =
  | StreamEvent
  | { type: 'log'; entries: LogEntry[] }
  | ({ type: 'status' } & PlanStatus)
  | { type: 'update'; hasViewToken: boolean; crews: CrewStatus[]; risks: Risk[]; cleared: number[] };
