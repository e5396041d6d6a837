// ProGen/max's format (.sch). Lags run from start to start, and a negative one is a maximum lag turned round.
import type { Link } from '../../plan/plan.ts';
import type { PlanFile } from '../imported.ts';
import { Notes } from '../notes.ts';
import { filledLines, instancePlan, Numbers } from './instance.ts';

/** A line of counts, then job 0 with its successors and their lags in brackets. */
export function isProGenMax(head: string): boolean {
  const [counts, source] = filledLines(head);
  return (
    source !== undefined && /^\d+(\s+\d+){1,4}$/.test(counts.text) && /^0\s[\d\s]+\[\s*-?\d/.test(source.text)
  );
}

export function readProGenMax(text: string): PlanFile {
  const [first, ...lines] = filledLines(text);
  const counts = new Numbers([first]);
  // The count leaves out the two dummy jobs.
  const last = counts.jobCount() + 1;
  const [renewable, nonRenewable = 0, doubly = 0] = first.text.split(/\s+/).slice(1).map(Number);
  const resourceCount = renewable + nonRenewable + doubly;

  const numbers = new Numbers(lines);
  const links: Link[] = [];
  for (let job = 0; job <= last; job++) {
    numbers.job(job);
    numbers.singleMode(job);
    for (const to of numbers.successors(job, 0, last)) {
      const lag = numbers.lag(`the lag from job ${job} to job ${to}`);
      links.push({ from: String(job), to: String(to), type: 'SS', ...(lag !== 0 && { lag }) });
    }
  }
  const jobs = numbers.list(last + 1, (job) => {
    numbers.job(job);
    numbers.singleMode(job);
    return numbers.work(job, resourceCount);
  });
  const capacities = numbers.capacities(resourceCount);
  numbers.end('the capacities');
  const cause = 'the file ends without a line break. If it is cut short, its last capacity lacks digits.';
  const notes = new Notes();
  if (/\d/.test(text.slice(-1))) notes.add('file-cut-short', cause, numbers.place);
  return instancePlan({ jobs, links, capacities, kinds: [renewable, nonRenewable], notes });
}
