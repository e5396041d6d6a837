import { groupBy } from '../../plan/lookups.ts';
import type { Link, Plan } from '../../plan/plan.ts';
import { isolated, linkLabel, nameOf, namesById, planName } from '../../plan/text.ts';
import { ELAPSED, lagCalendarOf } from '../../plan/time/calendars.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { windowEnds } from '../../plan/time/window-text.ts';
import { readingNote } from './report.ts';
import { factSentence, lateness, spanInWords } from './row-text.ts';
import type { ExportedTask } from './schedule.ts';
import { escapeMarkup } from './text.ts';

const STYLE = `
body { max-width: 40rem; margin: 0 auto; padding: 1rem; font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; }
h2, p { margin: 0.2rem 0; }
h2 { font-size: 1.05rem; }
section { margin-top: 0.8rem; padding-top: 0.6rem; border-top: 1px solid #888; break-inside: avoid; }
.window { font-size: 1.15rem; font-weight: 600; }
.handoff { padding-left: 0.6rem; border-left: 3px solid #4f55d6; }
`;

/** A crew's plan as one page of HTML with no script, to print or to read on a phone. */
export function writeCrewSheet(
  plan: Plan,
  scheduled: readonly (Pick<ExportedTask, 'id' | 'window'> & Partial<ExportedTask>)[],
): string {
  const byId = new Map(scheduled.map((times) => [times.id, times]));
  const startOf = (id: string): number => {
    const { dates, window = [0] } = byId.get(id) ?? {};
    return dates ? (parseIso(dates.window[0]) as number) : window[0];
  };
  const clock = clockOf(plan);
  const name = namesById(plan.tasks);
  const tasks = new Map(plan.tasks.map((task) => [task.id, task]));
  const isElapsed = (link: Link): boolean => lagCalendarOf(plan, link, tasks.get(link.from)) === ELAPSED.id;
  const linksInto = groupBy(plan.links, ({ to }) => to);
  const handoffsOf = groupBy(plan.partOf?.handoffs ?? [], ({ task }) => task);
  const line = (text: string, kind = 'plain'): string => `<p class="${kind}">${escapeMarkup(text)}</p>`;

  const sections = plan.tasks
    .toSorted((a, b) => startOf(a.id) - startOf(b.id))
    .map((task) => {
      const times = { window: [0, 0] as const, ...byId.get(task.id), duration: task.duration };
      const [first, last] = windowEnds(clock, times, 'long');
      const start =
        task.duration === 0
          ? `Reached by ${first}`
          : first === last
            ? `Start ${clock.dates ? 'on' : 'at'} ${first}`
            : `Start from ${first} to ${last}`;
      const after = (linksInto.get(task.id) ?? []).map((link) =>
        [isolated(name(link.from)), linkLabel(link), isElapsed(link) && link.lag ? 'elapsed' : '']
          .join(' ')
          .trim(),
      );
      const facts = `Lasts ${spanInWords(plan, task, (own) => own.span(task.duration))}.${after.length > 0 ? ` Follows ${after.join(', ')}.` : ''}`;
      const late = lateness(times);
      const handoffs = (handoffsOf.get(task.id) ?? []).map(({ text }) => line(text, 'handoff'));
      return `<section><h2>${escapeMarkup(nameOf(task))}</h2>${line(factSentence(plan, task, times) ?? start, 'window')}${line(facts)}${late ? line(late) : ''}${handoffs.join('')}</section>\n`;
    });
  const title = escapeMarkup(planName(plan));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${line(`Start each task at any time in its window, without asking the other crews. ${readingNote(clock)}`)}
${sections.join('')}</html>
`;
}
