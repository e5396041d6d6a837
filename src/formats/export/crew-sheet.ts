// The look-ahead that a foreman carries: the coming weeks in full, and a line for each later task.
import { ancestorFinder } from '../../plan/groups.ts';
import { labelById, taskQualifier } from '../../plan/labels.ts';
import { groupBy } from '../../plan/lookups.ts';
import type { Link, Plan, Task } from '../../plan/plan.ts';
import { countOf, isolated, nameOf, planName } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { spanOfTask } from '../../plan/time/elapsed.ts';
import { limitInWords, waitInWords } from '../../plan/time/link-words.ts';
import { startText } from '../../plan/time/task-text.ts';
import { momentText } from '../../plan/time/when.ts';
import { doneByText, windowEnds } from '../../plan/time/window-text.ts';
import { lookAhead, type Entry, type SheetTimes } from './look-ahead.ts';
import { readingNote } from './report.ts';
import { factSentence, lateness, spanInWords } from './row-text.ts';
import { escapeMarkup } from './text.ts';

const STYLE = `
@page { margin: 12mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt system-ui, sans-serif; } }
body { max-width: 60rem; margin: 0 auto; padding: 1rem; font: 1rem/1.35 system-ui, sans-serif; overflow-wrap: anywhere; }
h1, h2, h3, p { margin: 0; }
h1 { margin-bottom: 0.2rem; font-size: 1.4rem; }
h2 { margin-top: 1.1rem; padding-bottom: 0.15rem; border-bottom: 2px solid; font-size: 1.15rem; break-after: avoid; }
h3 { font-size: 1rem; }
section { display: grid; gap: 0.1rem 1rem; padding: 0.35rem 0; border-bottom: 1px solid #aaa; break-inside: avoid; }
small, .quiet { color: #4a4a4a; font-size: 0.88rem; font-weight: 400; }
.window, .late { font-weight: 600; }
.late { color: #b01c24; }
.waits, .owes { padding-left: 0.45rem; border-left: 3px solid #aaa; font-size: 0.88rem; }
.owes { border-color: #4f55d6; }
table { width: 100%; border-collapse: collapse; font-size: 0.88rem; }
th, td { padding: 0.15rem 0.8rem 0.15rem 0; border-bottom: 1px solid #ccc; text-align: left; vertical-align: top; }
tr { break-inside: avoid; }
@media print, (min-width: 46rem) {
  section { grid-template-columns: 11fr 9fr; }
  section > p { grid-column: 1 / -1; }
  td + td, th { white-space: nowrap; }
}
@media print { html { font-size: 9pt; } body { max-width: none; padding: 0; } }
`;

const MOST_GROUPS = 3;

const tag = (name: string, text: string | undefined, kind?: string): string =>
  text ? `<${name}${kind ? ` class="${kind}"` : ''}>${escapeMarkup(text)}</${name}>` : '';

function linkInWords(plan: Plan, link: Link): string {
  const { from, type = 'FS', maxLag } = link;
  const other = `${isolated(labelById(plan, from))} ${type[0] === 'F' ? 'finishes' : 'starts'}`;
  const limit = maxLag === undefined ? '' : `, and ${limitInWords(plan, link)} that`;
  return `${type[1] === 'F' ? 'Finish' : 'Start'} ${waitInWords(plan, link)} ${other}${limit}.`;
}

