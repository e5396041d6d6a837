// Crews and resources: those that the tasks name, and those that have a table of their own.
import type { Crew, Resource, Task } from '../../plan/plan.ts';
import { quote } from '../../plan/text.ts';
import { HEADER_TESTS } from '../../plan/words/headers.ts';
import { parseDemandList } from './demand-list.ts';
import { headerKey } from './headers.ts';
import type { Item, TaskTable } from './items.ts';
import { meansNone } from './link-list.ts';
import { looseKey, resolverOf } from './resolver.ts';
import type { SideTable } from './side-tables.ts';

/** Finds a crew or a resource by id or name, and adds the ones that are new. */
class Register<T extends Crew | Resource> {
  readonly all: T[];
  private readonly byId: Map<string, T>;
  private readonly byKey = new Map<string, T>();
  private readonly resolve: ReturnType<typeof resolverOf>;

  constructor(listed: T[]) {
    this.all = [...listed];
    this.byId = new Map(listed.map((each) => [each.id, each]));
    this.resolve = resolverOf(listed, '');
  }

  find(text: string): T | undefined {
    const id = this.resolve(text);
    return typeof id === 'string' ? this.byId.get(id) : this.byKey.get(looseKey(text));
  }

  take(text: string): T {
    const found = this.find(text);
    if (found) return found;
    const added = { id: text } as T;
    this.byKey.set(looseKey(text), added);
    this.all.push(added);
    return added;
  }
}

function listedIn(tables: readonly SideTable[], role: 'crew' | 'resource'): Crew[] {
  const rowOf = new Map<string, number>();
  return tables.flatMap((table) =>
    table.block.rows.flatMap((row) => {
      const name = table.text(row, 'name');
      const id = table.text(row, role) ?? table.text(row, 'id') ?? name;
      if (id === undefined || rowOf.has(id)) {
        table.fail(
          row,
          role,
          id === undefined
            ? `a ${role} needs an id or a name.`
            : `${quote(id)} is repeated; row ${(rowOf.get(id) ?? 0) + 1} already has it.`,
        );
        return [];
      }
      rowOf.set(id, row);
      return {
        id,
        name,
        ...(table.has('color') && { color: table.text(row, 'color') }),
        capacity: table.number(row, 'capacity', 0),
        ...table.fields(row, 'other'),
      };
    }),
  );
}

/** `Fitter[50%], Crane` without its units. */
function namesIn(cell: string): string[] {
  const names = cell.replace(/\[[^[\]]*\]/g, '').split(/[,;\n、]/);
  return names.map((name) => name.trim()).filter(Boolean);
}

export class CrewReader {
  private readonly table: TaskTable;
  private readonly crews: Register<Crew>;
  private readonly resources: Register<Resource>;
  private readonly assigned = new Map<Item, string[]>();
  private readonly demanded = new Set<Resource>();
  private readonly from: string;
  /** All the cells of a "Crew" column. There `A, B` is one crew's name, unless another cell holds just `A` or `B`. */
  private readonly lone: Set<string> | undefined;

  constructor(
    table: TaskTable,
    tasks: readonly Item[],
    sides: readonly SideTable[],
    chosen: string | undefined,
  ) {
    const ofKind = (kind: string): SideTable[] => sides.filter(({ block }) => block.kind === kind);
    this.table = table;
    this.crews = new Register(listedIn(ofKind('crews'), 'crew'));
    this.resources = new Register(listedIn(ofKind('resources'), 'resource'));
    if (!table.has('crew')) for (const side of ofKind('assignments')) this.readAssignments(side, tasks);
    const isOfLists = HEADER_TESTS.people.test(headerKey(table.header('crew')));
    this.lone = isOfLists ? undefined : new Set(tasks.map(({ row }) => table.text(row, 'crew') ?? ''));

    const values = [
      { value: 'resource', label: table.has('crew') ? 'The Crew column' : 'The first resource' },
      ...(tasks.some(({ parent }) => parent) ? [{ value: 'group', label: 'The top-level group' }] : []),
      { value: 'none', label: 'No crews' },
    ];
    this.from = chosen ?? 'resource';
    if (values.length > 2 || this.assigned.size > 0 || chosen)
      table.source.choices.crewFrom = { chosen: this.from, values };
    if (!['resource', 'group', 'none'].includes(this.from))
      table.source.findings.stop({
        place: '',
        cause: `In a table, crews come from resource, group or none, not ${quote(this.from)}. To take them from another column, give it the role "crew".`,
      });
  }

  read(task: Item): Pick<Task, 'crew' | 'demands'> {
    const crew =
      this.from === 'group' ? this.topGroup(task) : this.from === 'none' ? undefined : this.namedCrew(task);
    const capacity = this.table.has('capacity') ? this.table.number(task.row, 'capacity', 0) : undefined;
    if (capacity !== undefined && !crew)
      this.table.noteOn(task, 'capacity-left-out', 'it has no crew, so its capacity was left out.');
    else if (capacity !== undefined && crew && (crew.capacity ??= capacity) !== capacity)
      this.table.fail(
        task.row,
        'capacity',
        `the crew ${quote(crew.id)} already has the capacity ${crew.capacity}.`,
      );
    return { crew: crew?.id, demands: this.demands(task) };
  }

