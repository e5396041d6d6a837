import type { ReactNode } from 'react';
import { COMMANDS } from '../commands/all.ts';
import { CommandButton } from '../controls/CommandButton.tsx';
import { useEditor } from '../editor.ts';

/** The toolbar's buttons for a plan with groups. */
export function DiagramTools(): ReactNode {
  if (!useEditor(({ plan }) => plan.groups?.length)) return null;
  return (
    <>
      <CommandButton command={COMMANDS.collapseLevel} look="icon" />
      <CommandButton command={COMMANDS.expandLevel} look="icon" />
    </>
  );
}
