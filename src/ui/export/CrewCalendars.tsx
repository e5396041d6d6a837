import { CalendarDays, ChevronRight } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { crewLook } from '../../store/document/crew-looks.ts';
import { runExport } from '../../store/exporting/run-export.ts';
import { hasWindows } from '../commands/exporting.ts';
import { MenuItem } from '../controls/Menu.tsx';
import { editor, useEditor } from '../editor.ts';

export function CrewCalendars(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const isEnabled = useEditor(hasWindows);
  const busy = new Set(plan.tasks.map(({ crew = null }) => crew));
  const crews = [...plan.crews.map(({ id }) => id), null].filter((id) => busy.has(id));
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item" disabled={!isEnabled}>
        <CalendarDays size={15} />
        <span className="spacer">One crew’s calendar</span>
        <ChevronRight size={14} />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="popup menu" sideOffset={6} collisionPadding={8}>
          {crews.map((id) => (
            <MenuItem
              key={id ?? ''}
              label={crewLook(plan, id).name}
              icon={<span className="swatch" style={{ background: crewLook(plan, id).color }} />}
              onSelect={() => runExport(editor, (all) => all.exportCalendars(editor, id))}
            />
          ))}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}
