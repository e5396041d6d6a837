// A drag from one bar to another row, which links the two.
import { pixelOf, type Scale } from '../../drawing/gantt/axis.ts';
import type { Row } from '../../drawing/gantt/chart.ts';
import type { Lines } from '../../drawing/gantt/lines.ts';
import { labelById } from '../../plan/labels.ts';
import { outlineOf } from '../../plan/outline.ts';
import { joinWithArrows } from '../../plan/text.ts';
import { linkTasks } from '../../store/edits/links.ts';
import { editor } from '../editor.ts';
import { AXIS_HEIGHT } from './Charts.tsx';
import type { Drag } from './drag.ts';
import type { GanttData } from './gantt-data.ts';

export function linkDrag(row: Row, data: GanttData, lines: Lines, scale: Scale, axis: HTMLElement): Drag {
  const scroller = axis.closest('.gantt') as HTMLElement;
  const { entries, bands, height } = lines;
  const from = { x: pixelOf(scale, row.bar.doneBy), y: (entries.indexOf(row.place) + 0.5) * height };
  let target: string | undefined;
  return {
    move(_, { clientX, clientY }) {
      const { top, bottom } = scroller.getBoundingClientRect();
      const within = Math.max(top + AXIS_HEIGHT, Math.min(bottom, clientY));
      scroller.scrollBy(0, clientY - within);
      const to = {
        x: clientX - axis.getBoundingClientRect().left,
        y: within - top - AXIS_HEIGHT + scroller.scrollTop,
      };
      const line = Math.floor(to.y / height);
      const entry = within === clientY ? entries.at(line) : undefined;
      const id = entry === undefined ? entry : entry < 0 ? bands[~entry].key : data.plan.tasks[entry].id;
      // A crew's heading is in no outline, and a row may have been deleted since it was drawn.
      const { plan } = editor.getState();
      target = id !== undefined && id !== row.id && outlineOf(plan).byId.has(id) ? id : undefined;
      const label = target && joinWithArrows([row.id, target].map((each) => labelById(plan, each)));
      return { link: { from, to, line: target === undefined ? undefined : line, label } };
    },
    finish: (how) => how === 'end' && target !== undefined && linkTasks(editor, row.id, target),
  };
}
