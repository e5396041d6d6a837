// Small files in the formats of other planning tools.
import { readPlan } from '../formats/read-plan.ts';
import { describeProblem } from '../plan/problems.ts';

/** With the notes as one text, and each task by its id. */
export function imported(content, options) {
  const file = readPlan(typeof content === 'string' ? Buffer.from(content) : content, options);
  return {
    ...file,
    report: file.notes.map(describeProblem).join('\n'),
    task: Object.fromEntries(file.plan.tasks.map((task) => [task.id, task])),
  };
}

export function elements(content) {
  if (typeof content !== 'object') return String(content);
  return Object.entries(content)
    .flatMap(([name, value]) =>
      value === undefined ? [] : [value].flat().map((each) => `<${name}>${elements(each)}</${name}>`),
    )
    .join('\n');
}

/** A day of March 2027, whose first is a Monday. */
export const march = (day, time = '08:00') => `2027-03-${String(day).padStart(2, '0')}T${time}:00`;
export const hours = (count) => `PT${count}H0M0S`;

/** Rows are numbered from 1 and last a day. Each has the UID of its number plus 100. */
export function msProject(rows, project = {}) {
  const Task = rows.map((row, at) => ({
    UID: at + 101,
    ID: at + 1,
    Name: `Job ${at + 1}`,
    OutlineLevel: 1,
    Duration: hours(8),
    ...row,
  }));
  const content = {
    StartDate: march(1),
    CalendarUID: 1,
    Calendars: { Calendar: { UID: 1, Name: 'Standard' } },
    Tasks: { Task },
    ...project,
  };
  return `<?xml version="1.0"?>\n<Project xmlns="http://schemas.microsoft.com/project">\n${elements(content)}\n</Project>\n`;
}

export function xer(tables) {
  const lines = Object.entries(tables).flatMap(([name, rows]) => {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    return [
      ['%T', name],
      ['%F', ...columns],
      ...rows.map((row) => ['%R', ...columns.map((column) => row[column])]),
    ];
  });
  return [['ERMHDR', '19.12', '2027-02-01'], ...lines, ['%E'], []]
    .map((cells) => cells.join('\t'))
    .join('\r\n');
}
