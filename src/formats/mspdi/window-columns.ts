// The columns in which Leeway hands windows back. One of them says which constraint and deadline stand for the window,
// and which ones the row had before. So a window never passes for the planner's own limits when the row comes back.
import { isoDateTime } from '../../plan/time/wall-time.ts';
import type { Notes } from '../notes.ts';
import { dateOf, indexBy, textOf } from '../projects/fields.ts';
import { recordsAt, type XmlRecord } from '../text/xml.ts';

/** The last of their kinds, which a project is least likely to use. Text30 has Leeway's data. */
export const WINDOW_COLUMNS = {
  opens: { FieldID: '188743953', FieldName: 'Date9', Alias: 'Window opens' },
  closes: { FieldID: '188743954', FieldName: 'Date10', Alias: 'Window closes' },
  limits: { FieldID: '188744014', FieldName: 'Text28', Alias: 'Leeway limits' },
  crew: { FieldID: '188744015', FieldName: 'Text29', Alias: 'Leeway crew' },
};

const COLUMNS = Object.values(WINDOW_COLUMNS);
type Column = (typeof COLUMNS)[number];

/** A row's constraint and deadline, as its elements have them. */
export interface Limits {
  ConstraintType?: number;
  ConstraintDate?: string;
  Deadline?: string;
}

/** The constraints by their codes, as planners abbreviate them. */
const CONSTRAINTS = ['ASAP', 'ALAP', 'MSO', 'MFO', 'SNET', 'SNLT', 'FNET', 'FNLT'];

const DATE = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d`;
const LIMITS = `(${CONSTRAINTS.join('|')})(?: (${DATE}))?(?:, deadline (${DATE}))?`;
const CELL = new RegExp(`^${LIMITS}; was ${LIMITS}$`.replaceAll(' ', '\\s+'));

/** Such as `SNET 2027-03-02T08:00, deadline 2027-03-05T17:00; was ASAP`. */
export function limitsText(window: Limits, own: Limits): string {
  const toMinute = (label: string, date: string | undefined): string =>
    date ? label + date.slice(0, 16) : '';
  return [window, own]
    .map(
      ({ ConstraintType = 0, ConstraintDate, Deadline }) =>
        CONSTRAINTS[ConstraintType] + toMinute(' ', ConstraintDate) + toMinute(', deadline ', Deadline),
    )
    .join('; was ');
}

/** Gives the kinds of limit that were changed since, or undefined if the text does not say what was handed back. */
function restoreLimits(row: XmlRecord, text: string): string[] | undefined {
  const match: (string | undefined)[] | null = CELL.exec(text);
  if (!match) return undefined;
  const [, type, date, deadline, ownType, ownDate = '', ownDeadline = ''] = match;
  const codeOf = (name = ''): string => String(CONSTRAINTS.indexOf(name));
  function hasDate(field: string, wanted: string | undefined): boolean {
    const wall = dateOf(row, field);
    return wall !== undefined && isoDateTime(Math.round(wall)) === wanted;
  }
  const changed: string[] = [];
  if (textOf(row, 'ConstraintType') === codeOf(type) && hasDate('ConstraintDate', date)) {
    row.fields.set('ConstraintType', codeOf(ownType));
    row.fields.set('ConstraintDate', ownDate);
  } else changed.push('constraint');
  if (hasDate('Deadline', deadline)) row.fields.set('Deadline', ownDeadline);
  else changed.push('deadline');
  return changed;
}

function remarkOn(changed: string[] | undefined): Parameters<Notes['add']> {
  if (!changed)
    return [
      'leeway-data-damaged',
      `its column "${WINDOW_COLUMNS.limits.Alias}" was cleared or typed over, so its constraint and deadline count, though they may only stand for its window.`,
    ];
  return changed.length > 0
    ? [
        'window-changed',
        `its ${changed.join(' and ')} ${changed.length > 1 ? 'were' : 'was'} changed after Leeway handed back its window, and the change counts.`,
      ]
    : [
        'window-taken-back',
        'its constraint and deadline only stand for its window, so those that it had before count.',
      ];
}

/** What the columns said of a row. */
export interface TakenBack {
  remark?: Parameters<Notes['add']>;
  crew?: string;
}

/** Gives each row the limits that it had before its window, unless they were changed since, and removes the columns. */
export function takeBackWindows(project: XmlRecord): Map<XmlRecord, TakenBack> {
  const { opens, limits, crew } = WINDOW_COLUMNS;
  const defined = indexBy(recordsAt(project, 'ExtendedAttributes', 'ExtendedAttribute'), 'FieldID');
  // A column goes by its name, as the project may have a use of its own for the field. The limits need no name.
  function columnOf(cell: XmlRecord): Column | undefined {
    const alias = textOf(defined.get(textOf(cell, 'FieldID')), 'Alias');
    return CELL.test(textOf(cell, 'Value') ?? '') ? limits : COLUMNS.find(({ Alias }) => Alias === alias);
  }
  const found = new Map<XmlRecord, TakenBack>();
  for (const row of recordsAt(project, 'Tasks', 'Task')) {
    const own = row.children.filter(columnOf);
    if (own.length === 0) continue;
    row.children = row.children.filter((cell) => !own.includes(cell));
    const values = new Map(own.map((cell) => [columnOf(cell), textOf(cell, 'Value')]));
    const hasWindow = values.has(limits) || (values.has(opens) && textOf(row, 'ConstraintDate'));
    const remark = hasWindow ? remarkOn(restoreLimits(row, values.get(limits) ?? '')) : undefined;
    found.set(row, { remark, crew: values.get(crew) });
  }
  return found;
}
