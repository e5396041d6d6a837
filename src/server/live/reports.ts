// Whether a report fits its task as that now stands, and what it changes.
import { snap } from '../../engine/network/time.ts';
import { MAX_TIME } from '../../plan/limits.ts';
import { isSameData } from '../../plan/patch.ts';
import type { Task } from '../../plan/plan.ts';
import { lasting, withChange, type ReportedChange } from '../../plan/reports.ts';
import { isolated } from '../../plan/text.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { isBefore, whenAt, whenOf, type MomentKey, type When } from '../../plan/time/when.ts';
import type { Moment, Report, ReportKind } from '../api.ts';
import { MOST } from '../limits.ts';
import { Refused } from '../refused.ts';
import type { Board } from './board.ts';
import type { Forecast } from './forecast.ts';

/** A finish that a crew has announced. The task's duration holds it, and is worked out again when its start moves. */
interface Expectation {
  finish: When;
  planned: number;
  duration: number;
}

/** A report that can still be undone. */
export interface Standing {
  id: string;
  crew: string | undefined;
  kind: Exclude<ReportKind, 'undo'>;
  change: ReportedChange;
  before: ReportedChange;
  expectation?: Expectation;
}

export interface Accepted {
  change: ReportedChange;
  when?: Moment;
  /** Follows the crew's name. */
  text: string;
  standing: Standing[];
}

type Effect = Omit<Accepted, 'standing'> & { expectation?: Expectation };

const NOUNS = { choose: 'choice', start: 'start', finish: 'finish', expect: 'expected finish' };

function refuse(message: string): never {
  throw new Refused(422, message);
}

/** The last of a task's reports, unless the planner has since changed what it said, or given the task to another crew. */
export function lastStanding(
  { plan }: Board,
  task: Task,
  standing: readonly Standing[] = [],
): Standing | undefined {
  const last = standing.at(-1);
  return last && last.crew === task.crew && isSameData(withChange(plan, task, last.change), task)
    ? last
    : undefined;
}

export function expectationOf(task: Task, standing: readonly Standing[] = []): Expectation | undefined {
  const expectation = standing.at(-1)?.expectation;
  return expectation?.duration === task.duration ? expectation : undefined;
}

export function judge(forecast: Forecast, at: number, standing: Standing[], report: Report): Accepted {
  return new Judgement(forecast, at, standing).of(report);
}

class Judgement {
  private readonly forecast: Forecast;
  private readonly board: Board;
  private readonly at: number;
  private readonly task: Task;
  private readonly name: string;
  private readonly standing: Standing[];

  constructor(forecast: Forecast, at: number, standing: Standing[]) {
    [this.forecast, this.board, this.at, this.standing] = [forecast, forecast.board, at, standing];
    this.task = forecast.tasks[at];
    this.name = isolated(this.board.labels[at]);
  }

  of({ id, kind, of, time, date }: Report): Accepted {
    const { board, task, standing } = this;
    const last = lastStanding(board, task, standing);
    if (kind === 'undo') {
      if (!last || last.id !== of)
        refuse(`That report can no longer be undone, as ${this.name} has changed since.`);
      const text = `undid the ${NOUNS[last.kind]} of ${this.name}.`;
      return { change: last.before, text, standing: standing.slice(0, -1) };
    }
    if (date !== undefined && !board.clock.dates)
      refuse('This plan has no dates, so a report needs a "time".');
    const when = date === undefined ? { time: time as number } : whenAt(board.plan, parseIso(date) as number);
    if (when.time > MAX_TIME) refuse('That is too far ahead.');
    const { expectation, ...effect } = this[kind](when);
    const before = Object.fromEntries(
      Object.keys(effect.change).map((key) => [
        key,
        (key === 'duration' || key === 'remaining'
          ? task[key]
          : whenOf(board.plan, task, key as MomentKey)) ?? null,
      ]),
    );
    const change = lasting(board.plan, effect.change);
    const own: Standing = {
      id,
      crew: task.crew,
      kind,
      change,
      before: lasting(board.plan, before),
      expectation,
    };
    return { ...effect, change, standing: [...(last ? standing : []), own].slice(-MOST.undos) };
  }

