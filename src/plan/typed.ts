/** A text that could not be read. */
export interface Unreadable {
  /** What to tell the planner. */
  error: string;
  /** When the text comes from a file: the import option that would settle the matter. */
  option?: 'decimal' | 'unknownLinks';
}

/** What a planner typed, in a field or in a table's cell: its value, or why it has none. */
export type Typed<T> = { value: T } | Unreadable;
export type Reader<T> = (text: string) => Typed<T>;
