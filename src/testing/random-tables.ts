// Random plans, and the many ways in which a planner might write one as a table.
import fc from 'fast-check';
import Papa from 'papaparse';

const NAMES =
  'Survey Excavate Drain Formwork Reinforce Concrete Backfill Scaffold Brickwork Joists Roofing Glazing'.split(
    ' ',
  );
const PHASES = ['Groundwork', 'Structure', 'Envelope', 'Interior', 'Outside', 'Closing'];
const FIELDS = 'id name duration predecessors successors start finish crew level wbs parent cost'.split(' ');
const HEADERS = {
  english: 'ID|Task|Duration|Predecessors|Successors|Start|Finish|Crew|Outline level|WBS|Parent|Cost',
  polish:
    'Id|Nazwa|Czas trwania|Poprzedniki|Następniki|Rozpoczęcie|Zakończenie|Zasoby|Poziom konspektu|SPP|Zadanie nadrzędne|Koszt',
  finnish: 'Tunnus|Tehtävä|Kesto|Edeltäjät|Seuraajat|Alku|Loppu|Ryhmä|Taso|Jäsennys|Ylätehtävä|Hinta',
};

/** Working day 0 is Monday 1 March 2027. */
const dateOf = (day) =>
  new Date(Date.UTC(2027, 2, 1 + 7 * Math.floor(day / 5) + (day % 5))).toISOString().slice(0, 10);

export const tableStyles = fc.record({
  tasks: fc.array(
    fc.record({
      days: fc.integer({ min: 1, max: 9 }),
      after: fc.array(fc.nat(11), { maxLength: 2 }),
      opensGroup: fc.boolean(),
    }),
    { minLength: 4, maxLength: NAMES.length },
  ),
  headers: fc.constantFrom('english', 'polish', 'finnish', 'none'),
  /** A column whose header gives nothing away. */
  renamed: fc.constantFrom(undefined, undefined, 'id', 'name', 'duration', 'predecessors'),
  ids: fc.constantFrom('none', 'names', 'from 1', 'tens', 'codes', 'scattered'),
  summaries: fc.constantFrom('none', 'none', 'indent', 'level', 'wbs', 'parent', 'headings', 'flat'),
  links: fc.constantFrom('predecessors', 'predecessors', 'successors'),
  extras: fc.subarray(['dates', 'crew', 'cost', 'units']),
  order: fc.shuffledSubarray(FIELDS, { minLength: FIELDS.length }),
});

/** Each task of a group after the first follows an earlier one of that group. */
function rowsOf({ tasks: drawn, summaries }) {
  const [rows, tasks] = [[], []];
  let group;
  drawn.forEach(({ days, after, opensGroup }, at) => {
    const mayOpen = at === 0 || (opensGroup && group?.tasks.length > 1 && at < drawn.length - 1);
    if (summaries !== 'none' && mayOpen) {
      const number = (group?.number ?? 0) + 1;
      rows.push((group = { name: PHASES[number - 1], number, wbs: `${number}`, tasks: [], after: [] }));
    }
    const own = group?.tasks.at(-1) ?? (at === 1 ? tasks[0] : undefined);
    const before = [...new Set([own, ...after.map((place) => tasks[place % at])])].filter(Boolean);
    const start = Math.max(0, ...before.map(({ finish }) => finish));
    const task = {
      name: NAMES[at],
      after: before,
      start,
      finish: start + days,
      group,
      crew: `Crew ${at % 2}`,
    };
    task.wbs = group && `${group.number}.${group.tasks.push(task)}`;
    if (group) Object.assign(group, { start: group.tasks[0].start, finish: task.finish });
    tasks.push(task);
    rows.push(task);
  });
  return { rows, tasks };
}

/** A plan's tasks by name, as `days in group after predecessors`. */
export function outlineOfPlan({ tasks, links, groups = [] }) {
  const names = new Map([...tasks, ...groups].map(({ id, name }) => [id, name]));
  const before = (id) => links.filter(({ to }) => to === id).map(({ from }) => names.get(from));
  return tasks.map(
    ({ id, name, duration, group }) =>
      `${name}: ${duration} in ${names.get(group)} after ${before(id).sort()}`,
  );
}

export function randomTable(style) {
  const { headers, renamed, ids, summaries, links, extras, order } = style;
  const { rows, tasks } = rowsOf(style);
  const idOf = (row) => {
    const number = rows.indexOf(row) + 1;
    return (
      { names: row.name, tens: 10 * number, codes: `A${100 + number}`, scattered: 1 + ((7 * number) % 23) }[
        ids
      ] ?? number
    );
  };
  const timed = (row, cell) => (row.tasks && summaries === 'headings' ? '' : cell);
  const cells = {
    id: ids !== 'none' && ids !== 'names' && idOf,
    name: ({ name, group }) => (group && summaries === 'indent' ? `   ${name}` : name),
    duration: (row) => timed(row, `${row.finish - row.start}${extras.includes('units') ? ' d' : ''}`),
    predecessors: links === 'predecessors' && ((row) => row.after.map(idOf).join(', ')),
    successors:
      links === 'successors' &&
      ((row) =>
        tasks
          .filter(({ after }) => after.includes(row))
          .map(idOf)
          .join(', ')),
    start: extras.includes('dates') && ((row) => timed(row, dateOf(row.start))),
    finish: extras.includes('dates') && ((row) => timed(row, dateOf(row.finish - 1))),
    crew: extras.includes('crew') && (({ crew }) => crew),
    level: summaries === 'level' && (({ group }) => (group ? 2 : 1)),
    wbs: summaries === 'wbs' && (({ wbs }) => wbs),
    parent: summaries === 'parent' && (({ group }) => group && (ids === 'none' ? group.name : idOf(group))),
    cost: extras.includes('cost') && ((row) => timed(row, 150 * (1 + ((rows.indexOf(row) * 5) % 7)))),
  };
  const fields = order.filter((field) => cells[field]);
  const header = fields.map((field) =>
    field === renamed ? 'Zork' : HEADERS[headers]?.split('|')[FIELDS.indexOf(field)],
  );
  const body = rows.map((row) => fields.map((field) => cells[field](row) ?? ''));
  return {
    text: `${Papa.unparse(headers === 'none' ? body : [header, ...body])}\n`,
    expected: tasks.map(
      ({ name, start, finish, group, after }) =>
        `${name}: ${finish - start} in ${group?.name} after ${after.map((each) => each.name).sort()}`,
    ),
  };
}
