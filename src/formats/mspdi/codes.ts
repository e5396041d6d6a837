// The numbers that the format gives to things, for the reader and the writer alike.
import type { LinkType, Unit } from '../../plan/plan.ts';

/** By their codes. */
export const LINK_TYPES: readonly LinkType[] = ['FF', 'FS', 'SF', 'SS'];

export const [
  AS_SOON_AS_POSSIBLE,
  AS_LATE_AS_POSSIBLE,
  MUST_START_ON,
  MUST_FINISH_ON,
  START_NO_EARLIER_THAN,
] = [0, 1, 2, 3, 4];

export const UNIT_FORMATS: Record<Unit, number> = { minute: 3, hour: 5, day: 7, week: 9 };

/** A format that is marked as an estimate is 32 higher. */
export const isElapsed = (format = 0): boolean => [4, 6, 8, 10, 12, 20].includes(format % 32);
export const isPercent = (format = 0): boolean => [19, 20].includes(format % 32);

/** An elapsed format follows the plain one of its unit. */
export const formatOf = (unit: Unit = 'day', isInElapsedTime = false): number =>
  UNIT_FORMATS[unit] + Number(isInElapsedTime);

/** The UID that Leeway gives the plan's calendar, and that of the first of its further calendars. */
export const [MAIN_CALENDAR, FIRST_NAMED_CALENDAR] = [1, 2];

/** Text30 of a task and of a resource, in which Leeway keeps what the format has no field for. */
export const LEEWAY_DATA_FIELDS = { Task: '188744016', Resource: '205521140' };
export const LEEWAY_DATA_ALIAS = 'Leeway';
export const DATA_COLUMNS = Object.values(LEEWAY_DATA_FIELDS).map((FieldID) => ({
  FieldID,
  FieldName: 'Text30',
  Alias: LEEWAY_DATA_ALIAS,
}));
