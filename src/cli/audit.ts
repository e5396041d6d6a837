import type { Command } from 'commander';
import { audit, type Audit, type Finding } from '../engine/audit/audit.ts';
import { describeCase, describeCount, describeShare, partsOf } from '../engine/audit/describe.ts';
import { RULES } from '../engine/audit/rules.ts';
import { writeJson } from '../formats/json/write.ts';
import type { Plan } from '../plan/plan.ts';
import { countOf, planName } from '../plan/text.ts';
import { FILE_HELP, loadPlan } from './plan-file.ts';
import { printable } from './terminal.ts';

const OVER_A_LIMIT = 1;
const MOST_LISTED = 10;

function findingLines(plan: Plan, finding: Finding, most: number): string[] {
  const { rule, cases } = finding;
  const listed = cases.slice(0, most).map((each) => {
    const { name, note } = describeCase(plan, each);
    return `    ${name}${note && `: ${note}`}`;
  });
  return [
    `${RULES[rule].title}: ${describeCount(finding)}. ${describeShare(finding)}`.trim(),
    `  ${RULES[rule].why}`,
    ...listed,
    ...(cases.length > most ? [`    and ${countOf(cases.length - most, 'other')}, which --all lists`] : []),
    '',
  ];
}

function report(plan: Plan, result: Audit, most: number): string {
  const { findings, passed, skipped } = result;
  const lines = [
    `${planName(plan)}: ${countOf(findings.length, 'finding')}`,
    '',
    ...partsOf(result).flatMap(([heading, list]) => [
      heading.toUpperCase(),
      '',
      ...list.flatMap((finding) => findingLines(plan, finding, most)),
    ]),
    ...(passed.length > 0
      ? [`Checked, with no cases: ${passed.map((rule) => RULES[rule].title).join(', ')}.`]
      : []),
    ...skipped.map(({ rule, reason }) => `Not checked: ${RULES[rule].title}. ${reason}`),
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

export function addAuditCommand(program: Command): void {
  const command: Command = program
    .command('audit')
    .description("check a plan's links and dates, by the DCMA 14-point assessment, and find redundant links")
    .argument('<file>', FILE_HELP)
    .option('--json', 'print the findings as JSON')
    .option('--all', `list every case, and not only the first ${MOST_LISTED} of each finding`)
    .option('--strict', 'end with status 1 if a finding is over its limit')
    .action(async (file: string, flags: { json?: true; all?: true; strict?: true }) => {
      const { plan } = await loadPlan(file, command);
      const result = audit(plan);
      process.stdout.write(
        flags.json ? writeJson(result) : report(plan, result, flags.all ? Infinity : MOST_LISTED),
      );
      if (flags.strict && result.findings.some(({ isOverLimit }) => isOverLimit))
        process.exitCode = OVER_A_LIMIT;
    });
}
