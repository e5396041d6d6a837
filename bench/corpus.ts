// Imports every plan in a folder, and checks the result against what each file says of itself: its numbers of tasks
// and links, and the earliest start and float that its tool stored for each task that has not started.
// Usage: npm run corpus -- FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPlan, solve, type Plan } from '../src/index.ts';
import { messageOf } from '../src/plan/text.ts';
import { factsOf, type Answer, type Facts } from './corpus-facts.ts';

/** The share of tasks that must agree, in each file and in all files of a tool together. */
const [IN_EACH_FILE, IN_ALL_FILES] = [0.97, 0.99];
/** The tools keep times to the minute. */
const HOURS_OF_ROUNDING = 1 / 60;

interface Agreement {
  tasks: number;
  starts: number;
  floats: number;
  both: number;
}

const none = (): Agreement => ({ tasks: 0, starts: 0, floats: 0, both: 0 });

function add(total: Agreement, more: Agreement): void {
  for (const key of ['tasks', 'starts', 'floats', 'both'] as const) total[key] += more[key];
}

function describe({ tasks, starts, floats, both }: Agreement): string {
  return `of ${tasks} tasks, start equal on ${starts}, float on ${floats}, both on ${both} (${((100 * both) / tasks).toFixed(1)}%)`;
}

async function compare(
  plan: Plan,
  answers: ReadonlyMap<string, Answer>,
): Promise<[Agreement, differences: string[]]> {
  const found = new Map((await solve(plan, { mode: 'etf' })).tasks.map((task) => [task.id, task]));
  const [agreement, differences] = [none(), [] as string[]];
  for (const [id, stored] of answers) {
    const { dates, floatHours = NaN } = found.get(id) ?? {};
    const start = dates?.earliest ?? '';
    const hasStart =
      stored.start === undefined ||
      Math.abs(Date.parse(`${start}Z`) - Date.parse(`${stored.start}Z`)) <= 60_000;
    const hasFloat = Math.abs(floatHours - stored.floatHours) <= HOURS_OF_ROUNDING;
    add(agreement, {
      tasks: 1,
      starts: Number(hasStart),
      floats: Number(hasFloat),
      both: Number(hasStart && hasFloat),
    });
    if (!hasStart) differences.push(`task ${id}: start stored ${stored.start}, here ${start}`);
    if (!hasFloat)
      differences.push(
        `task ${id}: float stored ${+stored.floatHours.toFixed(2)} h, here ${+floatHours.toFixed(2)} h`,
      );
  }
  return [agreement, differences];
}

const totals = { files: 0, plans: 0, counted: 0, failed: 0 };
const byTool = new Map<string, Agreement>();

/** Reports on one project of a file, and adds its tasks to the file's agreement. */
async function check(
  name: string,
  bytes: Uint8Array,
  facts: Facts | undefined,
  ofFile: Agreement,
): Promise<boolean> {
  const { plan } = await readPlan(bytes, { project: facts?.project });
  const [tasks, links] = [plan.tasks.length, plan.links.length];
  const isCounted = tasks === facts?.tasks && links === facts.links;
  totals.counted += Number(isCounted);
  const parts = [`${tasks}/${facts?.tasks ?? '?'} tasks`, `${links}/${facts?.links ?? '?'} links`];
  const [agreement, differences = []] = facts?.answers?.size ? await compare(plan, facts.answers) : [];
  if (agreement) parts.push(describe(agreement), ...(facts?.remark ? [facts.remark] : []));
  if (agreement && facts?.doubt) parts.push(`no reference: ${facts.doubt}`);
  else if (agreement) add(ofFile, agreement);
  const passes = isCounted || !facts;
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${name.padEnd(42)} ${parts.join(', ')}`);
  if (!facts?.doubt) for (const line of differences) console.log(`       ${line}`);
  return passes;
}

function requireAgreement(name: string, { both, tasks }: Agreement, share: number): void {
  if (both >= share * tasks) return;
  console.log(`FAIL ${name}: fewer than ${100 * share}% of the tasks agree.`);
  totals.failed++;
}

const folder = process.argv[2];
if (!folder) {
  console.error('Usage: npm run corpus -- FOLDER');
  process.exit(2);
}

for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((each) => /\.\w+$/.test(each))
  .sort()) {
  const bytes = readFileSync(join(folder, path));
  const projects = factsOf(path, bytes);
  if (!projects) {
    console.log(`skip ${path}`);
    continue;
  }
  totals.files++;
  const ofFile = none();
  for (const facts of projects.length > 0 ? projects : [undefined]) {
    const name = `${path} ${facts?.project ?? ''}`;
    totals.plans++;
    const passes = await check(name, bytes, facts, ofFile).catch((error: unknown) =>
      console.log(`FAIL ${name}: ${messageOf(error)}`),
    );
    if (!passes) totals.failed++;
  }
  requireAgreement(path, ofFile, IN_EACH_FILE);
  const tool = projects.at(0)?.tool;
  if (!tool || ofFile.tasks === 0) continue;
  if (!byTool.has(tool)) byTool.set(tool, none());
  add(byTool.get(tool) as Agreement, ofFile);
}

console.log(`\n${totals.files} files hold ${totals.plans} plans; the counts match on ${totals.counted}.`);
for (const [tool, agreement] of byTool) {
  console.log(`${tool}: ${describe(agreement)}.`);
  requireAgreement(tool, agreement, IN_ALL_FILES);
}
process.exitCode = totals.failed > 0 || totals.files === 0 ? 1 : 0;
