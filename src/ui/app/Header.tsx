import { ChevronDown, Search } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { planName } from '../../plan/text.ts';
import { showView } from '../../store/document/selection.ts';
import { VIEWS } from '../../store/state.ts';
import { COMMANDS } from '../commands/all.ts';
import { shortcutOf } from '../commands/command.ts';
import { Button } from '../controls/Button.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Menu } from '../controls/Menu.tsx';
import { editor, useEditor } from '../editor.ts';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { PlanMenuItems } from '../library/PlanMenuItems.tsx';
import { SaveState } from '../library/SaveState.tsx';

const VIEW_LABELS = { plan: 'Plan', compare: 'Compare', crews: 'Crews', run: 'Run' };

export function Header(): ReactNode {
  const view = useEditor((state) => state.view);
  const name = useEditor(({ opened, plan }) => (opened > 0 ? planName(plan) : 'Leeway'));
  const undoLabel = useEditor(({ past }) => past.at(-1)?.label);
  const redoLabel = useEditor(({ future }) => future.at(-1)?.label);
  useEffect(() => void (document.title = name === 'Leeway' ? name : `${name} · Leeway`), [name]);

  const planButton = (
    <Button look="quiet plan-button" aria-label={`Plan menu: ${name}`}>
      <span className="clipped">{name}</span>
      <ChevronDown size={14} />
    </Button>
  );
  return (
    <header className="header">
      <h1>
        <img src="icon.svg" alt="Leeway" width={22} height={22} />
      </h1>
      <Menu trigger={planButton} align="start">
        <PlanMenuItems />
      </Menu>
      <SaveState />
      <span className="spacer" />
      <Button look="quiet find-button" aria-label="Find a task or command" onClick={COMMANDS.palette.run}>
        <Search size={15} />
        <span className="button-label">Find a task or command</span>
        <span className="button-label" aria-hidden data-keys={shortcutOf(COMMANDS.palette)} />
      </Button>
      <nav className="modes views" aria-label="Views">
        {VIEWS.map((each) => (
          <button
            key={each}
            type="button"
            aria-current={each === view && 'page'}
            onClick={() => showView(editor, each)}
          >
            {VIEW_LABELS[each]}
          </button>
        ))}
      </nav>
      <CommandButton command={COMMANDS.undo} look="icon" detail={undoLabel} />
      <CommandButton command={COMMANDS.redo} look="icon" detail={redoLabel} />
      <CommandButton command={COMMANDS.theme} look="icon" />
      <CommandButton command={COMMANDS.open} look="quiet" />
      <ExportMenu />
    </header>
  );
}