  private choose(when: When): Effect {
    const { board, at, name } = this;
    this.requireNo('actualStart');
    const { role, timeline, first, last, tolerance } = board.nodes[at];
    const [from, to] = board.plan.tasks[at].published ?? [first, last];
    // A date before the plan's start must not count as that start.
    const dates = timeline.dates ?? board.clock.dates;
    let time = dates && when.wall !== undefined ? dates.timeAt(when.wall) : this.timeOf(when);
    // A number on the plan's calendar can stand for many moments on the task's own.
    const isInside =
      (when.wall === undefined && when.time >= from && when.time <= to) ||
      (time >= first - tolerance && time <= last + tolerance);
    if (!isInside) {
      const [opens, closes] = board.writtenStarts(at, first, last).map(({ text }) => text);
      const window = opens === closes ? `${this.on} ${opens}` : `from ${opens} to ${closes}`;
      refuse(`${name} must start ${window}, or other work cannot keep to its window.`);
    }
    time = Math.min(last, Math.max(first, time));
    const { opens } = this.forecast.outlooks[at];
    if (opens > last + tolerance)
      refuse(`The work before ${name} is late, and leaves no start in its window. Wait for a new window.`);
    if (time < opens - tolerance)
      refuse(
        `The work before ${name} is late, so it cannot start before ${board.writtenStarts(at, opens, last)[0].text}.`,
      );
    time = Math.min(last, Math.max(opens, time));
    const written = board.writtenEnd(at, 'start', timeline.startAt(time));
    const text = `chose to start ${name} ${this.on} ${written.text}.`;
    if (role !== 'open') return { change: {}, when: written, text };
    return this.keepingExpectation(time, {
      change: { chosenStart: board.whenOf(timeline.startAt(time)) },
      when: written,
      text,
    });
  }

  private start(when: When): Effect {
    const { board, task, name } = this;
    this.requireNo('actualStart');
    const written = board.written(when, 'start');
    if (task.duration === 0) {
      const change = { actualStart: when, actualFinish: when };
      return { change, when: written, text: `reached ${name} ${this.on} ${written.text}.` };
    }
    const text = `started ${name} ${this.on} ${written.text}.`;
    return this.keepingExpectation(this.timeOf(when), { change: { actualStart: when }, when: written, text });
  }

  private finish(told: When): Effect {
    const { board, task, name } = this;
    if (task.duration === 0) return this.start(told);
    this.requireNo('actualFinish');
    const started = whenOf(board.plan, task, 'actualStart') ?? refuse(`${name} has not been started yet.`);
    if (isBefore(told, started))
      refuse(
        `${name} started ${this.on} ${board.written(started, 'start').text}, so it cannot finish before that.`,
      );
    const when = this.asFinish(told, started);
    const written = board.written(when, 'finish');
    const change = { actualFinish: when, ...this.withoutRest() };
    return { change, when: written, text: `finished ${name} ${this.on} ${written.text}.` };
  }

  private expect(when: When): Effect {
    const { board, task, at, name } = this;
    const { role, timeline, first, last } = board.nodes[at];
    this.requireNo(task.duration > 0 ? 'actualFinish' : 'actualStart');
    if (role === 'level-of-effort') refuse(`${name} lasts as long as the work that it follows.`);
    const written = board.written(when, 'finish');
    const text = `expects to ${task.duration > 0 ? 'finish' : 'reach'} ${name} ${this.on} ${written.text}.`;
    if (task.duration === 0) {
      const chosenStart = board.whenOf(timeline.startAt(Math.max(last, this.timeOf(when))));
      return {
        change: { chosenStart },
        when: written,
        text,
        expectation: { finish: when, planned: 0, duration: 0 },
      };
    }
    const hasStarted = task.actualStart !== undefined;
    const start = timeline.timeAt(this.forecast.outlooks[at].latest.start);
    if (this.timeOf(when) <= (hasStarted ? start : first)) refuse(`${name} cannot finish before it starts.`);
    const planned = expectationOf(task, this.standing)?.planned ?? task.duration;
    const duration = Math.max(hasStarted ? 0 : planned, snap(this.timeOf(when) - start));
    if (duration > MAX_TIME) refuse('That is too far ahead.');
    const change = { duration, ...this.withoutRest() };
    return { change, when: written, text, expectation: { finish: when, planned, duration } };
  }

  private get on(): string {
    return this.board.clock.dates ? 'on' : 'at';
  }

  private timeOf(when: When): number {
    return this.board.nodes[this.at].timeline.timeAt(this.board.momentOf(when));
  }

  /** As a finish, a number alone means the end of the shift before, and that may lie before the start. */
  private asFinish(when: When, started: When): When {
    const wall = when.wall ?? this.board.clock.dates?.wallAt(when.time, 'finish');
    return wall !== undefined && wall < (started.wall ?? -Infinity) ? started : when;
  }

  private withoutRest(): ReportedChange {
    const { remaining, resume } = this.task;
    return {
      ...(remaining !== undefined && { remaining: null }),
      ...(resume !== undefined && { resume: null }),
    };
  }

  private keepingExpectation(start: number, effect: Effect): Effect {
    const known = expectationOf(this.task, this.standing);
    if (!known || known.planned === 0) return effect;
    const duration = Math.max(known.planned, snap(this.timeOf(known.finish) - start));
    return { ...effect, change: { ...effect.change, duration }, expectation: { ...known, duration } };
  }

  private requireNo(key: 'actualStart' | 'actualFinish'): void {
    const when = whenOf(this.board.plan, this.task, key);
    const end = key === 'actualStart' ? 'start' : 'finish';
    if (when) refuse(`${this.name} was already ${end}ed ${this.on} ${this.board.written(when, end).text}.`);
  }
}
