// What the exports of other tools call their columns, where the words alone would mislead.

export interface Tool {
  name: string;
  /** Any of these marks the tool's export: a header, or several that are joined by `+`. */
  signs: string[];
  /** Each header in plain words, or `Ignore`. */
  columns: Record<string, string>;
  /** A line above the header names the group of the rows below it. */
  hasTitles?: boolean;
  /** The first cell of the header of a table inside the table, whose rows leave that column empty. */
  innerTable?: string;
  /** The time of day, in minutes, that it writes after a date that has none. */
  noTime?: number;
}

export const TOOLS: Tool[] = [
  {
    // A column is repeated for each link. Links name the key, and parents the key or the numeric id.
    name: 'Jira',
    signs: ['Issue key', 'Work item key', 'Issue id', 'Issue Type'],
    columns: {
      'Issue key': 'ID',
      'Work item key': 'ID',
      'Issue id': 'Unique ID',
      'Work item id': 'Unique ID',
      Summary: 'Name',
      'Issue Type': 'Type',
      'Work type': 'Type',
      'Parent key': 'Parent',
      'Parent summary': 'Ignore',
      'Custom field (Epic Link)': 'Parent name',
      'Original estimate': 'Effort (seconds)',
      'Σ Original Estimate': 'Ignore',
      'Remaining Estimate': 'Ignore',
      'Σ Remaining Estimate': 'Ignore',
      'Custom field (Team)': 'Department',
      'Inward issue link (Blocks)': 'Predecessors',
      'Outward issue link (Blocks)': 'Successors',
      'Inward issue link (Gantt End to Start)': 'Predecessors',
      'Outward issue link (Gantt End to Start)': 'Successors',
    },
  },
  {
    name: 'Asana',
    signs: ['Section/Column', 'Blocked By (Dependencies)'],
    columns: { 'Section/Column': 'Section', 'Completed At': 'Actual finish', 'Estimated time': 'Effort' },
  },
  {
    name: 'Monday',
    signs: ['Timeline - Start', 'Dependent On', 'Subitems', 'Item ID (auto generated)'],
    columns: { Subitems: 'Ignore', 'Item ID (auto generated)': 'Ignore', 'Planned Effort': 'Effort (hours)' },
    hasTitles: true,
    innerTable: 'Subitems',
  },
  {
    // Dates and times come twice: in milliseconds, and as text in the time zone of whoever exported them.
    name: 'ClickUp',
    signs: ['Time Estimated', 'Due Date Text', 'Task Content'],
    columns: {
      'Start Date Text': 'Start',
      'Due Date Text': 'Due',
      'Time Estimated': 'Effort (milliseconds)',
      'Time Estimated Text': 'Ignore',
      'Time Estimate': 'Effort',
      'List Name': 'Group',
    },
    noTime: 4 * 60,
  },
  {
    // Links count the rows of the grid, whatever a column of automatic numbers says.
    name: 'Smartsheet',
    signs: ['Primary Column', 'Primary', 'Row ID'],
    columns: { 'Primary Column': 'Name', Primary: 'Name', Ancestors: 'Outline level' },
  },
  {
    name: 'TeamGantt',
    signs: ['Name / Title'],
    columns: { 'WBS #': 'WBS', 'Name / Title': 'Name', 'Estimated Hours': 'Effort (hours)' },
  },
  {
    name: 'OpenProject',
    signs: ['Subject'],
    columns: {
      Subject: 'Name',
      Work: 'Effort (hours)',
      'Estimated time': 'Effort (hours)',
      Category: 'Ignore',
    },
  },
  {
    name: 'MS Project',
    signs: ['Task Mode', 'Resource Names', 'Outline Level', 'Unique ID'],
    columns: { Summary: 'Type', Type: 'Ignore', 'Unique ID Predecessors': 'Predecessors' },
  },
  {
    // Textbooks give the three estimates letters, and there `m` is no minute.
    name: 'PERT',
    signs: ['a+m+b', 'o+m+p', 'to+tm+tp', 'Most likely (m)', 'Most likely time (m)'],
    columns: Object.fromEntries([
      ...['a', 'o', 'to'].map((header) => [header, 'Optimistic']),
      ...['m', 'tm', 'Most likely (m)', 'Most likely time (m)'].map((header) => [header, 'Most likely']),
      ...['b', 'p', 'tp'].map((header) => [header, 'Pessimistic']),
    ]),
  },
  {
    // A workbook has the names of the fields in its first row, and their labels in the second.
    name: 'Primavera',
    signs: ['task_code', 'Activity ID'],
    columns: {
      task_type: 'Type',
      start_date: 'Start',
      end_date: 'Finish',
      'Budgeted Labor Units': 'Ignore',
      'Primary Constraint': 'Constraint type',
    },
  },
];
