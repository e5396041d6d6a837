import type { ReactNode } from 'react';
import { EXAMPLES } from '../../store/opening/examples.ts';
import { openExample, openStored } from '../../store/opening/open.ts';
import { listPlans } from '../../store/storage/reading.ts';
import { COMMANDS } from '../commands/all.ts';
import { CommandItem, MenuItem, MenuSection } from '../controls/Menu.tsx';
import { editor, useEditor } from '../editor.ts';
import { timeText } from './describe.ts';
import { useStored } from './use-stored.ts';

const MOST_RECENT = 5;

export function PlanMenuItems(): ReactNode {
  const openId = useEditor(({ storedId }) => storedId);
  const recent = (useStored(listPlans).value ?? [])
    .filter(({ id, deletedAt, edited, isBuiltIn }) => id !== openId && !deletedAt && (edited || !isBuiltIn))
    .slice(0, MOST_RECENT);

  return (
    <>
      <CommandItem command={COMMANDS.newPlan} />
      <CommandItem command={COMMANDS.open} />
      <CommandItem command={COMMANDS.library} />
      <MenuSection title="This plan">
        <CommandItem command={COMMANDS.update} />
        <CommandItem command={COMMANDS.renamePlan} />
        <CommandItem command={COMMANDS.duplicatePlan} />
        <CommandItem command={COMMANDS.versions} />
        <CommandItem command={COMMANDS.save} />
        {editor.host.chooseFileToSave && <CommandItem command={COMMANDS.saveAs} />}
        <CommandItem command={COMMANDS.checkPlan} />
        <CommandItem command={COMMANDS.makeCrews} />
        <CommandItem command={COMMANDS.importReport} />
        <CommandItem command={COMMANDS.deletePlan} />
      </MenuSection>
      <MenuSection title="Examples">
        {EXAMPLES.map((example) => (
          <MenuItem key={example.name} label={example.name} onSelect={() => openExample(editor, example)} />
        ))}
      </MenuSection>
      {recent.length > 0 && (
        <MenuSection title="Recent plans">
          {recent.map((summary) => (
            <MenuItem
              key={summary.id}
              label={summary.name}
              hint={timeText(summary.changedAt)}
              onSelect={() => openStored(editor, summary)}
            />
          ))}
        </MenuSection>
      )}
    </>
  );
}
