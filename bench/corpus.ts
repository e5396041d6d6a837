// Imports every plan in a folder, and checks the result against what each file says of itself: its numbers of tasks
// and links, and the earliest start and float that its tool stored for each task that has not started.
// Usage: npm run corpus -- FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readPlan, solve, type Plan } from '../src/index.ts';
import { messageOf } from '../src/plan/text.ts';
import { factsOf, type Answer, type Facts } from './corpus-facts.ts';
import { checkMpp } from './corpus-mpp.ts';

/** The share of tasks that must agree, in each file and in all files of a tool together. */
const [IN_EACH_FILE, IN_ALL_FILES] = [0.97, 0.99];
/** The tools keep times to the minute. */
const HOURS_OF_ROUNDING = 1 / 60;

/** How many values were compared, and how many of them are equal. */
type Agreement = Record<'starts' | 'floats', { all: number; equal: number }>;
const KINDS = ['starts', 'floats'] as const;

const none = (): Agreement => ({ starts: { all: 0, equal: 0 }, floats: { all: 0, equal: 0 } });

function add(total: Agreement, more: Agreement, kinds: readonly (keyof Agreement)[] = KINDS): void {
  for (const kind of kinds) {
    total[kind].all += more[kind].all;
    total[kind].equal += more[kind].equal;
  }
}

function describe(agreement: Agreement): string {
  return KINDS.map((kind) => {
    const { all, equal } = agreement[kind];
    return `${kind} equal on ${equal}/${all}${all > 0 ? ` (${+((100 * equal) / all).toFixed(1)}%)` : ''}`;
  }).join(', ');
}

async function compare(
  plan: Plan,
  answers: ReadonlyMap<string, Answer>,
): Promise<[Agreement, differences: string[]]> {
  const found = new Map((await solve(plan, { mode: 'etf' })).tasks.map((task) => [task.id, task]));
  const [agreement, differences] = [none(), [] as string[]];
  function count(kind: keyof Agreement, isEqual: boolean, difference: string): void {
    agreement[kind].all++;
    if (isEqual) agreement[kind].equal++;
    else differences.push(difference);
  }
  for (const [id, stored] of answers) {
    const { dates: { earliest = '' } = {}, floatHours = NaN } = found.get(id) ?? {};
    const hoursOff = (Date.parse(`${earliest}Z`) - Date.parse(`${stored.start}Z`)) / 3_600_000;
    if (stored.start)
      count(
        'starts',
        Math.abs(hoursOff) <= HOURS_OF_ROUNDING,
        `task ${id}: start stored ${stored.start}, here ${earliest}`,
      );
    count(
      'floats',
      Math.abs(floatHours - stored.floatHours) <= HOURS_OF_ROUNDING,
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
  const { about, reason } = facts?.doubt ?? {};
  if (agreement && about) parts.push(`its ${about} do not count, as ${reason}`);
  if (agreement && about !== 'dates') add(ofFile, agreement, about ? ['starts'] : KINDS);
  const passes = isCounted || !facts;
  console.log(`${passes ? 'ok  ' : 'FAIL'} ${name.padEnd(42)} ${parts.join(', ')}`);
  if (about !== 'dates') for (const line of differences) console.log(`       ${line}`);
  return passes;
}

function requireAgreement(name: string, agreement: Agreement, share: number): void {
  for (const kind of KINDS) {
    if (agreement[kind].equal >= share * agreement[kind].all) continue;
    console.log(`FAIL ${name}: fewer than ${100 * share}% of the ${kind} are equal.`);
    totals.failed++;
  }
}

const folder = process.argv[2];
if (!folder) {
  console.error('Usage: npm run corpus -- FOLDER');
  process.exit(2);
}

for (const path of readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((each) => /\.\w+$/.test(each))
  .sort()) {
  if (path.endsWith('.mpp')) {
    if (!(await checkMpp(folder, path))) totals.failed++;
    continue;
  }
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
  if (!tool || ofFile.floats.all + ofFile.starts.all === 0) continue;
  if (!byTool.has(tool)) byTool.set(tool, none());
  add(byTool.get(tool) as Agreement, ofFile);
}

console.log(`\n${totals.files} files hold ${totals.plans} plans; the counts match on ${totals.counted}.`);
for (const [tool, agreement] of byTool) {
  console.log(`${tool}: ${describe(agreement)}.`);
  requireAgreement(tool, agreement, IN_ALL_FILES);
}
process.exitCode = totals.failed > 0 || totals.files === 0 ? 1 : 0;
