// The plan check. Windows are only as good as the links and dates that they come from.
import type { Plan } from '../../plan/plan.ts';
import { linkCases } from './link-rules.ts';
import { openEnds } from './open-ends.ts';
import { RULES, type RuleName } from './rules.ts';
import { isUnfinished, subjectOf, type Case } from './subject.ts';
import {
  floatCases,
  hardConstraints,
  HAS_LOOP,
  invalidDates,
  longTasks,
  missedWindows,
  tasksWithoutCrew,
  type Verdict,
} from './task-rules.ts';

export interface Finding {
  rule: RuleName;
  /** The ids of all the tasks in its cases. */
  tasks: string[];
  /** The part of the unfinished tasks, or of the links that lead to them, that break the rule. */
  share: number;
  /** Whether that is more than the DCMA assessment allows. */
  isOverLimit: boolean;
  cases: Case[];
}

/** Each rule is in one of the three lists. */
export interface Audit {
  findings: Finding[];
  passed: RuleName[];
  skipped: { rule: RuleName; reason: string }[];
}

/** Checks a plan's links and dates. It also takes a plan that is late or has a loop. */
export function audit(plan: Plan): Audit {
  const subject = subjectOf(plan);
  const links = linkCases(subject);
  const among = { task: subject.roles.filter(isUnfinished).length, link: links.among };
  const verdicts: Record<RuleName, Verdict> = {
    ...links.cases,
    ...(subject.loop && { 'redundant-link': HAS_LOOP }),
    ...floatCases(subject),
    'no-successor': openEnds(subject, 'successor'),
    'no-predecessor': openEnds(subject, 'predecessor'),
    'hard-constraint': hardConstraints(subject),
    'long-task': longTasks(subject),
    'invalid-date': invalidDates(subject),
    'no-crew': tasksWithoutCrew(subject),
    'missed-window': missedWindows(subject),
  };
  const result: Audit = { findings: [], passed: [], skipped: [] };
  for (const rule of Object.keys(RULES) as RuleName[]) {
    const cases = verdicts[rule];
    if ('skipped' in cases) result.skipped.push({ rule, reason: cases.skipped });
    else if (cases.length === 0) result.passed.push(rule);
    else {
      const share = Math.min(1, cases.length / among[RULES[rule].counts]);
      const tasks = [...new Set(cases.flatMap((each) => each.tasks))];
      result.findings.push({ rule, tasks, share, isOverLimit: share > RULES[rule].limit, cases });
    }
  }
  return result;
}
