// The scene of a plan with groups. Its arrangement is made again only when links, groups or positions change.
import { arrange, gatherLinks, type Arrangement } from '../../../drawing/diagram/arrangement.ts';
import { firstCollapsed } from '../../../drawing/diagram/first-collapsed.ts';
import { summariseGroups, type GroupSummary } from '../../../drawing/diagram/group-card.ts';
import { levelsOf, nestingOf, type Levels, type Nesting } from '../../../drawing/layout/nesting.ts';
import { itemAt, outlineOf, type Outline } from '../../../plan/outline.ts';
import { placesOf } from '../../../plan/places.ts';
import type { AddedLink, Link, Plan } from '../../../plan/plan.ts';
import { shownTasks } from '../../../store/document/filter.ts';
import { latest } from '../../../store/memo.ts';
import type { EditorState, Result } from '../../../store/state.ts';
import type { Scene } from '../scene.ts';

const treeOf = latest((outline: Outline, links: readonly Link[], only: ReadonlySet<string> | undefined) => {
  const nesting = nestingOf(outline, links, only);
  return { nesting, levels: levelsOf(nesting.graph) };
});

/** The groups and tasks that pass the filter. `links` are those between tasks. */
export function treeIn(state: EditorState, links: readonly Link[]): { nesting: Nesting; levels: Levels } {
  return treeOf(outlineOf(state.plan), links, shownTasks(state));
}

const arranged = latest(arrange);
const ownLinks = latest((arrangement: Arrangement, { links, origin }: Scene['own']) => ({
  ...gatherLinks(arrangement, links),
  origin,
}));
const addedLinks = latest(gatherLinks<AddedLink>);

const sceneOf = latest((plan: Plan, whole: Scene, arrangement: Arrangement, isFocused: boolean): Scene => ({
  cards: arrangement.entries.map((entry) => itemAt(plan, entry)),
  places: arrangement.places,
  corners: arrangement.corners,
  bounds: arrangement.bounds,
  own: ownLinks(arrangement, whole.own),
  added: addedLinks(arrangement, whole.added.links),
  isFocused,
  arrangement,
}));

export const firstChoice = latest(firstCollapsed);

export function groupedScene(whole: Scene, state: EditorState): Scene {
  const { nesting, levels } = treeIn(state, whole.own.links);
  const isFocused = shownTasks(state) !== undefined;
  const stored = isFocused ? undefined : whole.corners;
  const collapsed = state.collapsedCards ?? firstChoice(nesting, levels, state.plan.tasks);
  return sceneOf(state.plan, whole, arranged(nesting, levels, collapsed, stored), isFocused);
}

const summaries = latest((plan: Plan, result: Result | undefined, only: ReadonlySet<string> | undefined) => {
  if (result?.outcome.kind !== 'solved') return summariseGroups(plan, undefined, only);
  const [{ schedule, progress }, places] = [result.outcome, placesOf(result.plan.tasks)];
  const followsActuals = (progress ?? result.plan.progress) !== undefined;
  return summariseGroups(
    plan,
    { schedule, followsActuals, timesOf: (id) => schedule.tasks[places.get(id) ?? -1] },
    only,
  );
});

/** From the last schedule. Undefined for a group that has just been removed. */
export function summaryOf(state: EditorState, id: string): GroupSummary | undefined {
  return summaries(state.plan, state.result, shownTasks(state)).get(id);
}
