import type { DiagramOptions } from '../../formats/export/diagram.ts';
import { diagramParts, ganttParts, scaleFor } from '../../formats/export/raster.ts';
import type { ExportedSchedule } from '../../formats/export/schedule.ts';
import type { Picture } from '../../formats/export/svg.ts';
import { writeZip } from '../../formats/export/zip.ts';
import { fileName } from '../../formats/file-name.ts';
import type { Job } from '../../formats/format.ts';
import type { ExportedFile } from '../../formats/write-export.ts';
import { planName } from '../../plan/text.ts';
import { dataUrl, withFonts } from './fonts.ts';

async function rasterised(picture: Picture): Promise<Uint8Array> {
  const image = new Image();
  image.src = await dataUrl(new Blob([await withFonts(picture.svg)], { type: 'image/svg+xml' }));
  await image.decode();
  const canvas = document.createElement('canvas');
  const scale = scaleFor(picture);
  [canvas.width, canvas.height] = [picture.width, picture.height].map((side) => Math.floor(side * scale));
  // A canvas in main memory is not bound by the graphics card's limits.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const blob = context && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve)));
  // Safari keeps a canvas's memory until it is shrunk.
  canvas.width = canvas.height = 0;
  if (!blob) throw new Error('The browser has no room for a picture this large. Export it as SVG.');
  return new Uint8Array(await blob.arrayBuffer());
}

/** One picture, or a zip of several where one would be too large. */
export async function writePng(
  kind: 'gantt' | 'diagram',
  job: Job,
  onProgress: (text: string) => void,
): Promise<ExportedFile> {
  const { plan, schedule } = job;
  const parts =
    kind === 'gantt'
      ? ganttParts(plan, schedule as ExportedSchedule, job)
      : diagramParts(plan, schedule, job as DiagramOptions);
  const files = [];
  for (const [at, { name, draw }] of parts.entries()) {
    if (parts.length > 1) onProgress(`Drawing picture ${at + 1} of ${parts.length}…`);
    const picture = draw();
    if (picture) files.push({ name: `${kind}-${name}.png`, content: await rasterised(picture) });
  }
  if (parts.length === 1)
    return { name: fileName(planName(plan), `${kind}.png`), type: 'image/png', content: files[0].content };
  return {
    name: fileName(planName(plan), `${kind}.zip`),
    type: 'application/zip',
    content: writeZip(files),
    note: `It is too large for one picture, so the zip holds ${files.length}. An SVG has it all in one.`,
  };
}
