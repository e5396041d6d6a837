// What the plan check looks for, in a planner's words. The limits are those of the DCMA 14-point assessment.

/** Float or a duration above this many working days is too much. It is about two months. */
export const MOST_DAYS = 44;

export interface Rule {
  title: string;
  /** Its number among the 14 points. */
  point?: number;
  /** The part of the unfinished tasks, or of their links, that may have it. */
  limit: number;
  counts: 'task' | 'link';
  /** Why it matters to the windows. */
  why: string;
}

const ALL = {
  loop: {
    title: 'Loop',
    limit: 0,
    counts: 'link',
    why: 'These links make a task wait for itself, so no task gets a window.',
  },
  'no-successor': {
    title: 'No successor',
    point: 1,
    limit: 0.05,
    counts: 'task',
    why: 'Nothing waits for such a task, so its window can run to the end of the plan. That freedom is false if other work needs it.',
  },
  'no-predecessor': {
    title: 'No predecessor',
    point: 1,
    limit: 0.05,
    counts: 'task',
    why: 'Such a task waits for no other work, so its window can open before the work that it needs is done.',
  },
  lead: {
    title: 'Leads',
    point: 2,
    limit: 0,
    counts: 'link',
    why: 'A lead lets a window open before something that has not happened yet. If that comes late, the crew has already begun.',
  },
  lag: {
    title: 'Lags',
    point: 3,
    limit: 0.05,
    counts: 'link',
    why: 'A lag has no crew, window or progress. If it stands for work, such as a delivery or an approval, make it a task.',
  },
  'link-type': {
    title: 'Not finish-to-start',
    point: 4,
    limit: 0.1,
    counts: 'link',
    why: 'These links let tasks overlap, so the windows do not promise that one crew has left before the next arrives.',
  },
  'hard-constraint': {
    title: 'Hard constraints',
    point: 5,
    limit: 0.05,
    counts: 'task',
    why: 'A due date narrows every window that leads to it. A mandatory date also overrules links, and so hides a delay from the work after it.',
  },
  'high-float': {
    title: 'High float',
    point: 6,
    limit: 0.05,
    counts: 'task',
    why: `More than ${MOST_DAYS} working days of float often means a missing link, and then the windows are wider than the work allows.`,
  },
  'negative-float': {
    title: 'Negative float',
    point: 7,
    limit: 0,
    counts: 'task',
    why: 'These tasks lead to a date that cannot be met, so they get no freedom until the date or the work changes.',
  },
  'long-task': {
    title: 'Long tasks',
    point: 8,
    limit: 0.05,
    counts: 'task',
    why: `A task gets one window, for its start. With more than ${MOST_DAYS} working days to go, a slip shows late. Split it where it hands work over.`,
  },
  'invalid-date': {
    title: 'Invalid dates',
    point: 9,
    limit: 0,
    counts: 'task',
    why: 'The windows start from the data date. Work recorded after it, or still planned before it, means that they start from a wrong picture.',
  },
  'no-crew': {
    title: 'No crew',
    point: 10,
    limit: 0,
    counts: 'task',
    why: 'All tasks with no crew share out their freedom as if they were one crew, and nobody gets their hand-offs.',
  },
  'missed-window': {
    title: 'Missed windows',
    point: 11,
    limit: 0.05,
    counts: 'task',
    why: 'These tasks started, or must now start, after their published windows closed. The promises to the crews after them may no longer hold.',
  },
  'redundant-link': {
    title: 'Redundant links',
    limit: 1,
    counts: 'link',
    why: 'Other links already see to these, whatever the durations. They change no window, but they clutter the diagram and the hand-offs.',
  },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof ALL;

/** In the order of the report. */
export const RULES: Record<RuleName, Rule> = ALL;
