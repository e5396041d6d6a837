import type * as z from 'zod';
import { problemAt, valueAt, type Path, type Problem } from './problems.ts';
import { quote } from './text.ts';

const KINDS: Record<string, string> = {
  number: 'a number',
  boolean: 'true or false',
  string: 'text',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** Says in a planner's words where and why a schema rejects the document. */
export function schemaProblems(document: unknown, { issues }: z.ZodError): Problem[] {
  return issues.map((issue) => {
    const path = issue.path as Path;
    return problemAt(document, path, causeOf(issue, valueAt(document, path)));
  });
}

function causeOf(issue: z.core.$ZodIssue, value: unknown): string {
  if (value === undefined) return 'is missing.';
  const found = describeValue(value);
  switch (issue.code) {
    case 'invalid_type': {
      const quotedNumber =
        issue.expected === 'number' && typeof value === 'string' && /^[-\d.,\s]+$/.test(value);
      const advice = quotedNumber ? ' Write it without quotes, with a point for decimals.' : '';
      return `must be ${KINDS[issue.expected] ?? issue.expected}, but is ${found}.${advice}`;
    }
    case 'too_small':
      if (issue.origin === 'string') return 'must not be empty.';
      if (issue.inclusive === false) return `must be above ${issue.minimum}, but is ${found}.`;
      return `must ${issue.minimum === 0 ? 'not be negative' : `be at least ${issue.minimum}`}, but is ${found}.`;
    case 'too_big':
      return `must be at most ${issue.maximum.toLocaleString('en')}, but is ${found}.`;
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}, but is ${found}.`;
    case 'custom':
      return `${issue.message}${typeof value === 'string' ? `, but is ${found}` : ''}.`;
    case 'unrecognized_keys':
      return `cannot have the field ${quote(issue.keys[0])}.`;
    case 'invalid_key':
      return 'must be named by a date such as "2027-03-01".';
    default:
      return issue.message;
  }
}
