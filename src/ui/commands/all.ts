// A command is defined once, for its menu items, its keys, the palette and any button that runs it.
import type { Command } from './command.ts';
import { EDITING_COMMANDS, FINDING_COMMANDS, LINKING_COMMANDS } from './editing.ts';
import { EXPORT_COMMANDS } from './exporting.ts';
import { FILTER_COMMANDS } from './filtering.ts';
import { GANTT_COMMANDS } from './gantt.ts';
import { PLAN_COMMANDS } from './plans.ts';
import { TABLE_COMMANDS } from './table.ts';
import { VIEW_COMMANDS } from './viewing.ts';

export const COMMAND_GROUPS: Record<string, Record<string, Command>> = {
  Edit: EDITING_COMMANDS,
  'Links, crews and groups': LINKING_COMMANDS,
  Find: FINDING_COMMANDS,
  Table: TABLE_COMMANDS,
  View: VIEW_COMMANDS,
  Gantt: GANTT_COMMANDS,
  Filter: FILTER_COMMANDS,
  Plans: PLAN_COMMANDS,
  Export: EXPORT_COMMANDS,
};

export const COMMANDS = {
  ...EDITING_COMMANDS,
  ...LINKING_COMMANDS,
  ...FINDING_COMMANDS,
  ...TABLE_COMMANDS,
  ...VIEW_COMMANDS,
  ...GANTT_COMMANDS,
  ...FILTER_COMMANDS,
  ...PLAN_COMMANDS,
  ...EXPORT_COMMANDS,
};