function entryWriter(
  plan: Plan,
  finished: ReadonlySet<string>,
): Record<'inFull' | 'inBrief', (entry: Entry) => string> {
  const clock = clockOf(plan);
  const linksInto = groupBy(plan.links, ({ to }) => to);
  const handoffsOf = groupBy(plan.partOf?.handoffs ?? [], ({ task }) => task);
  const ancestorsOf = ancestorFinder(plan);
  const groupNames = new Map(plan.groups?.map((group) => [group.id, isolated(nameOf(group))]));
  const groupsOf = (task: Task, most: number): string =>
    ancestorsOf(task)
      .slice(0, most)
      .map((id) => groupNames.get(id))
      .reverse()
      .join(' › ');

  /** An id that the editor made means nothing to a crew, unless it alone tells two tasks apart. */
  function title(task: Task): string {
    const hasCode =
      nameOf(task) !== task.id && (!/^t\d+$/.test(task.id) || taskQualifier(plan, task) === task.id);
    return `${escapeMarkup(isolated(nameOf(task)))} ${tag('small', hasCode ? task.id : '')}`.trim();
  }

  /** What the crew must know first, and then the rest. */
  function datesOf({ task, times }: Entry): [string, string?] {
    const [[first, last], done] = [windowEnds(clock, times, 'long'), doneByText(clock, times, 'long')];
    const at = clock.dates ? 'on' : 'at';
    if (times.state === 'started') {
      const { resume = 0, dates } = times;
      return [
        `Expected to end ${at} ${done}`,
        `Started ${at} ${first}. The rest starts ${at} ${startText(plan, resume, dates?.resume)}.`,
      ];
    }
    const fact = factSentence(plan, task, times);
    if (fact || task.duration === 0) return [fact ?? `Reached by ${first}`];
    return [
      first === last ? `Start ${at} ${first}` : `Start from ${first} to ${last}`,
      `Lasts ${spanInWords(plan, task, (own) => own.span(task.duration))}. Done by ${done}.`,
    ];
  }

  function inFull(entry: Entry): string {
    const { task, times } = entry;
    const [main, rest] = datesOf(entry);
    const when = tag('p', main, 'window') + tag('p', rest, 'quiet') + tag('p', lateness(times), 'late');
    const after = (linksInto.get(task.id) ?? [])
      .filter(({ from, type = 'FS' }) => !finished.has(from) && !(times.state && type[1] === 'S'))
      .map((link) => linkInWords(plan, link));
    const handoffs = (handoffsOf.get(task.id) ?? []).map(({ text, owes, waits }) =>
      tag('p', owes ?? waits ?? text, owes ? 'owes' : 'waits'),
    );
    const what = `<h3>${title(task)}</h3>${tag('p', groupsOf(task, MOST_GROUPS), 'quiet')}`;
    return `<section><div>${what}</div><div>${when}</div>${tag('p', after.join(' '), 'quiet')}${[...new Set(handoffs)].join('')}</section>\n`;
  }

  function inBrief({ task, times }: Entry): string {
    const qualifier = taskQualifier(plan, task) ?? task.id;
    const group = qualifier === task.id ? groupsOf(task, 1) : isolated(qualifier);
    const starts = [...new Set(windowEnds(clock, times))].join(' – ');
    const what = [title(task), tag('small', group && `· ${group}`), tag('span', lateness(times), 'late')];
    return `<tr><td>${what.join(' ').trim()}</td>${tag('td', starts)}${tag('td', spanOfTask(plan, task))}</tr>\n`;
  }
  return { inFull, inBrief };
}

/** A crew's plan as one page of HTML with no script, to print or to read on a phone. */
export function writeCrewSheet(plan: Plan, scheduled: readonly SheetTimes[]): string {
  const { parts, later, finished } = lookAhead(plan, scheduled);
  const { inFull, inBrief } = entryWriter(plan, finished);
  const sections = parts.map(
    ([heading, entries]) => `${tag('h2', heading)}\n${entries.map(inFull).join('')}`,
  );
  const rest = `<h2>Later</h2>
<table><thead><tr><th>Task</th><th>Start</th><th>Lasts</th></tr></thead>
${later.map(inBrief).join('')}</table>\n`;
  const state = [
    plan.progress && plan.now !== undefined && `As of ${momentText(plan, plan, 'now')}.`,
    `${countOf(plan.tasks.length - finished.size, 'task')} to do.`,
    finished.size > 0 && 'Finished work is left out.',
  ];
  const title = planName(plan);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', title)}
<style>${STYLE}</style>
${tag('h1', title)}
${tag('p', state.filter(Boolean).join(' '))}
${tag('p', `Start each task at any time in its window, without asking the other crews. ${readingNote(clockOf(plan))}`, 'quiet')}
${sections.join('')}${later.length > 0 ? rest : ''}</html>
`;
}
