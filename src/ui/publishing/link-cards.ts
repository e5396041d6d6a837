// QR codes, on screen and on cards to print and cut out.
import { renderSVG } from 'uqr';
import { escapeMarkup } from '../../formats/export/text.ts';

export interface LinkCard {
  name: string;
  link: string;
}

/** Black on white in both themes, with the margin that scanners need. The error correction allows for some dirt. */
export const qrCodeOf = (link: string): string => renderSVG(link, { ecc: 'M', border: 4 });

const STYLE = `
@page { margin: 12mm; }
body { margin: 0; font: 11pt system-ui, sans-serif; text-align: center; overflow-wrap: anywhere; }
section { display: inline-block; box-sizing: border-box; width: 50%; padding: 7mm; border: 1px dashed #888; vertical-align: top; break-inside: avoid; }
h1 { margin: 0; font-size: 18pt; }
p { margin: 1mm 0; }
svg { width: 62mm; shape-rendering: crispEdges; }
small { display: block; font-size: 7pt; }`;

/** Prints from a frame, as the editor's own page prints the Gantt. */
export function printCards(planName: string, cards: readonly LinkCard[]): void {
  const title = escapeMarkup(planName);
  const sections = cards.map(
    ({ name, link }) =>
      `<section><h1 dir="auto">${escapeMarkup(name)}</h1><p dir="auto">${title}</p>${qrCodeOf(link)}` +
      `<p>Scan this with your phone’s camera.</p><small>${escapeMarkup(link)}</small></section>`,
  );
  document.querySelector('.link-cards')?.remove();
  const frame = Object.assign(document.createElement('iframe'), {
    className: 'link-cards',
    title: 'Cards to print',
    tabIndex: -1,
    srcdoc: `<!doctype html><html lang="en"><title>${title}</title><style>${STYLE}</style>${sections.join('')}`,
    onload: () => frame.contentWindow?.print(),
  });
  document.body.append(frame);
}
