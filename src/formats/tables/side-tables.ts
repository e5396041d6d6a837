// A side table lists something other than tasks, such as links, crews or settings. This gives its columns roles.
import { sideColumn, type Block, type SideKind, type SideWord } from './blocks.ts';
import { headerKey, meaningOf } from './headers.ts';
import type { Role } from './options.ts';
import { Table, type FileContext } from './table.ts';

export type SideTable = Table<Role | SideWord | 'setting' | 'value'>;

const COLUMNS: Record<SideKind, [words: SideWord[], roles: Role[]]> = {
  links: [
    ['from', 'to', 'type', 'maxLag'],
    ['lag', 'other'],
  ],
  groups: [[], ['name', 'group', 'predecessors', 'other']],
  crews: [
    ['crew', 'capacity', 'color'],
    ['name', 'other'],
  ],
  resources: [
    ['resource', 'capacity'],
    ['id', 'name', 'other'],
  ],
  assignments: [['task', 'resource'], []],
  staffing: [[], []],
  settings: [[], []],
};

export function sideTable(block: Block, source: FileContext): SideTable {
  const { headers, kind, rows, sheet } = block;
  const [words, wanted] = COLUMNS[kind as SideKind];
  const own =
    kind === 'settings'
      ? ({ setting: 'setting', value: 'value' } as const)
      : kind === 'groups'
        ? ({ groupid: 'id' } as const)
        : {};
  const roles = headers.map((header): Role | SideWord | 'setting' | 'value' | undefined => {
    const role = meaningOf(header)?.role;
    return (
      Object.entries(own).find(([key]) => key === headerKey(header))?.[1] ??
      (role && wanted.includes(role) ? role : undefined)
    );
  });
  for (const word of words) if (sideColumn(headers, word) >= 0) roles[sideColumn(headers, word)] = word;
  // A column of remarks may run down the whole sheet, through the gaps between its tables.
  const used = rows.filter((row) => roles.some((role, column) => role && sheet.rows[row][column]?.trim()));
  const table = new Table({ ...block, rows: used }, roles, source);

  const unused = headers.filter(
    (header, column) => header && !roles[column] && rows.some((row) => sheet.rows[row][column]?.trim()),
  );
  if (kind === 'staffing')
    table.note(
      'resources-unread',
      'this list of resources was not read, so their rates and limits are left out.',
      block.headerRow,
    );
  else if (unused.length > 0)
    table.note(
      'columns-unread',
      `these columns of the table of ${kind} were not read: ${unused.join(', ')}.`,
      block.headerRow,
    );
  return table;
}
