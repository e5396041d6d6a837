import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { taskLinks } from '../../engine/network/compile.ts';
import { writeDiagramSvg } from '../../formats/export/diagram.ts';
import { editorWith } from '../../testing/editor.ts';
import { elementsOf } from '../../testing/exports.ts';
import { smallPlan } from '../../testing/small-plan.ts';
import { showEditor } from '../editor.ts';
import { cardNode, linkEdges } from './elements.ts';
import { LinkLine } from './LinkLine.tsx';
import { currentScene } from './scene.ts';

test('the screen and the picture draw the same links', () => {
  const card = (x, y) => ({ duration: 1, position: { x, y } });
  // One link bends around b, one is repeated, and one runs backward.
  const cards = { a: card(0, 0), b: card(220, 0), c: card(880, 168), d: card(0, 300) };
  const plan = smallPlan(cards, ['a b', 'a c', 'a b', 'c d']);
  showEditor(editorWith(plan));
  const scene = currentScene();
  const nodeOf = (id) => cardNode(plan, scene, scene.places.get(id), false);

  const screen = linkEdges(plan, scene, { own: [0, 1, 2, 3], added: [] }, new Set()).flatMap(({ data }) => {
    // React Flow ends an edge at the outer side of each handle.
    const [from, to] = [nodeOf(data.link.from), nodeOf(data.link.to)];
    const [source, target] = [from.handles[1], to.handles[0]];
    const ends = {
      sourceX: from.position.x + source.x + source.width,
      sourceY: from.position.y + source.y + source.height / 2,
      targetX: to.position.x + target.x,
      targetY: to.position.y + target.y + target.height / 2,
    };
    return elementsOf(renderToStaticMarkup(createElement(LinkLine, { data, ...ends })))
      .filter((each) => /edge-path|link-arrow/.test(each.class))
      .map(({ d }) => d);
  });
  const picture = elementsOf(writeDiagramSvg(plan, undefined, { taskLinks: taskLinks(plan) }));
  expect(picture.flatMap(({ d }) => d ?? []).slice(0, 8)).toEqual(screen);
});
