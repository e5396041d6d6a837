import { readFlag, writeFlag, type Host } from '../host.ts';
import { PANES, type Preferences, type Store } from '../state.ts';

export const USUAL_SIZES: Preferences['sizes'] = { gantt: 0.45, table: 0.55, inspector: 296, columns: 650 };

export function storedPreferences(host: Host): Preferences {
  const [pane, theme, ...rest] = readFlag(host, 'leeway.viewing')?.split(' ') ?? [];
  const [gantt, table, inspector, columns] = rest.map(Number);
  return {
    pane: PANES.find((each) => each === pane) ?? 'diagram',
    largePane: PANES.find((each) => each === rest[4]) ?? 'gantt',
    theme: theme === 'light' || theme === 'dark' ? theme : undefined,
    sizes:
      gantt > 0 && table > 0 && inspector > 0
        ? { gantt, table, inspector, columns: columns > 0 ? columns : USUAL_SIZES.columns }
        : USUAL_SIZES,
  };
}

export function prefer(editor: Store & { host: Host }, change: Partial<Preferences>): void {
  editor.setState(change);
  const { pane, largePane, theme = 'system', sizes } = editor.getState();
  writeFlag(
    editor.host,
    'leeway.viewing',
    [pane, theme, sizes.gantt, sizes.table, sizes.inspector, sizes.columns, largePane].join(' '),
  );
}
