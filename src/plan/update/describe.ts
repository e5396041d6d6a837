// One change or decision as a line of text, for the terminal and for a saved list.
import { isolated } from '../text.ts';
import type { Change } from './differences.ts';
import type { Decision } from './merger.ts';

/** What follows the name, such as "duration 5 d → 7 d". */
export function changeText({ what, was, now }: Change): string {
  const values = [was, now].filter((text) => text !== undefined).map(isolated);
  return [what, values.join(' → ')].filter(Boolean).join(' ');
}

export function decisionText({ what, plan, file, side }: Decision): string {
  const winner = side === 'plan' ? 'The plan’s stays' : 'The file’s is taken';
  return `${what} ${isolated(plan)} in the plan, ${isolated(file)} in the file. ${winner}.`;
}
