// Collects what cells change, so that a block of any size copies each of the plan's lists once.
import { changed, freeNumber, type TaskChange } from '../../plan/edits.ts';
import { findNamed } from '../../plan/naming.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Crew, Group, Link, Plan, Task } from '../../plan/plan.ts';
import { nextCrewColor } from '../../store/document/crew-looks.ts';
import type { Sheet } from './sheet.ts';

function patched<T>(list: T[], changes: ReadonlyMap<number, T>): T[] {
  const real = [...changes].filter(([place, item]) => item !== list[place]);
  if (real.length === 0) return list;
  const next = list.slice();
  for (const [place, item] of real) next[place] = item;
  return next;
}

export class Draft {
  readonly sheet: Sheet;
  /** The rows that this edit adds. */
  readonly added: ReadonlySet<string>;
  /** The numbers or ids that a pasted block gives its own rows. */
  readonly labels: ReadonlyMap<string, string> | undefined;
  /** What the planner should know, though it did not stop the edit. */
  readonly notes = new Set<string>();
  readonly removedLinks = new Set<Link>();
  readonly addedLinks = new Map<string, Link>();
  readonly capacities = new Map<string, number | undefined>();
  private readonly tasks = new Map<number, Task>();
  private readonly groups = new Map<number, Group>();
  private readonly crewIds = new Map<string, string>();
  private crews: Crew[];

  constructor(sheet: Sheet, added: ReadonlySet<string>, labels?: ReadonlyMap<string, string>) {
    this.sheet = sheet;
    this.added = added;
    this.labels = labels;
    this.crews = sheet.plan.crews;
  }

  task({ place }: Entry): Task {
    return this.tasks.get(place) ?? this.sheet.plan.tasks[place];
  }

  change(entry: Entry, change: TaskChange): void {
    this.tasks.set(entry.place, changed<Task>(this.task(entry), change));
  }

  rename(entry: Entry, name: string | undefined): void {
    const { groups = [] } = this.sheet.plan;
    if (entry.isGroup) this.groups.set(entry.place, changed(groups[entry.place], { name }));
    else this.change(entry, { name });
  }

  /** The id of the crew with this name, which is added if there is none. */
  crewNamed(name: string): string {
    let id = this.crewIds.get(name) ?? findNamed(this.crews, name)?.id;
    if (id === undefined) {
      id = `c${freeNumber('c', this.crews.length, this.crews)}`;
      this.crews = [...this.crews, { id, name, color: nextCrewColor(this.crews) }];
    }
    this.crewIds.set(name, id);
    return id;
  }

  /** New links take the place of those that they replace, which keeps the undo step and its making small. */
  private links(): Link[] {
    const { links } = this.sheet.plan;
    const { removedLinks: removed, addedLinks: added } = this;
    if (removed.size === 0) return added.size > 0 ? links.concat([...added.values()]) : links;
    const end = links.findLastIndex((link) => removed.has(link));
    const before = links.slice(0, end).filter((link) => !removed.has(link));
    return before.concat([...added.values()], links.slice(end + 1));
  }

  finish(): Plan {
    const { plan } = this.sheet;
    const { capacities } = this;
    const limited = (crew: Crew): Crew =>
      capacities.has(crew.id) ? changed(crew, { capacity: capacities.get(crew.id) }) : crew;

    return changed(plan, {
      crews: capacities.size > 0 ? this.crews.map(limited) : this.crews,
      groups: plan.groups && patched(plan.groups, this.groups),
      tasks: patched(plan.tasks, this.tasks),
      links: this.links(),
    });
  }
}
