export const VIEWPORT = { width: 1440, height: 900 };

interface Point {
  x: number;
  y: number;
}

/** One tab of a browser with nothing stored. Its gestures reach the page as real input events. */
export interface Driver {
  /** The uncaught errors that the browser itself has reported. */
  errors: string[];
  visit(address: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** Runs a function in the page. Its arguments and result travel as JSON. */
  evaluate(script: (...args: never[]) => unknown, ...args: unknown[]): Promise<unknown>;
  click(point: Point): Promise<unknown>;
  drag(from: Point, to: Point): Promise<unknown>;
  type(text: string): Promise<unknown>;
  /** Presses keys together, such as `Control` and `a`. */
  press(...keys: string[]): Promise<unknown>;
  /** Answers the file dialog that `gesture` opens. */
  chooseFile(path: string, gesture: () => Promise<void>): Promise<void>;
  /** Hands over each download once, and undefined while there is none. */
  finishedDownload(): Promise<{ name: string; bytes: Buffer } | undefined>;
  screenshot(): Promise<Buffer>;
}

/** Takes what must be stopped later, so that a start that fails halfway leaves nothing running. */
type AtEnd = (stop: () => unknown) => void;

/** Does the slow part of starting once, with its files in `folder`. The result opens a tab for each test. */
export type Launch = (folder: string, atEnd: AtEnd) => Promise<(atEnd: AtEnd) => Promise<Driver>>;
