// Imports every plan in a folder, and checks the result against what each file says of itself.
// Usage: npm run corpus -- FOLDER [--tasks]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { taskLinks } from '../src/engine/network/compile.ts';
import { buildNetwork } from '../src/engine/network/network.ts';
import type { NoteCode } from '../src/formats/notes.ts';
import { readPlan, type PlanFile } from '../src/index.ts';
import { ancestorFinder } from '../src/plan/groups.ts';
import { messageOf } from '../src/plan/text.ts';
import { clockOf } from '../src/plan/time/clock.ts';
import { factsOf, type Facts } from './corpus-facts.ts';

/** Notes that say nothing of times, and so explain no float. */
const NOT_ABOUT_TIME = new Set<string>([
  'one-crew',
  'over-capacity',
  'group-resources',
  'assignment-left-out',
  'id-repeated',
  'milestone-takes-time',
  'group-limits-moved',
] satisfies NoteCode[]);

/** The tasks that have started or have a note on their times, themselves or through a group. */
function notedTasks({ plan, notes }: PlanFile): Set<string> {
  const ids = new Set(
    notes.flatMap(({ path: [list, at] = [], code = '' }) =>
      (list === 'tasks' || list === 'groups') && !NOT_ABOUT_TIME.has(code)
        ? (plan[list]?.[Number(at)].id ?? [])
        : [],
    ),
  );
  const ancestorsOf = ancestorFinder(plan);
  const noted = plan.tasks.filter(
    (task) => task.actualStart !== undefined || [task.id, ...ancestorsOf(task)].some((id) => ids.has(id)),
  );
  return new Set(noted.map(({ id }) => id));
}

/** The tasks before or after any of these along links. */
function onChainsThrough({ plan }: PlanFile, tasks: ReadonlySet<string>): Set<string> {
  const { links } = taskLinks(plan);
  const reach = (near: 'from' | 'to', far: 'from' | 'to'): string[] => {
    const next = new Map<string, string[]>();
    for (const link of links) if (!next.get(link[near])?.push(link[far])) next.set(link[near], [link[far]]);
    const found = new Set(tasks);
    for (const id of found) for (const other of next.get(id) ?? []) found.add(other);
    return [...found];
  };
  return new Set([...reach('from', 'to'), ...reach('to', 'from')]);
}

interface Floats {
  stored: number;
  equal: number;
  /** Those that differ, by what explains it. */
  noted: number;
  chained: number;
  unexplained: number;
  lines: string[];
}

function compareFloats(file: PlanFile, floats: ReadonlyMap<string, number>): Floats {
  const { plan } = file;
  const { shortestFinish } = buildNetwork(plan, '+0%');
  const { earliest, latest } = buildNetwork(plan, Math.max(plan.deadline ?? 0, shortestFinish));
  const minutes = clockOf(plan).dates?.unitMinutes ?? 1;
  const noted = notedTasks(file);
  const chained = onChainsThrough(file, noted);
  const result: Floats = {
    stored: floats.size,
    equal: 0,
    noted: 0,
    chained: 0,
    unexplained: floats.size,
    lines: [],
  };
  plan.tasks.forEach(({ id }, at) => {
    const [stored, ours] = [floats.get(id), (latest[at] - earliest[at]) * minutes];
    if (stored === undefined) return;
    const kind =
      Math.abs(stored - ours) < 0.05
        ? 'equal'
        : noted.has(id)
          ? 'noted'
          : chained.has(id)
            ? 'chained'
            : 'unexplained';
    result.unexplained--;
    result[kind]++;
    if (kind !== 'equal')
      result.lines.push(
        `    task ${id}: stored ${+(stored / 60).toFixed(2)} h, here ${+(ours / 60).toFixed(2)} h (${kind})`,
      );
  });
  return result;
}

const {
  values: flags,
  positionals: [folder],
} = parseArgs({ options: { tasks: { type: 'boolean' } }, allowPositionals: true });
if (!folder) {
  console.error('Usage: npm run corpus -- FOLDER [--tasks]');
  process.exit(2);
}

const totals = { files: 0, plans: 0, counted: 0, failed: 0 };
const agreement = { plain: [] as Floats[], other: [] as Floats[] };

async function check(name: string, bytes: Uint8Array, facts: Facts | undefined): Promise<boolean> {
  const file = await readPlan(bytes, { project: facts?.project });
  const [tasks, links] = [file.plan.tasks.length, file.plan.links.length];
  const isCounted = tasks === facts?.tasks && links === facts.links;
  totals.counted += Number(isCounted);
  const parts = [`${tasks}/${facts?.tasks ?? '?'} tasks`, `${links}/${facts?.links ?? '?'} links`];
  const floats = facts?.floats?.size ? compareFloats(file, facts.floats) : undefined;
  const isPlain = !facts?.caveats?.length;
  if (floats) {
    agreement[isPlain ? 'plain' : 'other'].push(floats);
    parts.push(`float equal on ${floats.equal}/${floats.stored}`);
    if (floats.unexplained > 0) parts.push(`${floats.unexplained} unexplained`);
    parts.push(...(facts?.caveats ?? []), ...(facts?.remark ? [facts.remark] : []));
  }
  const passes =
    (isCounted || !facts) &&
    (!floats || (isPlain ? floats.equal === floats.stored : floats.unexplained === 0));
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${name.padEnd(42)} ${parts.join(', ')}`);
  if (flags.tasks || !passes) for (const line of floats?.lines ?? []) console.log(line);
  return passes;
}

for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((each) => /\.\w+$/.test(each))
  .sort()) {
  const bytes = readFileSync(join(folder, path));
  const projects = factsOf(path, bytes);
  if (!projects) continue;
  totals.files++;
  for (const facts of projects.length > 0 ? projects : [undefined]) {
    const name = `${path} ${facts?.project ?? ''}`;
    totals.plans++;
    const passes = await check(name, bytes, facts).catch((error: unknown) =>
      console.log(`FAIL ${name}: ${messageOf(error)}`),
    );
    if (!passes) totals.failed++;
  }
}

console.log(`\n${totals.files} files hold ${totals.plans} plans; the counts match on ${totals.counted}.`);
for (const [title, all] of [
  ['Plain plans', agreement.plain],
  ['The others', agreement.other],
] as const) {
  const total = (key: Exclude<keyof Floats, 'lines'>): number =>
    all.reduce((sum, each) => sum + each[key], 0);
  console.log(
    `${title}: ${all.length} plans, float equal on ${total('equal')} of ${total('stored')} tasks. Of the rest ${total('noted')} have a note, ${total('chained')} are on a chain of links with a task that has one, and ${total('unexplained')} are unexplained.`,
  );
}
process.exitCode = totals.failed > 0 || totals.files === 0 ? 1 : 0;
