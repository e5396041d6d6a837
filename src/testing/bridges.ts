// A seeded plan like those that planners bring: dates, nested groups, names that repeat, and progress.
import { drawer } from './make-plan.ts';

const CREWS = ['Earthworks', 'Piling', 'Concrete', 'Steel fixers', 'Erectors', 'Roadworks'];
const SUPPORTS = ['west abutment', 'pier 1', 'pier 2', 'east abutment'];
/** Each step has a name, a crew, and the least and most days. */
const SUPPORT_STEPS = [
  ['Excavate', 'Earthworks', 2, 5],
  ['Drive piles', 'Piling', 4, 8],
  ['Pile cap', 'Concrete', 4, 7],
  ['Stem', 'Concrete', 5, 10],
  ['Bearings', 'Erectors', 1, 3],
];
const SPAN_STEPS = [
  ['Lift beams', 'Erectors', 2, 4],
  ['Formwork', 'Concrete', 4, 8],
  ['Rebar', 'Steel fixers', 4, 7],
  ['Pour deck', 'Concrete', 2, 3],
];
const BRIDGES_PER_SECTION = 5;

/**
 * A road with a bridge for every 40 tasks, and a group for about every ten. The last task opens the road.
 * With `now`, all work before that day has been done as early as it could be.
 */
export function makeBridges(size, { now = undefined, seed = 1 } = {}) {
  const draw = drawer(seed);
  const count = Math.ceil(size / 40);
  const rigs = Math.ceil(count / 8);
  const [groups, tasks, links, piled, opened] = [[], [], [], [], []];
  const finishes = new Map();

  function add(group, [name, crew, least, most], after) {
    const task = { id: `A${1000 + 10 * tasks.length}`, name, duration: draw(least, most), crew, group };
    const start = Math.max(0, ...after.map((id) => finishes.get(id)));
    finishes.set(task.id, start + task.duration);
    if (start < now) task.actualStart = start;
    if (start < now && start + task.duration <= now) task.actualFinish = start + task.duration;
    links.push(...after.map((from) => ({ from, to: task.id })));
    tasks.push(task);
    return task.id;
  }
  function addGroup(id, name, group) {
    groups.push({ id, name, group });
    return id;
  }
  /** Each step follows the one before it, and the same step of the last part, whose crew moves on. */
  function addPart(group, steps, place, after, last = []) {
    const ids = [];
    steps.forEach(([name, ...rest], at) =>
      ids.push(
        add(
          group,
          [`${name}, ${place}`, ...rest],
          [...(at ? [ids[at - 1]] : after), ...last.slice(at, at + 1)],
        ),
      ),
    );
    return ids;
  }

  for (let at = 0; at < count; at++) {
    const number = Math.floor(at / BRIDGES_PER_SECTION) + 1;
    if (at % BRIDGES_PER_SECTION === 0) addGroup(`S${number}`, `Section ${number}`);
    const bridge = addGroup(`B${at + 1}`, `Bridge ${at + 1}`, `S${number}`);
    const [below, above, finishing] = ['Substructure', 'Deck', 'Finishing'].map((name, part) =>
      addGroup(`${bridge}.${part + 1}`, name, bridge),
    );
    const site = add(bridge, ['Set up the site', 'Earthworks', 2, 6], at < rigs ? [] : [piled[at - rigs]]);
    const [supports, spans] = [[], []];
    for (const place of SUPPORTS)
      supports.push(
        addPart(below, SUPPORT_STEPS, place, supports.length ? [] : [site], supports.at(-1)?.slice(0, 2)),
      );
    piled.push(supports[3][1]);
    for (const span of [0, 1, 2]) {
      const bearings = [supports[span][4], supports[span + 1][4]];
      spans.push(addPart(above, SPAN_STEPS, `span ${span + 1}`, bearings, spans.at(-1)));
    }
    const sealed = add(finishing, ['Waterproofing', 'Roadworks', 3, 6], [spans[2][3]]);
    const parapets = add(finishing, ['Parapets', 'Erectors', 4, 9], [spans[2][3]]);
    const drained = add(finishing, ['Drainage', 'Earthworks', 2, 5], [sealed]);
    const surfaced = add(finishing, ['Surfacing', 'Roadworks', 3, 5], [sealed, parapets]);
    const marked = add(finishing, ['Road markings', 'Roadworks', 1, 2], [surfaced]);
    const inspected = add(finishing, ['Inspection', 'Roadworks', 1, 3], [drained, marked]);
    const isLast = at === count - 1;
    const name = isLast ? 'Open the road' : 'Hand over';
    opened.push(add(finishing, [name, undefined, 0, 0], [inspected, ...(isLast ? opened : [])]));
  }
  return {
    format: 'leeway-plan',
    version: 2,
    name: `Ring road, ${count} bridges`,
    unit: 'day',
    calendar: { start: '2027-03-01' },
    deadline: finishes.get(opened.at(-1)) + 15,
    ...(now !== undefined && { now, progress: 'retained' }),
    crews: CREWS.map((id) => ({ id })),
    groups,
    tasks,
    links,
  };
}

/**
 * The same road with all that slows a solve: the crews work on three calendars, a tenth of the time has passed, the
 * erectors have few cranes, and windows are in whole days. It may be late, as real plans are.
 */
export function makeBusyBridges(size, settings) {
  const { deadline } = makeBridges(size);
  const plan = makeBridges(size, { now: Math.round(deadline / 10) });
  const days = (names, shifts) => Object.fromEntries(names.split(' ').map((day) => [day, shifts]));
  const own = {
    Earthworks: { calendar: 'six' },
    Roadworks: { calendar: 'night' },
    Erectors: { capacity: Math.ceil(size / 300) },
  };
  return {
    ...plan,
    settings,
    step: 1,
    allowLate: true,
    deadline: Math.round(1.3 * deadline),
    calendar: { ...plan.calendar, holidays: ['2027-08-02/2027-08-13', '2027-12-24/2027-12-31'] },
    calendars: [
      { id: 'six', name: 'Six days', week: days('mon tue wed thu fri sat', ['07:00-12:00', '13:00-16:00']) },
      { id: 'night', name: 'Nights', week: days('mon tue wed thu fri', ['00:00-04:00', '20:00-24:00']) },
    ],
    crews: plan.crews.map((crew) => ({ ...crew, ...own[crew.id] })),
  };
}
