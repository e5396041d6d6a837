// Primavera P6's XER export. It may hold several projects, of which one is read.
import { groupBy } from '../../plan/lookups.ts';
import { uniqueIdMaker } from '../../plan/naming.ts';
import type { LinkType } from '../../plan/plan.ts';
import { refuse } from '../../plan/problems.ts';
import { countOf, quote } from '../../plan/text.ts';
import type { Choice, ImportOptions, PlanFile } from '../imported.ts';
import { readAsText, type InputFile } from '../input-file.ts';
import { Notes } from '../notes.ts';
import { ROUND_THE_CLOCK, STANDARD } from '../projects/calendars.ts';
import { chosenFrom } from '../projects/crews.ts';
import { codeOf, dateOf, flagOf, indexBy, numberOf, textOf, type Fields } from '../projects/fields.ts';
import { importProject } from '../projects/import-project.ts';
import type { SourceItem, SourceLink, SourceProject } from '../projects/source.ts';
import { outline, readActivity, setExternalDue } from './activities.ts';
import { calendarFinder } from './calendars.ts';
import { guidOf } from './guid.ts';
import { assignResources } from './resources.ts';
import { readTables, withoutUnusedTables, type Tables } from './tables.ts';

/** Older exports end each code with a 1. */
const LINK_TYPES: Record<string, LinkType> = Object.fromEntries(
  ['', '1'].flatMap((end) => (['FS', 'SS', 'FF', 'SF'] as const).map((type) => [`PR_${type}${end}`, type])),
);

const projectOf = (row: Fields): string | undefined => textOf(row, 'proj_id');
const topNodeOf = (nodes: readonly Fields[]): Fields | undefined =>
  nodes.find((node) => flagOf(node, 'proj_node_flag'));

interface Candidate {
  value: string;
  label: string;
  name: string;
  row: Fields;
  tasks: Fields[];
  nodes: Fields[];
}

function candidates(tables: Tables): Candidate[] {
  const [tasksOf, nodesOf] = [tables.TASK, tables.PROJWBS].map((rows) => groupBy(rows, projectOf));
  const uniqueValue = uniqueIdMaker();
  const named = new Set(tables.PROJECT.map(projectOf));
  // Some exports have activities whose project is missing from the PROJECT table.
  const unnamed = [...tasksOf].flatMap(([id, [task]]) =>
    named.has(id) ? [] : { ...task, name: 'TASK', fields: new Map([['proj_id', id]]) },
  );
  return [...tables.PROJECT, ...unnamed].map((row) => {
    const [tasks, nodes] = [tasksOf, nodesOf].map((rows) => rows.get(projectOf(row)) ?? []);
    const value = uniqueValue(textOf(row, 'proj_short_name') ?? projectOf(row) ?? 'Project');
    const name = textOf(topNodeOf(nodes), 'wbs_name') ?? value;
    const label = `${name === value ? name : `${value}: ${name}`} (${countOf(tasks.length, 'task')})`;
    return { value, label, name, row, tasks, nodes };
  });
}

/** A project with links counts as this much larger than one without. */
const LINKED = 2;

/** The project that is asked for, or else the largest that is neither a baseline nor there only for its links. */
function choose(all: readonly Candidate[], links: readonly Fields[], wanted: string | undefined): Candidate {
  if (all.length === 0)
    refuse('This Primavera file holds no project. Export a project, not resources or roles.');
  if (wanted !== undefined)
    return (
      all.find(({ value }) => value === wanted) ??
      all.find(({ row, name }) => projectOf(row) === wanted || name === wanted) ??
      chosenFrom(all, wanted, 'project')
    );
  const linked = new Set(links.map((link) => textOf(link, 'task_id')));
  const sizes = all.map(({ row, tasks }) => {
    if (textOf(row, 'orig_proj_id') || flagOf(row, 'export_flag') === false)
      return Math.sign(tasks.length) / 2;
    return tasks.length * (tasks.some((task) => linked.has(textOf(task, 'task_id'))) ? LINKED : 1);
  });
  return all[sizes.reduce((best, size, at) => (size > sizes[best] ? at : best), 0)];
}