  /** Call this after all tasks are read. */
  finish(capacityRow: number | undefined): { crews: Crew[]; resources?: Resource[] } {
    const { table } = this;
    if (capacityRow !== undefined)
      for (const column of table.columnsOf('demand'))
        this.resourceIn(column).capacity ??= table.number(capacityRow, column, 0);
    // Other tools call a crew a resource.
    const resources = this.resources.all.filter((resource) => {
      const crew =
        table.source.isLeewayCsv || this.demanded.has(resource)
          ? undefined
          : (this.crews.find(resource.id) ?? this.crews.find(resource.name ?? ''));
      if (crew) crew.capacity ??= resource.capacity;
      return !crew;
    });
    const open = resources.filter(({ capacity }) => capacity === undefined).map(({ id, name }) => name ?? id);
    if (open.length > 0 && !table.source.isLeewayCsv)
      table.source.findings.notes.add(
        'capacity-missing',
        `No capacity is given for ${open.slice(0, 10).map(quote).join(', ')}${open.length > 10 ? ' and others' : ''}, so what tasks need of that limits nothing yet.`,
      );
    return { crews: this.crews.all, resources: resources.length > 0 ? resources : undefined };
  }

  private readAssignments(side: SideTable, tasks: readonly Item[]): void {
    const resolve = resolverOf(tasks, 'task');
    const byId = new Map(tasks.map((task) => [task.id, task]));
    for (const row of side.block.rows) {
      const [reference = '', resource] = [side.text(row, 'task'), side.text(row, 'resource')];
      if (resource === undefined) continue;
      const id = resolve(reference);
      const task = typeof id === 'string' ? byId.get(id) : undefined;
      if (task) this.assigned.set(task, [...(this.assigned.get(task) ?? []).slice(0, 20), resource]);
      else
        side.note(
          'assignment-left-out',
          `${id ? 'more than one task' : 'no task'} is called ${quote(reference)}, so this assignment was left out.`,
          row,
          'task',
        );
    }
  }

  private topGroup({ parent }: Item): Crew | undefined {
    let top = parent;
    for (let depth = 0; top?.parent && depth < 200; depth++) top = top.parent;
    return top && this.crews.take(top.name ?? top.id);
  }

  private namedCrew(task: Item): Crew | undefined {
    // ClickUp puts the whole list in brackets.
    const written = this.table.read(task.row, 'crew', (value) => ({ value }));
    const cell = this.lone ? written : written?.replace(/^\[([^[\]]*)\]$/, '$1');
    const known = cell === undefined ? undefined : this.crews.find(cell);
    if (known || (cell !== undefined && cell !== '0' && meansNone(cell))) return known;
    let names = cell === undefined ? (this.assigned.get(task) ?? []) : namesIn(cell);
    const { lone } = this;
    if (cell !== undefined && lone && !names.some((name) => name !== cell && lone.has(name))) names = [cell];
    // MS Project gives a material's amount in brackets, and a worker's in per cent.
    const isMaterial = (name: string): boolean =>
      /^\s*\[[^\]%]*[\p{L}\p{Sc}][^\]%]*\]/u.test(cell?.split(name)[1]?.slice(0, 60) ?? '');
    if (names.length > 1) names = names.toSorted((a, b) => Number(isMaterial(a)) - Number(isMaterial(b)));
    if (names.length > 1)
      this.table.noteOn(
        task,
        'one-crew',
        `a task has one crew, so it got ${quote(names[0])} and not ${quote(names.slice(1).join(', '))}.`,
      );
    else if (cell !== undefined && names.length === 1 && names[0] !== cell && cell.includes('['))
      this.table.noteOn(task, 'units-left-out', `the units in ${quote(cell)} were left out.`);
    return names.length > 0 ? this.crews.take(names[0]) : undefined;
  }

  private resourceIn(column: number): Resource {
    const name = this.table.header(column).replace(/^(?:needs|demand|bedarf)\b[\s:_-]*(?=\S)/i, '');
    return this.resources.take(name || `Resource ${column + 1}`);
  }

  private demands({ row }: Item): Task['demands'] {
    const { table } = this;
    if (!table.has('needs') && !table.has('demand')) return undefined;
    const amounts = new Map<string, number>();
    const add = (resource: Resource, amount: number): void => {
      this.demanded.add(resource);
      amounts.set(resource.id, (amounts.get(resource.id) ?? 0) + amount);
    };
    const isGiven = (column: number): boolean => !meansNone(table.text(row, column) ?? '');
    for (const column of table.columnsOf('needs').filter(isGiven))
      for (const [name, amount] of table.read(row, column, parseDemandList) ?? [])
        add(this.resources.take(name), amount);
    for (const column of table.columnsOf('demand').filter(isGiven)) {
      const amount = table.number(row, column, 0);
      if (amount) add(this.resourceIn(column), amount);
    }
    return amounts.size > 0 ? Object.fromEntries(amounts) : undefined;
  }
}
