// Edits of the plan's time: its deadline, its unit and its calendars.
import { withNamedCalendar, withoutCalendars } from '../../plan/calendar-edits.ts';
import type { Calendar, NamedCalendar, Unit } from '../../plan/plan.ts';
import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { parseNumber } from '../../plan/time/numbers.ts';
import { withCalendar, withUnit, withUnitLabel } from '../../plan/time/retime.ts';
import { withSensibleStep } from '../../plan/time/steps.ts';
import { DAY } from '../../plan/time/wall-time.ts';
import { whenWritten, withWhen, type When } from '../../plan/time/when.ts';
import type { Typed } from '../../plan/typed.ts';
import { undo } from '../document/history.ts';
import { tellOfEdit } from '../notices.ts';
import { lastSchedule } from '../solving/results.ts';
import type { EditorState, Store } from '../state.ts';
import { commit } from './gate.ts';

/** `percent` more than `time`, rounded up to a figure that a planner would choose. */
export function roomierThan({ dates, minutes }: Clock, time: number, percent = 10): number {
  const roomy = time * (1 + percent / 100);
  if (dates && time * dates.unitMinutes >= 5 * minutes.day)
    return dates.timeAt(Math.ceil(dates.wallAt(roomy, 'finish') / DAY) * DAY);
  const step = time >= 5 ? 1 : 0.1;
  return Number((Math.ceil(roomy / step - 1e-9) * step).toFixed(1));
}

/** Reads a margin over the shortest finish, such as `+10%`. Undefined for any other text. */
export function readMargin(state: EditorState, text: string): Typed<When> | undefined {
  const [, figure] = /^\s*\+?(.*?)%\s*$/.exec(text) ?? [];
  if (figure === undefined) return undefined;
  const { plan, result } = state;
  const fault = result?.outcome.kind === 'fault' ? result.outcome.fault : undefined;
  const missed = fault?.kind === 'deadline' ? fault : undefined;
  const schedule = lastSchedule(state);
  const [percent, shortest] = [parseNumber(figure), schedule?.shortestFinish ?? missed?.needs];
  if ('error' in percent || percent.value < 0 || percent.value > 10_000)
    return { error: 'Enter a margin such as +10%.' };
  if (shortest === undefined) return { error: 'The shortest finish is not known yet.' };
  if (percent.value > 0) return { value: { time: roomierThan(clockOf(plan), shortest, percent.value) } };
  return { value: whenWritten(plan, shortest, schedule?.dates?.shortestFinish ?? missed?.dates?.needs) };
}

export function changeDeadline(store: Store, when: When | undefined): void {
  commit(store, 'change deadline', (plan) => withWhen(plan, plan, 'deadline', when));
}

/** Converts the times, and offers to keep the numbers for a planner who only meant to correct their label. */
export function changeUnit(store: Store, unit: Unit | undefined): void {
  const { plan } = store.getState();
  const old = clockOf(plan).unit;
  if (!commit(store, 'change unit', () => withUnit(plan, unit))) return;
  if (!old || !unit || old === unit || plan.tasks.length === 0) return;
  const relabel = (): void => {
    undo(store);
    commit(store, 'change unit', (own) => withUnitLabel(own, unit));
  };
  tellOfEdit(store, {
    tone: 'info',
    title: `All times were converted from ${old}s to ${unit}s.`,
    actions: [{ label: 'Keep the numbers instead', run: relabel }],
  });
}

/** With `keepDates`, the deadline and other moments stay on their dates, unless those lie before the new start. */
export function changeCalendar(store: Store, calendar: Calendar | undefined, keepDates: boolean): void {
  const before = store.getState().plan;
  const { plan, beforeStart } = withCalendar(before, calendar, keepDates);
  const notes = beforeStart ? [`The plan now starts after ${beforeStart}, which moved to its start.`] : [];
  commit(
    store,
    calendar ? 'change calendar' : 'remove calendar',
    () => (before.calendar ? plan : withSensibleStep(plan)),
    { notes },
  );
}

/** Adds a further calendar, or replaces the one that has its id. */
export function saveCalendar(store: Store, calendar: NamedCalendar): void {
  commit(store, 'change calendar', (plan) => withNamedCalendar(plan, calendar));
}

export function deleteCalendar(store: Store, id: string): void {
  commit(store, 'delete calendar', (plan) => withoutCalendars(plan, (each) => each === id), {
    aims: ['calendars'],
  });
}
