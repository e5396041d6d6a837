// A plan that is hard to export, and readers that share no code with the writers.
import { SaxesParser } from 'saxes';
import fc from 'fast-check';
import { parsePlan } from '../plan/parse.ts';
import { withMoments } from '../plan/time/moments.ts';
import { wall } from './calendars.ts';
import { sitePlans } from './random-plans.ts';
import { smallPlan } from './small-plan.ts';

export const AWKWARD_NAMES = [
  '=1+1',
  '@SUM(A1)',
  '<script>alert(1)</script> ]]> &amp;',
  'Say "hi", twice; C:\\new',
  'constructor',
  '__proto__',
  "$& $' $1",
  `Überholung ${'車両😀'.repeat(12)}`,
];

/**
 * From Monday 1 March 2027, 8 hours a day. By hand: lift may start from 0 to 2 and is due at 6; swap, 6 to 21.5;
 * the milestone is reached at 24, the end of Wednesday.
 */
export function depotPlan(rest = {}) {
  return smallPlan(
    {
      lift: { name: 'Lift car body', duration: 4, crew: 'mech', group: 'bogie', due: 6 },
      swap: { name: 'Swap bogie', duration: 2.5, crew: 'elec', group: 'bogie', release: 6 },
      done: { name: 'Ready', duration: 0 },
    },
    ['lift swap', 'bogie done'],
    {
      name: 'Depot',
      unit: 'hour',
      calendar: { start: '2027-03-01' },
      deadline: 24,
      crews: [
        { id: 'mech', name: 'Mechanics' },
        { id: 'elec', name: 'Électriciens' },
        { id: 'idle', name: 'Painters' },
      ],
      groups: [
        { id: 'car', name: 'Car 1' },
        { id: 'bogie', name: 'Bogie', group: 'car' },
      ],
      ...rest,
    },
  );
}

/** Random plans with every field of version 2, and with a due date on a Sunday that only its exact date can hold. */
export const datedSitePlans = () =>
  fc
    .tuple(sitePlans({ capacities: true, maxLags: true }), fc.constantFrom('hour', 'day'))
    .map(([drawn, unit]) => {
      const plan = parsePlan({ ...drawn, unit });
      return {
        ...plan,
        tasks: plan.tasks.with(0, withMoments(plan, plan.tasks[0], { due: wall('2027-03-14T11:30') })),
      };
    });

/** A version 1 plan whose own unknown fields have names that version 2 gives a meaning. */
export const clashingPlan = () => ({
  format: 'leeway-plan',
  version: 1,
  calendar: { start: '2027-03-01' },
  progress: '40%',
  calendars: ['work'],
  crews: [{ id: 'c', calendar: 7, capacityPeriods: 'none' }],
  groups: [{ id: 'g', due: 'soon' }],
  tasks: [
    {
      id: 'a',
      duration: 1,
      crew: 'c',
      group: 'g',
      calendar: 'Outlook',
      kind: 'level-of-effort',
      mandatoryStart: 3,
    },
    { id: 'b', duration: 2, remaining: 'half', actualStart: 1 },
  ],
  links: [{ from: 'a', to: 'b', lag: 1, lagCalendar: 'elapsed' }],
});

/**
 * From Monday 1 March 2027. By hand: dig is done, and pour goes on on Thursday and Friday. The concrete cures from
 * Friday at five until Sunday at five, a day after it is due. Paint follows the weekend crew, and has until 13 March.
 */
export function slabPlan() {
  const tasks = {
    dig: { duration: 2, actualStart: 0, actualFinish: 1 },
    pour: { duration: 1, actualStart: 1, remaining: 2, resume: 3 },
    cure: { duration: 2, calendar: 'elapsed', due: 5, exactDates: { due: '2027-03-06T17:00' } },
    paint: { duration: 1, crew: 'painters' },
  };
  return smallPlan(tasks, ['dig pour', 'pour cure', 'dig paint'], {
    unit: 'day',
    calendar: { start: '2027-03-01' },
    calendars: [{ id: 'sat', name: 'Saturdays', week: { sat: ['06:00-14:00'] } }],
    crews: [{ id: 'painters', calendar: 'sat' }],
    now: 2,
    progress: 'retained',
    allowLate: true,
    deadline: 11,
  });
}

/** Each name is that of a task and of its crew. */
export function planOfNames(names) {
  return depotPlan({
    name: names.join(' '),
    crews: names.map((name, at) => ({ id: `c${at}`, name, color: '"/><script>' })),
    tasks: names.map((name, at) => ({ id: `t${at}`, name, duration: 1, crew: `c${at}` })),
    links: [],
  });
}

/** Every element of a well-formed document, with its own text, in the document's order. */
export function elementsOf(xml) {
  const [all, open] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    all.push({ tag: name, ...attributes, text: '', parent: open.at(-1) });
    open.push(all.at(-1));
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all;
}

export const textsOf = (svg) => elementsOf(svg).flatMap(({ tag, text }) => (tag === 'text' ? text : []));

/** The events of an iCalendar file, unfolded and unescaped as RFC 5545 says in 3.1 and 3.3.11. */
export function eventsOf(text) {
  const events = [];
  for (const line of text.replace(/\r\n[ \t]/g, '').split('\r\n')) {
    const [, name, value] = /^([A-Z-]+):(.*)$/.exec(line) ?? [];
    if (line === 'BEGIN:VEVENT') events.push({});
    else if (name && name !== 'END' && events.length > 0)
      events.at(-1)[name] = value.replace(/\\(.)/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
  }
  return events;
}
