// What the three benchmark formats share: numbered jobs, lines of numbers, and the plan that they make.
import { MAX_TASKS } from '../../plan/limits.ts';
import { parsePlan } from '../../plan/parse.ts';
import type { Link } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { countOf, quote } from '../../plan/text.ts';
import type { FormatReader } from '../format.ts';
import type { PlanFile } from '../imported.ts';
import { Notes } from '../notes.ts';
import { decodeAny } from '../text/encoding.ts';

export interface Line {
  number: number;
  text: string;
}

export function filledLines(text: string): Line[] {
  // DOS programs end a file with Ctrl+Z.
  return text
    .replace('\x1a', '')
    .split(/\r\n|\r|\n/)
    .map((line, at) => ({ number: at + 1, text: line.trim() }))
    .filter((line) => line.text !== '');
}

/** Hands out the numbers of some lines one by one, wherever the lines break. */
export class Numbers {
  private readonly lines: readonly Line[];
  private nextLine = 0;
  private words: string[] = [];
  private nextWord = 0;
  /** The line of the number last taken. */
  place = '';

  constructor(lines: readonly Line[]) {
    this.lines = lines;
  }

  private word(): string | undefined {
    while (this.nextWord === this.words.length) {
      const line = this.lines.at(this.nextLine++);
      if (!line) return undefined;
      this.words = line.text.match(/\[[^[\]]*\]|[^\s[]+|\[/g) ?? [];
      this.nextWord = 0;
      this.place = `line ${line.number}`;
    }
    return this.words[this.nextWord++];
  }

  private take(what: string, form: RegExp, formName: string): number {
    const word = this.word() ?? refuse(`${what} is missing. The file may be cut short.`, this.place);
    const digits = form.exec(word)?.[1];
    return Number(digits ?? refuse(`${what} must be ${formName}, but is ${quote(word)}.`, this.place));
  }

  whole(what: string): number {
    return this.take(what, /^(\d+)(?:\.0*)?$/, 'a whole number');
  }

  amount(what: string): number {
    return this.take(what, /^(\d+(?:\.\d*)?)$/, 'a number, 0 or more');
  }

  lag(what: string): number {
    return this.take(what, /^\[\s*([+-]?\d+(?:\.\d*)?)\s*\]$/, 'a number in brackets, such as [-3]');
  }

  /** Grows as it reads, so a false count costs nothing. */
  list<T>(count: number, read: (at: number) => T): T[] {
    const values: T[] = [];
    while (values.length < count) values.push(read(values.length));
    return values;
  }

  jobCount(): number {
    const count = this.whole('the number of jobs');
    if (count > MAX_TASKS)
      refuse(
        `the file has ${countOf(count, 'job')}; the limit is ${MAX_TASKS.toLocaleString('en')}.`,
        this.place,
      );
    return count;
  }

  job(expected: number): void {
    const found = this.whole(`the row of job ${expected}`);
    if (found !== expected) refuse(`job ${expected} should come next, but this is job ${found}.`, this.place);
  }

  singleMode(job: number): void {
    const modes = this.whole(`the number of modes of job ${job}`);
    if (modes !== 1)
      refuse(
        `job ${job} has ${countOf(modes, 'mode')}. A task has one duration, so Leeway opens single-mode instances only.`,
        this.place,
      );
  }

  successors(job: number, first: number, last: number): number[] {
    return this.list(this.whole(`the number of successors of job ${job}`), () => {
      const successor = this.whole(`a successor of job ${job}`);
      if (successor < first || successor > last)
        refuse(
          `job ${job} has the successor ${successor}, but the jobs run from ${first} to ${last}.`,
          this.place,
        );
      return successor;
    });
  }

  work(job: number, resourceCount: number): Job {
    return {
      number: job,
      duration: this.amount(`the duration of job ${job}`),
      demands: this.list(resourceCount, (at) =>
        this.amount(`the demand of job ${job} for resource ${at + 1}`),
      ),
    };
  }

  capacities(count: number): number[] {
    return this.list(count, (at) => this.amount(`the capacity of resource ${at + 1}`));
  }

  end(after: string): void {
    const word = this.word();
    if (word !== undefined) refuse(`nothing should follow ${after}, but ${quote(word)} does.`, this.place);
  }
}

export interface Job {
  number: number;
  duration: number;
  demands: number[];
}

export interface Instance {
  jobs: Job[];
  links: Link[];
  capacities: number[];
  /** How many of the resources are renewable, and then how many are not. The rest are doubly constrained. */
  kinds: [renewable: number, nonRenewable: number];
  release?: number;
  notes?: Notes;
}

export function instancePlan({
  jobs,
  links,
  capacities,
  kinds,
  release,
  notes = new Notes(),
}: Instance): PlanFile {
  const [renewable, nonRenewable] = kinds;
  const kept = capacities.flatMap((capacity, at) => {
    if (at < renewable) return { id: `R${at + 1}`, capacity, at };
    const isDoubly = at >= renewable + nonRenewable;
    const id = isDoubly ? `D${at - renewable - nonRenewable + 1}` : `N${at - renewable + 1}`;
    const used = jobs.reduce((total, { demands }) => total + demands[at], 0);
    notes.add(
      'resource-not-renewable',
      isDoubly
        ? 'it is doubly constrained, and was read as a renewable resource with no limit on its total use.'
        : `it is non-renewable and was left out, as start times do not change its use. The jobs use ${used} of ${capacity}${used > capacity ? ', so the instance has no solution' : ''}.`,
      `resource ${id}`,
    );
    return isDoubly ? { id, capacity, at } : [];
  });
  const tasks = jobs.map(({ number, duration, demands }) => {
    const needed = kept.filter(({ at }) => demands[at] > 0).map(({ id, at }) => [id, demands[at]] as const);
    return {
      id: String(number),
      duration,
      ...(release ? { release } : {}),
      ...(needed.length > 0 && { demands: Object.fromEntries(needed) }),
    };
  });
  const resources = kept.map(({ id, capacity }) => ({ id, capacity }));
  return { plan: parsePlan({ resources, tasks, links }), notes: notes.all };
}

/** Only numbers are read from these files, so a guess at the encoding needs no note. */
export function benchmarkReader(read: (text: string) => PlanFile): FormatReader['read'] {
  return ({ bytes }, options) => read(decodeAny(bytes, options, new Notes()).text);
}
