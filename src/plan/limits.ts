export const MAX_TASKS = 250_000;
export const MAX_LINKS = 2_000_000;
export const MAX_FILE_BYTES = 200 * 1024 * 1024;
export const MAX_NESTING = 100;

/** Beyond this size a double no longer holds a time to six decimals. */
export const MAX_TIME = 1e9;

/** Weights are summed and divided, so their spread must stay well inside a double's precision. */
export const MIN_WEIGHT = 1e-4;
export const MAX_WEIGHT = 1e6;
export const MAX_CALENDARS = 2000;
/** For one crew or resource. */
export const MAX_CAPACITY_PERIODS = 1000;
/** The largest overrun, in times the task's duration. */
export const MAX_OVERRUN = 100;
