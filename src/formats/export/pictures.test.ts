import { describe, expect, test } from 'vitest';
import { layOut } from '../../drawing/layout/layout.ts';
import { taskLinks } from '../../engine/network/compile.ts';
import { replan } from '../../engine/run/replan.ts';
import { solve } from '../../engine/solve.ts';
import { makeBridges } from '../../testing/bridges.ts';
import { AWKWARD_NAMES, depotPlan, elementsOf, planOfNames, textsOf } from '../../testing/exports.ts';
import { makeChain, makePlan } from '../../testing/make-plan.ts';
import { writeDiagramSvg } from './diagram.ts';
import { writeGanttSvg } from './gantt.ts';
import { printedPages } from './print.ts';
import { diagramParts, ganttParts, scaleFor } from './raster.ts';

function laidOut(plan) {
  const links = taskLinks(plan);
  return { taskLinks: links, positions: layOut({ ...plan, links: links.links }) };
}

const taskNames = (texts) => texts.filter((text) => /^Task \d+$/.test(text));

describe('the Gantt', () => {
  test('puts work and windows where its date axis says', async () => {
    const plan = depotPlan();
    const all = elementsOf(writeGanttSvg(plan, await solve(plan)));
    const at = (pattern) =>
      Number(all.findLast(({ text, 'text-anchor': anchor }) => anchor === 'middle' && pattern.test(text)).x);
    const [tuesday, wednesday] = [at(/^2 Mar/), at(/^3 Mar/)];
    const hourAt = (x) => 8 + (8 * (x - tuesday)) / (wednesday - tuesday);
    const row = all.find(({ text }) => text === 'Swap bogie').parent;
    const bars = all.filter(
      ({ tag, parent, fill }) => tag === 'rect' && parent === row && fill !== '#ffffff',
    );
    expect(bars.flatMap(({ x, width }) => [hourAt(+x), hourAt(+x + +width)])).toEqual(
      [6, 24, 6, 8.5].map((hour) => expect.closeTo(hour, 2)),
    );
    expect(all.map(({ text }) => text)).toEqual(
      expect.arrayContaining([
        '1 Mar 15:00 – 3 Mar 14:30',
        'Deadline 3 Mar 2027 17:00',
        'Milestone',
        'Release, due',
      ]),
    );
  });

  test('tells tasks of one name apart', async () => {
    const plan = depotPlan();
    plan.tasks.push({ id: 'more', duration: 1, group: 'yard' });
    plan.groups.push({ id: 'yard', name: 'Yard' });
    for (const task of plan.tasks) task.name = 'Weld';
    const names = textsOf(writeGanttSvg(plan, await solve(plan))).filter((text) => text.startsWith('Weld'));
    expect(names).toEqual(['Weld (lift)', 'Weld (swap)', 'Weld (Yard)', 'Weld (done)']);
  });

  test('shows the deadline that was set when a running plan has lost it', async () => {
    const plan = depotPlan({ now: 30 });
    const progress = await replan(plan);
    expect(textsOf(writeGanttSvg(plan, progress.schedule, { progress }))).toContain(
      'Deadline 3 Mar 2027 17:00',
    );
  });

  test('prints every task once, under its crew’s name, on pages that all have the axis', async () => {
    const plan = { ...makePlan('project', 200), calendar: { start: '2027-03-01' } };
    const pages = printedPages(plan, await solve(plan))
      .match(/<svg.*?<\/svg>/gs)
      .map(textsOf);
    const crewOf = new Map(plan.tasks.map(({ name, crew }) => [name, `Crew ${crew.slice(1)}`]));
    expect(pages.length).toBeGreaterThan(6);
    pages.forEach((texts, at) => {
      expect(texts).toEqual(expect.arrayContaining([`Page ${at + 1} of ${pages.length}`, 'Milestone']));
      expect(texts.filter((text) => /^([A-Z][a-z]{2} )?20\d\d$/.test(text)).length).toBeGreaterThan(3);
      const lines = texts.filter((text) => /^(Task|Crew) \d+$/.test(text));
      expect(lines.at(-1)).toMatch(/^Task/);
      let crew;
      for (const line of lines) {
        if (line.startsWith('Crew')) crew = line;
        else expect(crew).toBe(crewOf.get(line));
      }
    });
    expect(taskNames(pages.flat()).sort()).toEqual([...crewOf.keys()].sort());
    expect(() => printedPages(makeChain(15_001), undefined)).toThrow(/limit for printing is 15,000/);
  });
});

