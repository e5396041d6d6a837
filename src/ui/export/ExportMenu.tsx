import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { isFromMsProject } from '../../plan/imported-from.ts';
import { EXPORT_COMMANDS as COMMANDS } from '../commands/exporting.ts';
import { Button } from '../controls/Button.tsx';
import { CommandItem, Menu, MenuSection } from '../controls/Menu.tsx';
import { useEditor } from '../editor.ts';
import { CrewCalendars } from './CrewCalendars.tsx';

const items = (...names: (keyof typeof COMMANDS)[]): ReactNode =>
  names.map((name) => <CommandItem key={name} command={COMMANDS[name]} />);

export function ExportMenu(): ReactNode {
  const hasCalendars = useEditor(({ plan }) => plan.calendar !== undefined && plan.crews.length > 1);
  const canMerge = useEditor(({ plan }) => isFromMsProject(plan));

  const exportButton = (
    <Button>
      Export <ChevronDown size={14} />
    </Button>
  );
  return (
    <Menu trigger={exportButton} align="end">
      {items('downloadPlan', 'print')}
      <MenuSection title="The windows, for the crews">
        {items('exportWorkbook', 'exportCsv', 'exportSemicolons', 'exportSchedule', 'exportCalendars')}
        {hasCalendars && <CrewCalendars />}
      </MenuSection>
      <MenuSection title="Pictures">
        {items('exportGanttPng', 'exportGanttSvg', 'exportDiagramPng', 'exportDiagramSvg')}
      </MenuSection>
      <MenuSection title="For other programs">
        {items('exportWindowsXml')}
        {canMerge && items('exportForMerge')}
        {items('exportProjectXml', 'exportPlanCsv', 'exportPlanSemicolons')}
      </MenuSection>
    </Menu>
  );
}
