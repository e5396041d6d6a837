import * as edits from '../../plan/edits.ts';
import { linksAt, type End } from '../../plan/link-index.ts';
import { contentsOf, outlineOf, type Entry } from '../../plan/outline.ts';
import { isPlainLink, type AddedLink, type Link, type Plan } from '../../plan/plan.ts';
import { itemNames } from '../../plan/text.ts';
import { withLag, type TypedSpan } from '../../plan/time/elapsed.ts';
import { withWhen, type When } from '../../plan/time/when.ts';
import { onlyLink, pickedItems, select, taskOf } from '../document/selection.ts';
import { tellOfEdit } from '../notices.ts';
import type { Store } from '../state.ts';
import { attempt, commit } from './gate.ts';

function addLinks(store: Store, label: string, links: readonly Link[]): void {
  if (links.length === 0) return;
  const refusal = attempt(store, label, (plan) => ({ ...plan, links: plan.links.concat(links) }));
  if (!refusal) return;
  const { link, lines } = refusal;
  const name = itemNames(store.getState().plan);
  const title = link ? `${name(link.from)} cannot come before ${name(link.to)}.` : `Cannot ${label}.`;
  tellOfEdit(store, { tone: 'error', title, lines });
}

/** Leaves out the pairs that are linked already. */
function addMissingLinks(store: Store, wanted: readonly Link[]): void {
  const { links } = store.getState().plan;
  const isMissing = ({ from, to }: Link): boolean =>
    from !== to && !linksAt(links, 'to', to).some((link) => link.from === from);
  addLinks(store, 'link', wanted.filter(isMissing));
}

/** Draws a plain link, or selects it if it is there already. */
export function linkTasks(store: Store, from: string, to: string): void {
  const { links } = store.getState().plan;
  const twin = links.findIndex((link) => link.from === from && link.to === to && isPlainLink(link));
  if (twin >= 0) select(store, onlyLink(twin));
  else addLinks(store, 'add link', [{ from, to }]);
}

/** Adds a second link beside one, of the type that planners most often pair with it. */
export function addParallelLink(store: Store, index: number): void {
  const { links } = store.getState().plan;
  const { from, to, type } = links[index];
  commit(store, 'add link', (plan) => edits.addLink(plan, { from, to, type: type === 'SS' ? 'FF' : 'SS' }), {
    selection: onlyLink(links.length),
  });
}

export function changeLinks(store: Store, places: Iterable<number>, change: Partial<Link>): void {
  commit(store, 'change link', (plan) => edits.updateLinks(plan, new Set(places), change));
}

export function changeLag(
  store: Store,
  places: Iterable<number>,
  field: 'lag' | 'maxLag',
  typed: TypedSpan | undefined,
): void {
  const change = (plan: Plan): Plan =>
    edits.editLinks(plan, places, (link) => withLag(plan, link, field, typed));
  commit(store, 'change link', change, { aims: ['lag'] });
}

const withPins = (plan: Plan, places: Iterable<number>, when: When | undefined): Plan =>
  edits.editLinks(plan, places, (link) => withWhen(plan, link, 'pinnedHandoff', when));

export function pinHandoff(store: Store, place: number, when: When | undefined): void {
  commit(store, 'change link', (plan) => withPins(plan, [place], when));
}

export function unpinHandoffs(store: Store): void {
  commit(store, 'unpin hand-offs', (plan) => withPins(plan, plan.links.keys(), undefined));
}

/** Makes ordinary links of those that were added for capacities, so that no search can change them. */
export function pinAddedLinks(store: Store, added: readonly AddedLink[]): void {
  const state = store.getState();
  const links = added.flatMap(({ from, to }) =>
    taskOf(state, from) && taskOf(state, to) ? { from, to } : [],
  );
  addLinks(store, links.length === 1 ? 'pin link' : 'pin links', links);
}

/** Makes a chain, in the order in which the tasks were selected. */
export function linkSelection(store: Store): void {
  const state = store.getState();
  const outline = outlineOf(state.plan);
  const turns = new Map([...state.selection.tasks].map((id, turn) => [id, turn]));
  const turnOf = (item: Entry): number =>
    turns.get(contentsOf(outline, [item]).find(({ isGroup }) => !isGroup)?.id ?? '') ?? turns.size;
  const chain = pickedItems(state)
    .map((item) => ({ id: item.id, turn: turnOf(item) }))
    .sort((a, b) => a.turn - b.turn);
  addMissingLinks(
    store,
    chain.slice(1).map(({ id }, at) => ({ from: chain[at].id, to: id })),
  );
}

/** Links everything selected, at the link's `own` end, with one other task or group. */
export function linkSelectionWith(store: Store, other: string, own: End): void {
  const linkFor = ({ id }: Entry): Link => (own === 'to' ? { from: other, to: id } : { from: id, to: other });
  addMissingLinks(store, pickedItems(store.getState()).map(linkFor));
}

/** Removes the links among the selection, or all the links of one task. */
export function unlinkSelection(store: Store): void {
  const { plan } = store.getState();
  const items = pickedItems(store.getState());
  const ids = new Set((items.length === 1 ? items : contentsOf(outlineOf(plan), items)).map(({ id }) => id));
  const places = plan.links.flatMap(({ from, to }, at) =>
    (items.length === 1 ? ids.has(from) || ids.has(to) : ids.has(from) && ids.has(to)) ? at : [],
  );
  commit(store, 'unlink', () => edits.removeItems(plan, new Set(), new Set(places)));
}
