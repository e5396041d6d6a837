// The one gate that every edit passes, whichever view it comes from. It refuses an edit that would close a loop
// or pass a limit, says what an edit removed besides its aim, and makes one undo step of the rest.
import { describeChain, describeFault, type LoopFault } from '../../engine/network/faults.ts';
import { loopIn } from '../../engine/network/loops.ts';
import { changed } from '../../plan/edits.ts';
import { ancestorFinder, hasGroupLinks } from '../../plan/groups.ts';
import { MAX_NESTING } from '../../plan/limits.ts';
import { piecesOf } from '../../plan/patch.ts';
import { placesOf } from '../../plan/places.ts';
import { PLAN_VERSION, type Link, type Plan } from '../../plan/plan.ts';
import { checkSize } from '../../plan/size.ts';
import { itemNames } from '../../plan/text.ts';
import { calendarsInUse } from '../../plan/time/calendars-in-use.ts';
import { withLengthsKept } from '../../plan/time/elapsed.ts';
import { withOldestVersion } from '../../plan/versions.ts';
import { endGesture, recordStep, undo } from '../document/history.ts';
import { linesOf, tellOfEdit } from '../notices.ts';
import type { RefusedLoop, Selection, Store } from '../state.ts';
import { sideEffects } from './side-effects.ts';

export interface EditOptions {
  /** What is selected afterwards. */
  selection?: Selection;
  /** The fields that the planner asked to change, and `groups` if groups are meant to go. */
  aims?: readonly string[] | 'all';
  /** What else the planner should know about the edit. */
  notes?: readonly string[];
}

export interface Refusal {
  lines: string[];
  loop?: RefusedLoop;
  /** The new or changed link in that loop. */
  link?: Link;
}

/** The records that an edit added to one of the plan's lists, or changed in it. */
function newRecords<List extends 'tasks' | 'links'>(plan: Plan, next: Plan, list: List): Plan[List] {
  const pieces = plan[list] === next[list] ? [] : piecesOf(plan[list], next[list]);
  return pieces.flatMap((piece) => ('items' in piece ? piece.items : [])) as Plan[List];
}

/** Reading every record of a large plan would slow each edit, and mostly the new records settle the version. */
export function withVersionAfter(plan: Plan, next: Plan): Plan {
  if (next === plan || calendarsInUse(next).size > 0) return next;
  const news = { ...next, tasks: newRecords(plan, next, 'tasks'), links: newRecords(plan, next, 'links') };
  const { version } = withOldestVersion(news);
  const isSettled = version !== PLAN_VERSION || plan.version === PLAN_VERSION;
  return isSettled ? changed(next, { version }) : withOldestVersion(next);
}

/** A link to a group holds for whatever is in it, so moving a row into or out of a group can close a loop too. */
function isRegrouped(plan: Plan, next: Plan): boolean {
  if (!hasGroupLinks(next) || next.tasks.length < plan.tasks.length) return false;
  const isMoved = next.tasks.some(
    ({ id, group }, at) => id !== plan.tasks[at]?.id || group !== plan.tasks[at].group,
  );
  return isMoved || next.groups !== plan.groups;
}

function describeRefusedLoop(next: Plan, loop: LoopFault, { from, to }: Link): string {
  const { tasks, links } = loop;
  const name = itemNames(next);
  if (from !== to && tasks.length === 1)
    return `${name(from)} would be linked to ${name(to)}, and one holds the other.`;
  // A lag above its own maximum lag is a loop of one link.
  if (links.length === 2 && links[0] === links[1]) return describeFault(next, loop);
  return `That would close the loop ${describeChain(next, [...tasks, tasks[0]])}.`;
}

function loopRefusal(plan: Plan, next: Plan, loop: LoopFault): Refusal {
  const places = new Map(plan.links.map((link, at) => [link, at]));
  const links = loop.links.map((at) => places.get(next.links[at]) ?? -1);
  const closing = links.indexOf(-1);
  const link = next.links[loop.links[Math.max(0, closing)]];
  const { tasks } = loop;
  const line = describeRefusedLoop(next, loop, link);
  if (closing < 0) return { lines: [line], loop: { ...loop, links } };
  const ends = { from: tasks[closing], to: tasks[(closing + 1) % tasks.length] };
  // A loop through pasted tasks cannot be shown, as the open plan lacks them.
  const isShown = tasks.every((id) => placesOf(plan.tasks).has(id));
  return { lines: [line], link, loop: isShown ? { ...loop, links, closing: ends } : undefined };
}

/**
 * Only links and groups are refused for a loop. A duration is a fact, and is taken even if a maximum lag then
 * cannot be met. A plan that has a loop already may be edited freely, to mend it.
 */
export function refusalOf(plan: Plan, next: Plan): Refusal | undefined {
  checkSize(next);
  if (next.groups !== plan.groups) {
    const ancestorsOf = ancestorFinder(next);
    if (next.groups?.some((group) => ancestorsOf(group).length >= MAX_NESTING))
      return { lines: [`The limit is ${MAX_NESTING} levels of groups.`] };
  }
  const loop =
    (newRecords(plan, next, 'links').length > 0 || isRegrouped(plan, next)) &&
    loopIn(next, (link) => !plan.links.includes(link));
  return loop && !loopIn(plan) ? loopRefusal(plan, next, loop) : undefined;
}

/** Makes the edit, or returns why not. `change` may throw to refuse it. For a view that shows a refusal itself. */
export function attempt(
  store: Store,
  label: string,
  change: (plan: Plan) => Plan,
  { selection, aims = [], notes = [] }: EditOptions = {},
): Refusal | undefined {
  endGesture(store);
  const { plan, selection: selected } = store.getState();
  let next: Plan;
  let converted: string[];
  try {
    const isTyped = (record: object): boolean =>
      aims === 'all' || aims.includes('id' in record ? 'duration' : 'lag');
    const edited = withVersionAfter(plan, change(plan));
    ({ plan: next, notes: converted } = withLengthsKept(plan, edited, isTyped));
    next = withVersionAfter(edited, next);
    const refusal = refusalOf(plan, next);
    if (refusal) {
      store.setState({ refusedLoop: refusal.loop });
      return refusal;
    }
  } catch (error) {
    return { lines: linesOf(error) };
  }

  // Links are selected by their place, which shifts when some are added or removed.
  const kept = next.links.length === plan.links.length ? selected : { ...selected, links: new Set<number>() };
  if (next !== plan) recordStep(store, label, next, selection ?? kept);
  const [title, ...lines] = [
    ...notes,
    ...converted,
    ...(aims === 'all' ? [] : sideEffects(plan, next, aims)),
  ];
  const actions = next === plan ? [] : [{ label: 'Undo that', run: () => undo(store) }];
  if (title) tellOfEdit(store, { tone: 'info', title, lines, actions });
  return undefined;
}

/** Makes the edit, or tells the planner why not. Returns whether it passed. `label` follows "Undo" and "Cannot". */
export function commit(...edit: Parameters<typeof attempt>): boolean {
  const [store, label] = edit;
  const refusal = attempt(...edit);
  if (refusal) tellOfEdit(store, { tone: 'error', title: `Cannot ${label}.`, lines: refusal.lines });
  return !refusal;
}