describe('the diagram', () => {
  test('tells plain links, links of groups and added links apart', async () => {
    const plan = depotPlan();
    const schedule = { ...(await solve(plan)), addedLinks: [{ from: 'lift', to: 'done', crew: 'mech' }] };
    const all = elementsOf(writeDiagramSvg(plan, schedule, laidOut(plan)));
    const dashesOf = (title) => all[all.findIndex(({ text }) => text === title) + 1]['stroke-dasharray'];
    expect(
      [
        'Lift car body to Swap bogie',
        'Bogie to Ready',
        'Lift car body to Ready, added for the capacity of Mechanics',
      ].map(dashesOf),
    ).toEqual([undefined, '1.5 3', '6 4']);
    expect(all.map(({ text }) => text)).toEqual(
      expect.arrayContaining(['1 Mar 08:00–10:00', 'Link added for capacity']),
    );
  });

  test('has the links that a capacity calls for, or says that it was ignored', async () => {
    const plan = planOfNames(['Weld', 'Grind']);
    plan.tasks[1].crew = 'c0';
    plan.crews[0].capacity = 1;
    const textsWith = async (options) =>
      textsOf(writeDiagramSvg(plan, await solve(plan, options), laidOut(plan))).join();
    expect(await textsWith({ effort: 0 })).toMatch(/^(?!.*ignored).*Link added for capacity/);
    expect(await textsWith({ ignoreCapacity: true })).toMatch(/Capacities ignored(?!.*Link added)/);
  });

  test('draws open groups as frames, and a collapsed one as a card with its links gathered', async () => {
    const plan = makeBridges(80);
    const options = { ...laidOut(plan), collapsed: new Set(['B1.1', 'B1.2', 'B2']) };
    const svg = writeDiagramSvg(plan, await solve(plan), options);
    const texts = textsOf(svg);
    expect(texts).toEqual(
      expect.arrayContaining([
        'Section 1',
        'Bridge 2',
        '40 tasks',
        'Substructure',
        '20 tasks',
        'Several links',
      ]),
    );
    expect(texts.filter((text) => /^(Excavate|Parapets)/.test(text))).toEqual(['Parapets']);
    expect(texts).toContain('Bridge 1 · Erectors');
    // Each of the three spans rests on two supports.
    expect(svg).toContain('<title>6 links from Substructure to Deck</title>');
  });

  test('says so when it has no windows, or only some of the tasks', () => {
    const plan = depotPlan();
    const texts = textsOf(writeDiagramSvg(plan, undefined, { ...laidOut(plan), only: new Set(['swap']) }));
    expect(texts[1]).toMatch(/1 of 3 tasks.*No schedule/);
    expect(texts).not.toContain('Lift car body');
  });
});

test('users’ text and colours never become markup, and an empty plan is still a picture', async () => {
  for (const names of [[...AWKWARD_NAMES, 'a\0\x1b\ufffe\ud800b'], []]) {
    const plan = planOfNames(names);
    const schedule = await solve(plan);
    for (const svg of [writeGanttSvg(plan, schedule), writeDiagramSvg(plan, schedule, laidOut(plan))]) {
      const all = elementsOf(svg);
      expect(all.filter(({ tag }) => !/^(svg|title|g|rect|path|text)$/.test(tag))).toEqual([]);
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      for (const name of names.slice(0, -1))
        expect(all.some(({ tag, text }) => tag === 'title' && text.startsWith(name))).toBe(true);
    }
  }
});

test('large pictures are cut into parts that fit any canvas, can be read, and miss no task', async () => {
  const plan = makePlan('depot', 1200);
  const schedule = await solve(plan);
  for (const parts of [ganttParts(plan, schedule, {}), diagramParts(plan, schedule, laidOut(plan))]) {
    const pictures = parts.flatMap(({ draw }) => draw() ?? []);
    expect(pictures.length).toBeGreaterThan(1);
    for (const picture of pictures) {
      const [width, height] = [picture.width, picture.height].map((side) =>
        Math.floor(side * scaleFor(picture)),
      );
      expect(scaleFor(picture)).toBeGreaterThanOrEqual(1);
      expect(Math.max(width, height)).toBeLessThanOrEqual(16_384);
      expect(width * height).toBeLessThanOrEqual(16_777_216);
    }
    expect(new Set(taskNames(pictures.flatMap(({ svg }) => textsOf(svg)))).size).toBe(1200);
  }
});
