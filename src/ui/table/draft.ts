// Collects what cells change, so that a block of any size copies each of the plan's lists once.
import { changed, freeNumber, mapped, type TaskChange } from '../../plan/edits.ts';
import { findNamed } from '../../plan/naming.ts';
import type { Entry } from '../../plan/outline.ts';
import type { Crew, Estimate, Group, Link, Plan, Resource, Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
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
  /** The tasks whose duration was typed, and so is not converted when their calendar changes. */
  readonly retyped = new Set<string>();
  readonly crewCalendars = new Map<string, string | undefined>();
  /** The ends of each estimate that were typed, until both can go in. */
  readonly estimates = new Map<string, Partial<Estimate>>();
  private readonly changedLinks = new Map<Link, Link>();
  private readonly tasks = new Map<number, Task>();
  private readonly groups = new Map<number, Group>();
  private readonly crewIds = new Map<string, string>();
  private crews: Crew[];
  private resources: Resource[] | undefined;

  constructor(sheet: Sheet, added: ReadonlySet<string>, labels?: ReadonlyMap<string, string>) {
    this.sheet = sheet;
    this.added = added;
    this.labels = labels;
    this.crews = sheet.plan.crews;
    this.resources = sheet.plan.resources;
  }

  task({ place }: Entry): Task {
    return this.tasks.get(place) ?? this.sheet.plan.tasks[place];
  }

  change(entry: Entry, change: TaskChange): void {
    this.tasks.set(entry.place, changed<Task>(this.task(entry), change));
  }

  edit(entry: Entry, edit: (task: Task) => Task): void {
    this.tasks.set(entry.place, edit(this.task(entry)));
  }

  editGroup({ place }: Entry, edit: (group: Group) => Group): void {
    this.groups.set(place, edit(this.groups.get(place) ?? (this.sheet.plan.groups as Group[])[place]));
  }

  changeLink(link: Link, change: Partial<Link>): void {
    this.changedLinks.set(link, changed(link, change));
  }

  rename(entry: Entry, name: string | undefined): void {
    if (entry.isGroup) this.editGroup(entry, (group) => changed(group, { name }));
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

  /** The id of the resource with this name, which is added if there is none. */
  resourceNamed(name: string): string {
    const { resources = [] } = this;
    const known = findNamed(resources, name);
    if (known) return known.id;
    const id = `r${freeNumber('r', resources.length, resources)}`;
    this.resources = [...resources, { id, name }];
    this.notes.add(`The resource ${quote(name)} is new. It has no limit until you give it a capacity.`);
    return id;
  }

  /** New links take the place of those that they replace, which keeps the undo step and its making small. */
  private links(): Link[] {
    const { removedLinks: removed, addedLinks: added, changedLinks } = this;
    const own = this.sheet.plan.links;
    const links = changedLinks.size > 0 ? mapped(own, (link) => changedLinks.get(link) ?? link) : own;
    if (removed.size === 0) return added.size > 0 ? links.concat([...added.values()]) : links;
    const end = links.findLastIndex((link) => removed.has(link));
    const before = links.slice(0, end).filter((link) => !removed.has(link));
    return before.concat([...added.values()], links.slice(end + 1));
  }

  finish(): Plan {
    const { plan } = this.sheet;
    const { capacities, crewCalendars } = this;
    const edited = (crew: Crew): Crew =>
      changed(crew, {
        ...(capacities.has(crew.id) && { capacity: capacities.get(crew.id) }),
        ...(crewCalendars.has(crew.id) && { calendar: crewCalendars.get(crew.id) }),
      });

    return changed(plan, {
      crews: mapped(this.crews, edited),
      resources: this.resources,
      groups: plan.groups && patched(plan.groups, this.groups),
      tasks: patched(plan.tasks, this.tasks),
      links: this.links(),
    });
  }
}
