import { ListFilter, X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { filterParts } from '../../engine/filter-text.ts';
import { countOf } from '../../plan/text.ts';
import { changeFilter, shownTasks } from '../../store/document/filter.ts';
import { COMMANDS } from '../commands/all.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { Chip } from '../controls/Chip.tsx';
import { CommandItems, Menu } from '../controls/Menu.tsx';
import { editor, useEditor } from '../editor.ts';

function Chips(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const filter = useEditor((state) => state.filter);
  const parts = useMemo(() => filterParts(plan, filter ?? {}), [plan, filter]);
  return parts.map(({ key, text }) => (
    <Chip key={key} text={text} onRemove={() => changeFilter(editor, { [key]: undefined })} />
  ));
}

/** The filter that all views and exports share. */
export function Filter(): ReactNode {
  const count = useEditor(shownTasks)?.size;
  const total = useEditor(({ plan }) => plan.tasks.length);
  const trigger = (
    <Button look="quiet" aria-label="Filter tasks">
      <ListFilter size={15} />
      <span className="button-label">Filter</span>
    </Button>
  );
  return (
    <div className="filter" role="group" aria-label="Task filter">
      <Menu trigger={trigger} align="start">
        <CommandItems
          sections={[
            [COMMANDS.nextWeek, COMMANDS.nextThreeWeeks, COMMANDS.nextSixWeeks],
            [COMMANDS.onlyCritical, COMMANDS.onlyLate, COMMANDS.onlyUnfinished],
            [COMMANDS.onlyCrew, COMMANDS.onlyGroup, COMMANDS.focusChain],
          ]}
        />
      </Menu>
      {count !== undefined && (
        <>
          <Chips />
          <span className="muted clipped" role="status">
            {count.toLocaleString('en')} of {countOf(total, 'task')}
          </span>
          <IconButton icon={X} label="Show all tasks" onClick={() => void COMMANDS.clearFocus.run()} />
        </>
      )}
    </div>
  );
}
