// Checks that an .mpp gives the same plan as its twin, which is the same project saved as XML, and that damaged
// copies of it do no harm. LEEWAY_RUNS=10 makes ten times as many copies.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { seededRandom } from '../src/engine/random.ts';
import { readMppProject } from '../src/formats/mpp/read.ts';
import { readMspdi } from '../src/formats/mspdi/read.ts';
import { Notes } from '../src/formats/notes.ts';
import { readXml, recordsAt, type XmlRecord } from '../src/formats/text/xml.ts';
import { readPlan, solve, type Plan } from '../src/index.ts';
import { isRecord } from '../src/plan/problems.ts';
import { messageOf } from '../src/plan/text.ts';
import { damagedCopy, faultIn } from '../src/testing/mpp-damage.ts';

const COPIES = 50 * Number(process.env.LEEWAY_RUNS ?? 1);

function twinOf(path: string): string | undefined {
  const [folder, name] = [dirname(path), basename(path, '.mpp')];
  return [name, `../mspdi/${name}`, `../mspdi/mpxj-${name}`]
    .map((each) => join(folder, `${each}.xml`))
    .find(existsSync);
}

/** A plan's name may be its file's. The digests only repeat the plan's values. */
const NOT_COMPARED = ['plan.name', 'plan.importedFrom.digests'];

function differences(found: unknown, expected: unknown, path: string): string[] {
  if (isDeepStrictEqual(found, expected) || NOT_COMPARED.includes(path)) return [];
  // Older XML has no GUIDs.
  if (/\.guids?\b/.test(path) && expected === undefined) return [];
  if (![found, expected].every((each) => isRecord(each) || Array.isArray(each)))
    return [`${path} is ${JSON.stringify(found)}, and in the twin ${JSON.stringify(expected)}`];
  const [own, other] = [found, expected] as Record<string, unknown>[];
  return Object.keys({ ...own, ...other }).flatMap((key) =>
    differences(own[key], other[key], `${path}.${key}`),
  );
}

/** With the calendars and resources that no task uses, which a plan leaves out. */
async function factsOf(bytes: Uint8Array, project: XmlRecord, remake: (plan: Plan) => Plan = (plan) => plan) {
  const { plan, notes } = await readPlan(bytes);
  const { resources, calendarOf } = readMspdi(project);
  const calendars = recordsAt(project, 'Calendars', 'Calendar')
    .filter(({ fields }) => fields.get('IsBaseCalendar') === '1')
    .map(({ fields }) => calendarOf(fields.get('UID')));
  const dates =
    plan.tasks.length > 0 ? (await solve(plan, { mode: 'etf' })).tasks.map((task) => task.dates) : [];
  return { plan: remake(plan), notes, dates, calendars, resources: [...resources.values()] };
}

const namesIn = (project: XmlRecord): Map<string | undefined, string | undefined> =>
  new Map(
    recordsAt(project, 'Resources', 'Resource').map(({ fields }) => [fields.get('UID'), fields.get('Name')]),
  );

const hasManualTasks = (project: XmlRecord): boolean =>
  recordsAt(project, 'Tasks', 'Task').some(({ fields }) => fields.get('Manual') === '1');

async function compare(bytes: Uint8Array, twin: string): Promise<[remarks: string[], faults: string[]]> {
  const project = readMppProject(bytes, new Notes());
  const remarks: string[] = [];
  let xml = readFileSync(twin, 'utf8');
  const names = namesIn(project);
  for (const [uid, name] of namesIn(readXml(xml))) {
    if (!name || !names.get(uid) || name === names.get(uid)) continue;
    xml = xml.replaceAll(`<Name>${name}</Name>`, `<Name>${names.get(uid)}</Name>`);
    remarks[0] = 'the twin has other names for its resources';
  }
  const other = readXml(xml);
  // Saving in an older format on the way turns each manual task into one with "start no earlier than".
  const lostManualTasks = hasManualTasks(project) && !hasManualTasks(other);
  if (lostManualTasks)
    remarks.push('the twin has constraints for manual tasks, so the dates stand for `release`');
  const remake = (plan: Plan): Plan =>
    lostManualTasks ? { ...plan, tasks: plan.tasks.map((task) => ({ ...task, release: undefined })) } : plan;
  const [found, expected] = [
    await factsOf(bytes, project, remake),
    await factsOf(Buffer.from(xml), other, remake),
  ];
  const parts = Object.keys(found) as (keyof typeof found)[];
  return [remarks, parts.flatMap((part) => differences(found[part], expected[part], part))];
}

/** Reports on the file, and says whether it passes. */
export async function checkMpp(folder: string, path: string): Promise<boolean> {
  const [parts, faults] = [[] as string[], [] as string[]];
  try {
    const bytes = readFileSync(join(folder, path));
    const whole = await readPlan(bytes);
    const twin = twinOf(join(folder, path));
    const [remarks, unlike] = twin ? await compare(bytes, twin) : [[], []];
    const verdict = !twin ? 'no twin' : `${unlike.length > 0 ? 'not ' : ''}the plan of its twin`;
    parts.push(`${whole.plan.tasks.length} tasks, ${whole.plan.links.length} links`, verdict, ...remarks);
    faults.push(...unlike);
    const random = seededRandom(1);
    for (let copy = 1; copy <= COPIES; copy++) {
      const fault = faultIn(damagedCopy(bytes, random), whole);
      if (fault) faults.push(`damaged copy ${copy}: ${fault}`);
    }
  } catch (error) {
    faults.push(messageOf(error));
  }
  console.log(`${faults.length > 0 ? 'FAIL' : 'ok  '} ${path.padEnd(42)} ${parts.join(', ')}`);
  for (const line of faults) console.log(`       ${line}`);
  return faults.length === 0;
}
