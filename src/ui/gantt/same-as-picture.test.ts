import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { lineFigure } from '../../drawing/gantt/figures.ts';
import { linesBetween, linesOf } from '../../drawing/gantt/lines.ts';
import { decouple } from '../../engine/decoupling/decouple.ts';
import { writeGanttSvg } from '../../formats/export/gantt.ts';
import { depotPlan, elementsOf } from '../../testing/exports.ts';
import { ganttDataOf } from './gantt-data.ts';
import { Shapes } from './Shapes.tsx';

const isShape = ({ tag }) => tag === 'rect' || tag === 'path';
const numbersOf = ({ d, x, y, width, height }) =>
  (d?.match(/-?[\d.]+/g) ?? [x, y, width, height]).map(Number);

test('the screen and the picture have the same rows, with the same shapes', async () => {
  const plan = depotPlan();
  const decoupling = await decouple(plan);
  const { schedule, handoffs } = decoupling;
  const picture = elementsOf(writeGanttSvg(plan, schedule, { handoffs }));
  // A picture's window lies on a white backing.
  const rows = picture
    .filter(({ tag, parent }) => tag === 'title' && parent.tag === 'g')
    .map((title) =>
      picture.filter((each) => each.parent === title.parent && isShape(each) && each.fill !== '#ffffff'),
    );
  // The first row's range starts at 0, and the last row is a milestone at 24.
  const [left, right] = [rows[0][0], rows[2].at(-1)].map((shape) => numbersOf(shape)[0]);
  const x = (time) => left + ((right - left) * time) / 24;

  const data = ganttDataOf({ plan, outcome: { kind: 'solved', schedule, split: { decoupling } } });
  const screen = linesBetween(data, linesOf(data)).map((line) =>
    elementsOf(renderToStaticMarkup(createElement(Shapes, lineFigure(data, line, x)))).filter(isShape),
  );
  expect(screen.flat().map((shape) => shape.class)).toEqual(
    expect.arrayContaining(['bar-work', 'bar-window', 'bar-milestone', 'bar-limit', 'bar-handoff']),
  );
  expect(rows.map((row) => row.map(numbersOf))).toEqual(
    screen.map((row) => row.map((shape) => numbersOf(shape).map((value) => expect.closeTo(value, 1)))),
  );
});
