// The links of another tool's file, as the plan's links.
import { groupMembers } from '../../plan/groups.ts';
import type { Link } from '../../plan/plan.ts';
import { formatNumber, quote } from '../../plan/text.ts';
import { PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { describeItem, itemOf, minutesOf, type Draft } from './draft.ts';
import type { SourceItem, SourceLink } from './source.ts';

function holds(outer: SourceItem, inner: SourceItem): boolean {
  for (let item = inner.parent; item; item = item.parent) if (item === outer) return true;
  return false;
}

function keyIndex(items: readonly SourceItem[]): Map<string, SourceItem> {
  const byKey = new Map<string, SourceItem>();
  for (const item of items) {
    const first = byKey.get(item.key);
    if (!first) byKey.set(item.key, item);
    else
      item.remarks.add(
        'key-repeated',
        `the file gives it the same key as ${describeItem(first)}, which gets the links that name that key.`,
      );
  }
  return byKey;
}

function addLink(draft: Draft, given: SourceLink, from: SourceItem, to: SourceItem): void {
  const { times, waits } = draft;
  const { type, isPercent, calendar = draft.source.calendar } = given;
  const minutes = isPercent ? (given.lag * minutesOf(draft, from)) / 100 : given.lag;
  const link: Link = { from: from.id, to: to.id, ...(type !== 'FS' && { type }) };
  if (minutes !== 0) {
    // A lag into finished work holds nothing up, so it adds no calendar to the plan.
    const id = to.actualFinish === undefined ? times.idOf(calendar) : undefined;
    link.lag = times.spanOf(minutes, id);
    if (id !== times.idOf(times.calendarOf(from))) link.lagCalendar = id ?? PLAN_CALENDAR;
    draft.hasSeveralCalendars ||= id !== undefined;
  }
  if (isPercent && given.lag !== 0)
    to.remarks.add(
      'lag-converted',
      `the lag from ${describeItem(from)} of ${formatNumber(given.lag)}% became a fixed ${formatNumber(minutes / 60)} h.`,
    );
  draft.links.set(given, link);
  draft.plan.links.push(link);
  if (!waits.has(to)) waits.set(to, []);
  waits.get(to)?.push({ from, type, minutes, calendar });
}

/** Adds every link that can stand in a plan, and reports the others. */
export function addLinks(draft: Draft): void {
  const { source } = draft;
  const byKey = keyIndex(source.items);
  for (const each of source.links) {
    const ends = [each.from, each.to];
    const [from, to] = ends.map((end) => (typeof end === 'string' ? byKey.get(end) : end));
    if (!from || !to || from.isInactive || to.isInactive) {
      const [other, lost, way] = to && !to.isInactive ? [to, 0, 'from'] : [from, 1, 'to'];
      const missing = [from, to][lost];
      const what = missing
        ? `${describeItem(missing)}, which is not in the plan,`
        : `${quote(String(ends[lost]))}, which is no task of the file,`;
      other?.remarks.add('link-left-out', `its link ${way} ${what} was left out.`);
    } else if (from === to) to.remarks.add('link-left-out', 'its link to itself was left out.');
    else if (holds(from, to) || holds(to, from))
      to.remarks.add(
        'link-left-out',
        `its link from ${describeItem(from)} was left out, as one of the two holds the other.`,
      );
    else addLink(draft, each, from, to);
  }
}

/** A link from a summary's start, or to its finish, is about the task that is first or last in the file. */
export function bindSummaryLinks(draft: Draft): void {
  const { plan } = draft;
  const members = groupMembers(plan);
  const known = { first: new Map<string, SourceItem>(), last: new Map<string, SourceItem>() };

  function outermost(group: string, which: 'first' | 'last'): SourceItem | undefined {
    const inside = members.get(group);
    if (!inside?.length) return undefined;
    const task =
      known[which].get(group) ??
      inside
        .map((at) => itemOf(draft, plan.tasks[at].id))
        .reduce((best, item) =>
          (
            which === 'first'
              ? (item.start ?? Infinity) < (best.start ?? Infinity)
              : (item.finish ?? 0) >= (best.finish ?? 0)
          )
            ? item
            : best,
        );
    known[which].set(group, task);
    return task;
  }

  for (const link of plan.links) {
    const [from, to] = [itemOf(draft, link.from), itemOf(draft, link.to)];
    const first = link.type?.[0] === 'S' && outermost(link.from, 'first');
    const last = link.type?.[1] === 'F' && outermost(link.to, 'last');
    if (first) {
      link.from = first.id;
      if (link.lag && draft.times.idOf(draft.times.calendarOf(first))) link.lagCalendar ??= PLAN_CALENDAR;
      from.remarks.add(
        'group-link-bound',
        `the link from its start to ${describeItem(to)} was bound to its first task, ${describeItem(first)}.`,
      );
    }
    if (last) {
      link.to = last.id;
      to.remarks.add(
        'group-link-bound',
        `the link to its finish from ${describeItem(from)} was bound to its last task, ${describeItem(last)}.`,
      );
    }
  }
}