function readLinks(
  tables: Tables,
  activities: ReadonlyMap<Fields, SourceItem>,
  lagRule: string | undefined,
): SourceLink[] {
  const rows = indexBy([...activities.keys()].reverse(), 'task_id');
  const everyTask = indexBy(tables.TASK, 'task_id');
  return tables.TASKPRED.flatMap((row): SourceLink | [] => {
    const keys = [textOf(row, 'pred_task_id'), textOf(row, 'task_id')];
    const ends = keys.map((key) => rows.get(key));
    const [from, to] = ends.map((end) => end && activities.get(end));
    if (!from || !to) {
      const key = keys[from ? 1 : 0];
      const other = `${quote(textOf(everyTask.get(key), 'task_code') ?? key ?? '')}, which is not in this project,`;
      (from ?? to)?.remarks.add('link-left-out', `its link ${from ? 'to' : 'from'} ${other} was left out.`);
      if (to) to.heldBy = 'it waits for another project';
      if (from && everyTask.has(key)) setExternalDue(from, from.lateFinish);
      return [];
    }
    const type = codeOf(row, 'pred_type', LINK_TYPES) ?? 'FS';
    const lag = (numberOf(row, 'lag_hr_cnt') ?? 0) * 60;
    const calendar =
      lagRule === 'rcal_24Hour'
        ? ROUND_THE_CLOCK
        : lagRule === 'rcal_ProjDefault'
          ? undefined
          : (lagRule === 'rcal_Successor' ? to : from).calendar;
    return { from, to, type, lag, calendar };
  });
}

function readProject(tables: Tables, wanted: string | undefined): { source: SourceProject; project: Choice } {
  const all = candidates(tables);
  const { row, tasks, nodes, name, value, label } = choose(all, tables.TASKPRED, wanted);
  const notes = new Notes();
  if (all.length > 1)
    notes.add(
      'projects-unread',
      `The file holds ${all.length} projects. This is ${label}; the others were left out.`,
    );

  const calendarOf = calendarFinder(tables.CALENDAR, tables.hoursOf, notes);
  const usual = [row, ...tasks, ...tables.CALENDAR.filter((each) => flagOf(each, 'default_flag'))].find(
    (each) => calendarOf(textOf(each, 'clndr_id')),
  );
  if (!usual)
    notes.add(
      'calendar-assumed',
      'The file has no calendar for this project, so the plan has Monday to Friday, 8 hours a day.',
    );
  const activities = new Map<Fields, SourceItem>();
  for (const task of tasks) {
    const calendar = calendarOf(textOf(task, 'clndr_id'));
    const item = readActivity(task, calendar);
    if (usual && !calendar && textOf(task, 'clndr_id'))
      item.remarks.add('calendar-missing', 'its calendar is not in the file, so it follows the project’s.');
    activities.set(task, item);
  }

  // Primavera schedules nothing before the data date.
  const dataDate = dateOf(row, 'last_recalc_date');
  const plannedStart = dateOf(row, 'plan_start_date');
  const start = dataDate === undefined ? plannedStart : Math.max(dataDate, plannedStart ?? dataDate);
  assignResources(activities, { tables, calendarOf });
  const settings = tables.SCHEDOPTIONS.find((each) => projectOf(each) === projectOf(row));
  // With this setting, levelling writes its delays into the early dates.
  if (flagOf(settings, 'level_keep_sched_date_flag') === false)
    for (const item of activities.values())
      if (item.isScheduled && !item.isAsLateAsPossible) item.heldBy ??= 'levelling delayed it';
  if (all.length > 1 && flagOf(settings, 'sched_use_project_end_date_for_float') === false)
    notes.add(
      'float-to-all-projects',
      'The file measures float to the end of all its projects. Here it is measured to the end of this one.',
    );
  const hasCosts = tables.TASKRSRC.some(
    (each) => projectOf(each) === projectOf(row) && parseFloat(textOf(each, 'target_cost') ?? ''),
  );

  return {
    project: { chosen: value, values: all.map(({ value, label }) => ({ value, label })) },
    source: {
      tool: 'primavera',
      // Primavera's XML gives a project the GUID of its top node, so that one is the same in both formats.
      guid: guidOf(topNodeOf(nodes)) ?? guidOf(row),
      name,
      calendar: calendarOf(textOf(usual, 'clndr_id')) ?? STANDARD,
      start,
      dataDate,
      progress: flagOf(settings, 'sched_progress_override') ? 'override' : 'retained',
      hasCriticalOpenEnds: flagOf(settings, 'sched_open_critical_flag'),
      deadline: dateOf(row, 'plan_end_date'),
      links: readLinks(tables, activities, textOf(settings, 'sched_calendar_on_relationship_lag')),
      items: outline(nodes, activities),
      unread: {
        costs: hasCosts,
        expenses: tables.names.has('PROJCOST'),
        notebooks: tables.names.has('TASKMEMO'),
        steps: tables.names.has('TASKPROC'),
        'user fields': tables.names.has('UDFVALUE'),
      },
      notes,
    },
  };
}

export function importTables(tables: Tables, options: ImportOptions): PlanFile {
  const { source, project } = readProject(tables, options.project);
  const { choices, ...imported } = importProject(source, options);
  return { ...imported, choices: project.values.length > 1 ? { ...choices, project } : choices };
}

export function readXerFile(file: InputFile, options: ImportOptions): PlanFile {
  return readAsText({ ...file, bytes: withoutUnusedTables(file.bytes) }, options, (text, { onProgress }) =>
    importTables(readTables(text, onProgress), options),
  );
}
