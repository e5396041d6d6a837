// The notes and problems that are gathered while a table is read, so that all faulty cells are listed at once.
import { PlanError, type Problem } from '../../plan/problems.ts';
import type { ImportOptions } from '../imported.ts';
import { Notes } from '../notes.ts';

/** One answer to a question, with the options that give it. */
export interface Answer {
  label: string;
  options: ImportOptions;
}

/** A problem that the preview can point at. Rows and columns count from 0. */
export interface CellProblem extends Problem {
  row?: number;
  column?: number;
  /** Present when it is a question. A note may ask one too, and then the first answer was taken. */
  answers?: Answer[];
}

/** So many problems mean that a column has the wrong role, and listing more would help nobody. */
const MOST_PROBLEMS = 200;

export class Findings {
  readonly notes = new Notes();
  readonly problems: CellProblem[] = [];

  fail(problem: CellProblem): void {
    if (this.problems.push(problem) >= MOST_PROBLEMS) this.stopIfFailed();
  }

  /** For a problem after which nothing else can be read. */
  stop(problem: CellProblem): never {
    throw new PlanError([problem, ...this.problems]);
  }

  stopIfFailed(): void {
    if (this.problems.length > 0)
      throw new PlanError(this.problems.toSorted((a, b) => (a.row ?? -1) - (b.row ?? -1)));
  }
}
