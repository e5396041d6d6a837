// The columns of what a task needs, and of how sure its duration is.
import { parseDemandList, writeDemandList } from '../../formats/tables/demand-list.ts';
import { withEstimateEnd } from '../../plan/edits.ts';
import type { Entry } from '../../plan/outline.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Estimate, Plan, Resource, Task } from '../../plan/plan.ts';
import { formatExact, messageOf, nameOf } from '../../plan/text.ts';
import { calendarOf } from '../../plan/time/calendars.ts';
import { inOwnTime, readTypedSpan, spanOfTask } from '../../plan/time/elapsed.ts';
import { cached } from '../../store/memo.ts';
import { MOST_AMOUNT, optional } from '../controls/typed-value.ts';
import type { Column } from './column.ts';
import type { Draft } from './draft.ts';
import { spanCell } from './time-columns.ts';

const resourceNames = cached(
  (resources: Resource[]) => new Map(resources.map((each) => [each.id, nameOf(each)])),
);

function demandsOf({ tasks, resources = [] }: Plan, { place }: Entry): [string, number][] {
  return Object.entries(tasks[place].demands ?? {}).map(([id, amount]) => [
    resourceNames(resources).get(id) ?? id,
    amount,
  ]);
}

function writeDemands(draft: Draft, entry: Entry, text: string): string | undefined {
  const list = parseDemandList(text);
  if ('error' in list) return list.error;
  const amounts = new Map<string, number>();
  for (const [name, amount] of list.value) {
    const id = draft.resourceNamed(name);
    const total = (amounts.get(id) ?? 0) + amount;
    if (total > MOST_AMOUNT) return `The most is ${MOST_AMOUNT.toLocaleString('en')}.`;
    amounts.set(id, total);
  }
  const demands = amounts.size > 0 ? Object.fromEntries(amounts) : undefined;
  return isSameData(demands, draft.task(entry).demands) ? undefined : void draft.change(entry, { demands });
}

export const RESOURCES_COLUMN: Column = {
  key: 'resources',
  label: 'Resources',
  hint: 'What the task needs, such as Crane, Fitters: 2. A new name adds a resource',
  width: 160,
  kind: 'text',
  isUsed: ({ plan }) => Boolean(plan.resources?.length),
  text: ({ plan }, entry) => writeDemandList(demandsOf(plan, entry)),
  shown: ({ plan }, entry) =>
    demandsOf(plan, entry)
      .map(([name, amount]) => (amount === 1 ? name : `${name}: ${formatExact(amount)}`))
      .join(', '),
  write: writeDemands,
};

/** A length of time on the task's own calendar, which an empty cell removes. */
function spanCells(
  get: (task: Task) => number | undefined,
  set: (draft: Draft, entry: Entry, amount: number | undefined) => string | undefined,
): Omit<Column, 'key' | 'label'> {
  return {
    kind: 'amount',
    width: 104,
    isUsed: ({ plan }) => plan.tasks.some((task) => get(task) !== undefined),
    text: (sheet, entry) => spanCell(sheet, entry, get(sheet.plan.tasks[entry.place])),
    shown({ plan }, { place }) {
      const amount = get(plan.tasks[place]);
      return amount === undefined ? '' : spanOfTask(plan, plan.tasks[place], amount);
    },
    number: ({ plan }, { place }) => get(plan.tasks[place]),
    read: (text, clock) => clock.readDuration(text),
    write(draft, entry, text) {
      const { plan } = draft.sheet;
      const typed = optional((own) => readTypedSpan(plan, own))(text);
      if ('error' in typed) return typed.error;
      return set(
        draft,
        entry,
        typed.value && inOwnTime(plan, calendarOf(plan, draft.task(entry)), typed.value),
      );
    },
  };
}

/** A row's two ends go in together, in the order in which the first does not cross the old value of the second. */
function setEstimate(draft: Draft, entry: Entry): string | undefined {
  const typed = draft.estimates.get(entry.id) ?? {};
  const { duration, estimate } = draft.task(entry);
  const isRising = (typed.low ?? duration) > (estimate?.high ?? duration);
  try {
    for (const end of isRising ? (['high', 'low'] as const) : (['low', 'high'] as const))
      if (end in typed) draft.edit(entry, (task) => withEstimateEnd(task, end, typed[end]));
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function estimateColumn(end: keyof Estimate, label: string, hint: string): Column {
  const cells = spanCells(
    ({ estimate }) => estimate?.[end],
    ({ estimates }, { id }, amount) => void estimates.set(id, { ...estimates.get(id), [end]: amount }),
  );
  return { key: `estimate ${end}`, label, hint, ...cells, finish: setEstimate };
}

export const ESTIMATE_COLUMNS: Column[] = [
  estimateColumn('low', 'Low estimate', 'The least that the task may take'),
  estimateColumn('high', 'High estimate', 'The most that the task may take'),
  {
    key: 'enough',
    label: 'Enough',
    hint: 'A window wider than this is worth nothing to the task. Empty, it follows the plan',
    ...spanCells(
      ({ enough }) => enough,
      (draft, entry, enough) =>
        enough === 0 ? 'Enter more than 0, or leave it empty.' : void draft.change(entry, { enough }),
    ),
  },
];

export const REMAINING_COLUMN: Column = {
  key: 'remaining',
  label: 'Remaining',
  hint: 'The work that is left at the data date, of a task that is under way',
  ...spanCells(
    ({ remaining }) => remaining,
    (draft, entry, remaining) => {
      const { actualStart, actualFinish } = draft.task(entry);
      if (remaining !== undefined && (actualStart === undefined || actualFinish !== undefined))
        return 'Only a task that is under way has a remaining duration.';
      return void draft.change(entry, { remaining });
    },
  ),
  isUsed: ({ plan }) => plan.progress !== undefined,
};
