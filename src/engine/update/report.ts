// An update's or a comparison's findings as titled lists, in the order in which a planner needs them.
import { isolated } from '../../plan/text.ts';
import { changeText, decisionText } from '../../plan/update/describe.ts';
import { CHANGE_TITLES, type Change, type Differences } from '../../plan/update/differences.ts';
import type { Decision } from '../../plan/update/merger.ts';
import type { Changes } from './changes.ts';

export type Section = { title: string } & (
  | { kind: 'windows' | keyof Differences; changes: Change[] }
  | { kind: 'conflicts' | 'kept'; decisions: Decision[] }
);

export function sectionsOf(changes: Changes, decisions: readonly Decision[] = []): Section[] {
  const all: Section[] = [
    { kind: 'windows', title: 'Published windows that no longer hold', changes: changes.windows ?? [] },
    {
      kind: 'conflicts',
      title: 'Changed on both sides',
      decisions: decisions.filter((each) => each.isConflict),
    },
    ...(Object.keys(CHANGE_TITLES) as (keyof Differences)[]).map((kind) => ({
      kind,
      title: CHANGE_TITLES[kind],
      changes: changes[kind],
    })),
    {
      kind: 'kept',
      title: 'Changed in Leeway alone',
      decisions: decisions.filter((each) => !each.isConflict),
    },
  ];
  return all.filter((section) => sizeOf(section) > 0);
}

export const sizeOf = (section: Section): number =>
  ('changes' in section ? section.changes : section.decisions).length;

/** Each row as a name and a text. */
export function rowsOf(section: Section): [string, string][] {
  return 'changes' in section
    ? section.changes.map((change) => [
        [change.crew, change.name].flatMap((name) => (name ? isolated(name) : [])).join(': '),
        changeText(change),
      ])
    : section.decisions.map((decision) => [isolated(decision.name), decisionText(decision)]);
}

export function finishText({ finish: { was, now, delayText }, fault }: Changes): string {
  if (now === undefined) return `The plan has no schedule. ${fault ?? ''}`.trim();
  if (was === undefined) return `The earliest finish is ${now}. Before, the plan had no schedule.`;
  if (was === now && !delayText) return `The earliest finish stays ${now}.`;
  return `The earliest finish moves from ${was} to ${now}${delayText ? `, which is ${delayText}` : ''}.`;
}

export const ALL_WINDOWS_HOLD = 'All published windows still hold.';

export function holdsAllWindows({ windows, fault }: Changes): boolean {
  return windows?.length === 0 && fault === undefined;
}
