// Puts the Gantt's pages in the editor's place for as long as the browser prints.
import { PRINT_STYLE, printedPages } from '../../formats/export/print.ts';
import { messageOf } from '../../plan/text.ts';
import { whyNoSchedule } from '../solving/results.ts';
import type { Store } from '../state.ts';
import { pictureJobOf } from './job.ts';

const STYLE = `${PRINT_STYLE}
#printed { display: none; }
@media print {
  html[data-printing], [data-printing] body { height: auto; overflow: visible; background: white; color: black; color-scheme: light; }
  [data-printing] body > :not(#printed) { display: none; }
  #printed { display: block; }
}`;

export function preparePrinting({ getState }: Store): void {
  const pages = Object.assign(document.createElement('div'), { id: 'printed' });
  document.head.append(Object.assign(document.createElement('style'), { textContent: STYLE }));

  // The browser's own Print cannot be put off or refused, so what stands in the way is printed instead.
  window.addEventListener('beforeprint', () => {
    const job = pictureJobOf(getState());
    try {
      if (!job.schedule) throw new Error(whyNoSchedule(getState()));
      pages.innerHTML = printedPages(job.plan, job.schedule, job);
    } catch (error) {
      pages.textContent = `The Gantt cannot be printed. ${messageOf(error)}`;
    }
    document.body.append(pages);
    document.documentElement.toggleAttribute('data-printing', true);
  });
  window.addEventListener('afterprint', () => {
    document.documentElement.removeAttribute('data-printing');
    pages.remove();
    pages.replaceChildren();
  });
}
