// Primavera XML holds the same records as an XER file, so it is turned into that file's tables.
import { groupBy } from '../../plan/lookups.ts';
import { flagOf, textOf } from '../projects/fields.ts';
import type { XmlRecord } from '../text/xml.ts';
import type { Tables } from '../xer/tables.ts';
import { readCalendarHours } from './calendar-hours.ts';
import { COLUMNS, ElementRow } from './columns.ts';

/** An element with those around it. */
interface Placed {
  element: XmlRecord;
  parent?: Placed;
}

/** The elements of which a plan can only say that it left them out, with their tables. */
const UNREAD = {
  ActivityExpense: 'PROJCOST',
  ActivityNote: 'TASKMEMO',
  ActivityStep: 'TASKPROC',
  UDF: 'UDFVALUE',
};

const LINK_KEY = ['PredecessorActivityObjectId', 'SuccessorActivityObjectId', 'Type', 'Lag'];

/** An export puts a project's records inside it. The API also lists them beside it, or nests them further. */
function placedByName(root: XmlRecord): Map<string, Placed[]> {
  const all: Placed[] = [];
  function add(element: XmlRecord, parent?: Placed): void {
    const placed = { element, parent };
    all.push(placed);
    if (element.name !== 'BaselineProject') for (const child of element.children) add(child, placed);
  }
  add(root);
  return groupBy(all, ({ element }) => element.name);
}

/** The id of the nearest element of a kind around this one, or else the id that the element itself gives. */
function ownerOf({ element, parent }: Placed, kind: string, field = `${kind}ObjectId`): string | undefined {
  while (parent && parent.element.name !== kind) parent = parent.parent;
  return textOf(parent?.element, 'ObjectId') ?? textOf(element, field);
}

export function tablesOf(root: XmlRecord): Tables {
  const byName = placedByName(root);
  const all = (name: string): Placed[] => byName.get(name) ?? [];
  const projects = all('Project').map(({ element }, at) => {
    // Other programs leave out the ids of a file's only project.
    if (!textOf(element, 'ObjectId')) element.fields.set('ObjectId', `project ${at + 1}`);
    const id = textOf(element, 'ObjectId') as string;
    return { element, id, node: textOf(element, 'WBSObjectId') ?? `WBS of ${id}` };
  });
  const ownNodes = new Map<string | undefined, string>(projects.map(({ id, node }) => [id, node]));
  const projectOf = (placed: Placed): string | undefined =>
    ownerOf(placed, 'Project') ?? (projects.length === 1 ? projects[0].id : undefined);

  function rows(
    table: keyof typeof COLUMNS,
    elements: readonly Placed[],
    implied: (placed: Placed) => Record<string, string | undefined> = () => ({}),
  ): ElementRow<XmlRecord>[] {
    return elements.map((placed) => new ElementRow(placed.element, COLUMNS[table], implied(placed)));
  }

  // The project's own element stands for the top node of its WBS.
  const nodes = all('WBS').filter(
    (node) => textOf(node.element, 'ObjectId') !== ownNodes.get(projectOf(node)),
  );
  const nodeIds = new Set(nodes.map(({ element }) => textOf(element, 'ObjectId')));
  function nodeAround(placed: Placed, field: string): string | undefined {
    const id = ownerOf(placed, 'WBS', field);
    return id !== undefined && nodeIds.has(id) ? id : ownNodes.get(projectOf(placed));
  }

  const ofActivity = (placed: Placed): Record<string, string | undefined> => ({
    proj_id: projectOf(placed),
    task_id: ownerOf(placed, 'Activity'),
  });
  const ofRole = (placed: Placed): Record<string, string | undefined> => ({
    role_id: ownerOf(placed, 'Role'),
  });
  const rates = rows('RSRCRATE', all('ResourceRate'), (rate) => ({ rsrc_id: ownerOf(rate, 'Resource') }));
  const rated = new Set(rates.map((rate) => textOf(rate, 'rsrc_id')));
  const unrated = all('Resource').filter(({ element }) => !rated.has(textOf(element, 'ObjectId')));
  // An activity's first resource may become its crew, so they take the order that they have in an XER file.
  const serialOf = ({ element }: Placed): number => Number(textOf(element, 'ObjectId')) || 0;
  const assignments = all('ResourceAssignment').toSorted((a, b) => serialOf(a) - serialOf(b));
  // A relationship between two projects may be listed in both.
  const links = groupBy(all('Relationship'), ({ element }) =>
    LINK_KEY.map((field) => textOf(element, field)).join(),
  );

  return {
    PROJECT: projects.map(
      ({ element, id }) =>
        new ElementRow(element, COLUMNS.PROJECT, {
          proj_id: id,
          export_flag: flagOf(element, 'External') ? 'N' : 'Y',
        }),
    ),
    // Some versions have the options among the project's own fields.
    SCHEDOPTIONS: projects.map(({ element, id }) => {
      const own = all('ScheduleOptions').find((options) => projectOf(options) === id)?.element ?? element;
      const fields = { get: (field: string) => textOf(own, field) ?? textOf(element, field) };
      return new ElementRow({ ...own, fields }, COLUMNS.SCHEDOPTIONS, { proj_id: id });
    }),
    CALENDAR: rows('CALENDAR', all('Calendar')),
    PROJWBS: [
      ...projects.map(
        ({ element, id, node }) =>
          new ElementRow(element, COLUMNS.PROJWBS, {
            proj_id: id,
            wbs_id: node,
            wbs_short_name: textOf(element, 'Id'),
            proj_node_flag: 'Y',
          }),
      ),
      ...rows('PROJWBS', nodes, (node) => ({
        proj_id: projectOf(node),
        parent_wbs_id: nodeAround(node, 'ParentObjectId'),
      })),
    ],
    TASK: rows('TASK', all('Activity'), (activity) => ({
      proj_id: projectOf(activity),
      wbs_id: nodeAround(activity, 'WBSObjectId'),
    })),
    TASKPRED: rows(
      'TASKPRED',
      [...links.values()].map(([first]) => first),
    ),
    RSRC: rows('RSRC', all('Resource')),
    RSRCRATE: [
      ...rates,
      ...rows('RSRCRATE', unrated, ({ element }) => ({ rsrc_id: textOf(element, 'ObjectId') })),
    ],
    ROLES: rows('ROLES', all('Role')),
    ROLERATE: rows('ROLERATE', all('RoleRate'), ofRole),
    ROLELIMIT: rows('ROLELIMIT', all('RoleLimit'), ofRole),
    TASKRSRC: rows('TASKRSRC', assignments, ofActivity),
    ACTVTYPE: rows('ACTVTYPE', all('ActivityCodeType')),
    ACTVCODE: rows('ACTVCODE', all('ActivityCode')),
    TASKACTV: rows(
      'TASKACTV',
      [
        ...all('Code').filter(({ parent }) => parent?.element.name === 'Activity'),
        ...all('ActivityCodeAssignment'),
      ],
      ofActivity,
    ),
    names: new Set(Object.entries(UNREAD).flatMap(([name, table]) => (byName.has(name) ? table : []))),
    hoursOf: (row, name, notes) => readCalendarHours((row as ElementRow<XmlRecord>).element, name, notes),
  };
}
