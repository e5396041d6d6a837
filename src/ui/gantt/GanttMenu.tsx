import { Settings2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMMANDS } from '../commands/all.ts';
import { IconButton } from '../controls/Button.tsx';
import { CommandItems, Menu } from '../controls/Menu.tsx';

export function GanttMenu(): ReactNode {
  return (
    <Menu trigger={<IconButton icon={Settings2} label="Rows and arrows" />} align="end">
      <CommandItems
        sections={[
          [COMMANDS.byCrew, COMMANDS.byGroup],
          [COMMANDS.allArrows, COMMANDS.chainArrows, COMMANDS.noArrows],
          [COMMANDS.markCritical],
        ]}
      />
    </Menu>
  );
}
