// Decides, value by value, between a plan and a newer file: the side that has changed it since the last file wins.
import type { ImportRecord, Plan } from '../plan.ts';
import { countOf } from '../text.ts';
import { earlierValues } from './digests.ts';
import { textOf, type Side, type Value } from './values.ts';

/** A value on which the plan and the file disagree, and on which the planner may overrule the update. */
export interface Decision {
  /** Names it in `sides`. */
  key: string;
  /** The record's name, and the value's. */
  name: string;
  what: string;
  /** The two values in words. */
  plan: string;
  file: string;
  side: Side;
  /** Both sides have changed it. Otherwise only the plan has. */
  isConflict: boolean;
}

export interface MergeOptions {
  /** Who wins where both sides have changed a value. Without it the file does, except for crews, weights and estimates. */
  prefer?: Side;
  /** The planner's choices, by the `key` of a decision or of a removed task. */
  sides?: Record<string, Side>;
}

export type Sides<T> = Record<Side, T>;

export class Merger {
  readonly decisions: Decision[] = [];
  /** How many values the plan has added where the file has none, by the kind of record and the value's label. */
  private readonly additions = new Map<string, number>();
  readonly record: ImportRecord | undefined;
  private readonly options: MergeOptions;

  constructor(record: ImportRecord | undefined, options: MergeOptions) {
    this.record = record;
    this.options = options;
  }

  /** Whether the last file had the record of this name, such as `task 12`. */
  knows(name: string): boolean {
    return earlierValues(this.record, name) !== undefined;
  }

  chosen(key: string): Side | undefined {
    const { sides = {} } = this.options;
    return Object.hasOwn(sides, key) ? sides[key] : undefined;
  }

  /** Such as "the crew of 40 tasks" and "2 holidays". */
  addedValues(): string[] {
    return Array.from(this.additions, ([sort, count]) => {
      const [kind, label] = sort.split(':');
      if (kind === 'plan') return `the ${label}`;
      return kind === 'calendar' ? countOf(count, label) : `the ${label} of ${countOf(count, kind)}`;
    });
  }

  /** The plan's record with the file's values where those win. */
  merged<T>(
    name: string,
    title: () => string,
    values: readonly Value<T>[],
    plans: Sides<Plan>,
    records: Sides<T>,
  ): T {
    const wasEarlier = earlierValues(this.record, name);
    let result = records.plan;
    for (const value of values) {
      const [own, other] = [value.read(plans.plan, records.plan), value.read(plans.file, records.file)];
      if (own === other) continue;
      const isOwn = wasEarlier
        ? !wasEarlier(value.name, own)
        : own !== undefined && (value.owner === 'plan' || (other === undefined && value.owner !== 'file'));
      const isConflict = isOwn && wasEarlier?.(value.name, other) === false;
      let side: Side = isOwn ? 'plan' : 'file';
      if (isOwn && value.settle) side = value.settle(own, other);
      else if (isOwn) {
        const key = `${name}: ${value.name}`;
        if (isConflict) side = this.options.prefer ?? value.owner ?? 'file';
        side = this.chosen(key) ?? side;
        if (other === undefined && !isConflict) {
          const sort = `${name.split(' ')[0]}:${value.label}`;
          this.additions.set(sort, (this.additions.get(sort) ?? 0) + 1);
        } else {
          const [plan, file] = (['plan', 'file'] as const).map((each) =>
            textOf(value, plans[each], records[each]),
          );
          this.decisions.push({ key, name: title(), what: value.label, plan, file, side, isConflict });
        }
      }
      if (side === 'file') result = value.take(result, records.file);
    }
    return result;
  }
}
