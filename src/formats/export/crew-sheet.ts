import { groupBy } from '../../plan/lookups.ts';
import type { Plan } from '../../plan/plan.ts';
import { isolated, linkLabel, nameOf, namesById, planName } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { windowEnds } from '../../plan/time/window-text.ts';
import { readingNote } from './report.ts';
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
  scheduled: readonly { id: string; window: readonly [number, number] }[],
): string {
  const windows = new Map(scheduled.map(({ id, window }) => [id, window]));
  const windowOf = (id: string): readonly [number, number] => windows.get(id) ?? [0, 0];
  const clock = clockOf(plan);
  const name = namesById(plan.tasks);
  const linksInto = groupBy(plan.links, ({ to }) => to);
  const handoffsOf = groupBy(plan.partOf?.handoffs ?? [], ({ task }) => task);
  const line = (text: string, kind = 'plain'): string => `<p class="${kind}">${escapeMarkup(text)}</p>`;

  const sections = plan.tasks
    .toSorted((a, b) => windowOf(a.id)[0] - windowOf(b.id)[0])
    .map((task) => {
      const [first, last] = windowEnds(clock, { ...task, window: windowOf(task.id) }, 'long');
      const start =
        task.duration === 0
          ? `Reached by ${first}`
          : first === last
            ? `Start ${clock.dates ? 'on' : 'at'} ${first}`
            : `Start from ${first} to ${last}`;
      const after = (linksInto.get(task.id) ?? []).map((link) =>
        [isolated(name(link.from)), linkLabel(link)].join(' ').trim(),
      );
      const facts = `Lasts ${clock.span(task.duration)}.${after.length > 0 ? ` Follows ${after.join(', ')}.` : ''}`;
      const handoffs = (handoffsOf.get(task.id) ?? []).map(({ text }) => line(text, 'handoff'));
      return `<section><h2>${escapeMarkup(nameOf(task))}</h2>${line(start, 'window')}${line(facts)}${handoffs.join('')}</section>\n`;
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
