import { groupMembers, hasGroupLinks } from './groups.ts';
import { normalise, type NearMiss } from './normalise.ts';
import { NEWEST_PLAN_VERSION, PLAN_FORMAT, PLAN_VERSION, type Plan } from './plan.ts';
import { isRecord, PlanError, problemAt, refuse, type Problem } from './problems.ts';
import { referenceProblems } from './references.ts';
import { describeValue, schemaProblems } from './schema-causes.ts';
import { planSchema, recordSchemas, version1Records, version1Schema } from './schema.ts';
import { checkSize } from './size.ts';
import { countOf, quote } from './text.ts';
import { newerFieldsIn } from './versions.ts';

export interface ParseOptions {
  /**
   * Receives what is doubtful but does not stop the plan from opening. Without it, a field that looks like
   * a misspelt known field is an error, so that it never goes unnoticed.
   */
  onNote?: (note: Problem) => void;
}

/**
 * The one route by which a plan enters Leeway. Throws a `PlanError` that lists every problem found.
 * A loop or a missed deadline is not a problem here: such a plan can be opened and mended.
 */
export function parsePlan(input: unknown, { onNote }: ParseOptions = {}): Plan {
  if (!isRecord(input))
    refuse(`A plan is a JSON object with a list of tasks, but this is ${describeValue(input)}.`);
  checkFormat(input);
  checkSize(input);

  // A plan written by hand may leave out its version, and then gets the one that its fields need.
  const newerFields = input.version === NEWEST_PLAN_VERSION ? [] : newerFieldsIn(input);
  const version = input.version ?? (newerFields.length > 0 ? NEWEST_PLAN_VERSION : PLAN_VERSION);
  const [schema, records] =
    version === PLAN_VERSION ? [version1Schema, version1Records] : [planSchema, recordSchemas];
  const { document, nearMisses } = normalise({ ...input, version }, schema.shape, records);
  const doubts = nearMissProblems(document, nearMisses);
  const parsed = (schema as typeof planSchema).safeParse(document);
  const problems = parsed.success ? referenceProblems(parsed.data) : schemaProblems(document, parsed.error);
  if (!parsed.success || problems.length > 0 || (doubts.length > 0 && !onNote)) {
    throw new PlanError([...doubts, ...problems]);
  }
  if (onNote) {
    const idleFields = (version === PLAN_VERSION ? newerFields : []).map((path) =>
      problemAt(document, path, `has no effect in a version 1 plan. It needs "version": 2.`),
    );
    const notes = {
      'field-misspelt': doubts,
      'field-too-new': idleFields,
      'link-to-empty-group': idleLinks(parsed.data),
    };
    for (const [code, ofKind] of Object.entries(notes)) for (const note of ofKind) onNote({ ...note, code });
  }
  return parsed.data;
}

function checkFormat({ format, version }: Record<string, unknown>): void {
  if (format === 'leeway-schedule') {
    refuse('this is an exported schedule, not a plan. Open the plan that it was made from.', 'format');
  }
  if (format !== undefined && format !== PLAN_FORMAT) {
    refuse(`must be "${PLAN_FORMAT}", but is ${describeValue(format)}.`, 'format');
  }
  if (typeof version === 'number' && version > NEWEST_PLAN_VERSION) {
    refuse(
      `this plan is version ${version}, saved by a newer Leeway. This one reads version ${NEWEST_PLAN_VERSION}; update it to open the plan.`,
      'version',
    );
  }
}

/** One problem for each misspelling, however many records repeat it. */
function nearMissProblems(document: unknown, nearMisses: readonly NearMiss[]): Problem[] {
  const bySpelling = new Map<string, { first: NearMiss; repeats: number }>();
  for (const miss of nearMisses) {
    const spelling = `${miss.path[0]}.${miss.key}`;
    const seen = bySpelling.get(spelling);
    if (seen) seen.repeats++;
    else bySpelling.set(spelling, { first: miss, repeats: 0 });
  }
  return [...bySpelling.values()].map(({ first: { path, key, field }, repeats }) => {
    const elsewhere = repeats > 0 ? `, here and in ${countOf(repeats, 'other place')}` : '';
    const cause = `${quote(key)} is not a field of a plan and has no effect${elsewhere}. Did you mean "${field}"?`;
    return problemAt(document, [...path, key], cause);
  });
}

function idleLinks(plan: Plan): Problem[] {
  if (!hasGroupLinks(plan)) return [];
  const members = groupMembers(plan);
  return plan.links.flatMap(({ from, to }, at) => {
    const empty = [from, to].find((id) => members.get(id)?.length === 0);
    return empty === undefined
      ? []
      : problemAt(plan, ['links', at], `the group ${quote(empty)} has no tasks, so this link has no effect.`);
  });
}
