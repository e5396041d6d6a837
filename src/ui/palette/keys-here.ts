import type { Command } from '../commands/command.ts';
import { TABLE_COMMANDS } from '../commands/table.ts';
import { isInTable } from '../table/loading.ts';
import { useOverlay } from './overlay.ts';

/** A command's keys that work where the planner was. In the table, a plain key edits the cell. */
export function keysHere(command: Command): string[] {
  const isHere = isInTable(useOverlay.getState().opener);
  if (command.isForTable) return isHere ? command.keys : [];
  const taken = Object.values(TABLE_COMMANDS).flatMap(({ keys }) => keys);
  return command.keys.filter(
    (key) => !isHere || !(/^(Shift\+)?.$|^Delete|^Backspace/.test(key) || taken.includes(key)),
  );
}
