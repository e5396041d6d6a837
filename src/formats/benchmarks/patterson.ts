// Patterson's format (.rcp): bare numbers, in which line breaks mean nothing.
import type { Link } from '../../plan/plan.ts';
import { PlanError } from '../../plan/problems.ts';
import type { PlanFile } from '../imported.ts';
import type { InputFile } from '../input-file.ts';
import { Notes } from '../notes.ts';
import { decodeText } from '../text/decode.ts';
import { filledLines, instancePlan, Numbers } from './instance.ts';

/** Two counts, then as many capacities as the second says, and only numbers after that. A table may look the same. */
function mayBePatterson(head: string): boolean {
  const [counts = [], next = []] = filledLines(head)
    .slice(0, 2)
    .map(({ text }) => text.split(/\s+/));
  return (
    counts.length === 2 &&
    [...counts, ...next].every((word) => /^\d+$/.test(word)) &&
    [0, next.length].includes(Number(counts[1]))
  );
}

/** The dummy first job, which takes no time and no resources, tells the format from a table of numbers. */
function isSurelyPatterson(head: string): boolean {
  const [, resourceCount, ...rest] = head.trim().split(/\s+/).map(Number);
  const dummy = rest.slice(resourceCount, 2 * resourceCount + 1);
  return dummy.length > 0 && dummy.every((value) => value === 0);
}

/** A file that lacks the dummy job counts only if all of it reads as this format. */
export function isPatterson({ head, bytes }: InputFile): boolean {
  if (!mayBePatterson(head)) return false;
  try {
    return isSurelyPatterson(head) || Boolean(readPatterson(decodeText(bytes, new Notes())));
  } catch (error) {
    if (error instanceof PlanError) return false;
    throw error;
  }
}

export function readPatterson(text: string): PlanFile {
  const numbers = new Numbers(filledLines(text));
  const count = numbers.jobCount();
  const capacities = numbers.capacities(numbers.whole('the number of resources'));
  const links: Link[] = [];
  const jobs = numbers.list(count, (at) => {
    const job = numbers.work(at + 1, capacities.length);
    for (const to of numbers.successors(job.number, 1, count))
      links.push({ from: String(job.number), to: String(to) });
    return job;
  });
  numbers.end(`the last of the ${count} jobs`);
  return instancePlan({ jobs, links, capacities, kinds: [capacities.length, 0] });
}
