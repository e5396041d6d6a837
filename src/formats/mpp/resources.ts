// The resources of an .mpp, and the tasks that they are assigned to.
import { MAX_LINKS } from '../../plan/limits.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { LEEWAY_DATA_FIELDS } from '../mspdi/codes.ts';
import type { Content } from '../mspdi/elements.ts';
import { EPOCH, type Bytes } from './bytes.ts';
import type { ProjectFile } from './project-file.ts';
import { refuseDamaged } from './refusals.ts';
import { rtfText } from './rich-text.ts';
import { readTable, type Row, type TableKind } from './table.ts';

export const MOST_RESOURCES = 50_000;

const FIELDS = {
  id: 0,
  name: 1,
  group: 3,
  maxUnits: 4,
  notes: 20,
  uid: 27,
  calendar: 56,
  availableFrom: 57,
  availableTo: 58,
  text30: 244,
  availability: 276,
  isWork: 298,
};
const RESOURCES: TableKind = {
  noun: 'resources',
  storage: 'TBkndRsc',
  map: 0x15,
  number: 2,
  mostRows: MOST_RESOURCES,
  fields: FIELDS,
};

const ASSIGNMENT_FIELDS = { uid: 0, task: 1, resource: 2, units: 7 };
const ASSIGNMENTS: TableKind = {
  noun: 'assignments',
  storage: 'TBkndAssn',
  map: 0x17,
  number: 4,
  mostRows: MAX_LINKS,
  fields: ASSIGNMENT_FIELDS,
};

const [FIRST_PERIOD, PERIOD_SIZE] = [12, 20];
const MOST_UNITS = 1e14;

/** Stored in hundredths of a percent. */
function unitsOf(cell: Bytes | undefined): number | undefined {
  const units = cell && Math.max(0, Math.round(cell.double() * 100) / 1e6);
  return units && units > MOST_UNITS ? refuseDamaged('a number of units is out of range') : units;
}

/** A row with no values of its own is what is left of a deleted one. */
const realRows = (file: ProjectFile, kind: TableKind): Row[] =>
  readTable(file, kind).rows.filter(({ filled }) => filled.length > 0);

/** Each period has its start and its units, and lasts until the next one. One with no units is a gap. */
function periodsOf(row: Row): Content[] {
  const list = row.cell(FIELDS.availability);
  if (!list) {
    const [from, to] = [FIELDS.availableFrom, FIELDS.availableTo].map((field) => row.cell(field)?.date());
    const units = unitsOf(row.cell(FIELDS.maxUnits));
    return from || to ? [{ AvailableFrom: from, AvailableTo: to, AvailableUnits: units }] : [];
  }
  return Array.from({ length: list.short() }, (_, at) => list.part(FIRST_PERIOD + at * PERIOD_SIZE))
    .filter((period) => unitsOf(period.part(4)))
    .map((period) => ({
      AvailableFrom: isoDateTime(EPOCH + period.int() / 10),
      AvailableTo: isoDateTime(EPOCH + period.int(PERIOD_SIZE) / 10 - 1),
      AvailableUnits: unitsOf(period.part(4)),
    }));
}

/** `calendars` has the unique id of each calendar that names a resource as its owner, by that resource's. */
export function readResources(file: ProjectFile, calendars: ReadonlyMap<number, number>): Content[] {
  const rows = realRows(file, RESOURCES).sort((a, b) => a.int(FIELDS.id) - b.int(FIELDS.id));
  return rows.map((row) => {
    const leewayData = row.cell(FIELDS.text30)?.text();
    return {
      UID: row.uid,
      ID: row.int(FIELDS.id),
      Name: row.cell(FIELDS.name)?.text(),
      Type: row.flag(FIELDS.isWork),
      Group: row.cell(FIELDS.group)?.text(),
      MaxUnits: unitsOf(row.cell(FIELDS.maxUnits)),
      CalendarUID: calendars.get(row.uid) ?? row.int(FIELDS.calendar),
      Notes: rtfText(row.cell(FIELDS.notes)),
      ExtendedAttribute: leewayData ? { FieldID: LEEWAY_DATA_FIELDS.Resource, Value: leewayData } : undefined,
      AvailabilityPeriods: { AvailabilityPeriod: periodsOf(row) },
    };
  });
}

export function readAssignments(file: ProjectFile): Content[] {
  return realRows(file, ASSIGNMENTS).map((row) => ({
    UID: row.uid,
    TaskUID: row.int(ASSIGNMENT_FIELDS.task),
    ResourceUID: row.int(ASSIGNMENT_FIELDS.resource),
    Units: unitsOf(row.cell(ASSIGNMENT_FIELDS.units)),
  }));
}
