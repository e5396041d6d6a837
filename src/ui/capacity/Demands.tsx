import { useMemo, type ReactNode } from 'react';
import { demandChange, demandOf, updateEachTask } from '../../plan/edits.ts';
import { placesOf } from '../../plan/places.ts';
import { formatExact, nameOf } from '../../plan/text.ts';
import { commit } from '../../store/edits/gate.ts';
import { lastSchedule } from '../../store/solving/results.ts';
import { Field } from '../controls/Field.tsx';
import { optional, readAmount } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';
import { AddedLinks } from './AddedLinks.tsx';

/** What the selected tasks need of each resource, and the links that were added to them. */
export function Demands({ ids }: { ids: ReadonlySet<string> }): ReactNode {
  const { tasks: all, resources = [] } = useEditor((state) => state.plan);
  const allAdded = useEditor((state) => lastSchedule(state)?.addedLinks);
  const tasks = [...ids].flatMap((id) => all[placesOf(all).get(id) ?? -1] ?? []);
  const added = useMemo(
    () => allAdded?.filter(({ from, to }) => ids.has(from) || ids.has(to)),
    [allAdded, ids],
  );
  if (tasks.length === 0) return null;

  function demand(resource: string, amount: number | undefined): void {
    commit(
      editor,
      'change demand',
      (plan) =>
        updateEachTask(plan, (task) =>
          ids.has(task.id) ? demandChange(task, resource, amount || undefined) : {},
        ),
      { aims: ['demands'] },
    );
  }

  return (
    <>
      {resources.length > 0 && (
        <section aria-label="Resources needed">
          <h3>Resources needed</h3>
          {resources.map((resource) => {
            const { id, capacity } = resource;
            const first = demandOf(tasks[0], id);
            const isMixed = tasks.some((task) => demandOf(task, id) !== first);
            return (
              <Field
                key={id}
                label={nameOf(resource)}
                unit={capacity !== undefined && `of ${formatExact(capacity)}`}
                inputMode="decimal"
                placeholder={isMixed ? 'Mixed' : 'None'}
                value={isMixed ? undefined : first}
                read={optional(readAmount)}
                onCommit={(amount: number | undefined) => demand(id, amount)}
              />
            );
          })}
        </section>
      )}
      {added && <AddedLinks links={added} />}
    </>
  );
}
