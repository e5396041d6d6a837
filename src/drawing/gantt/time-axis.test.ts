import { expect, test } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { overLines, lineFigure } from './figures.ts';
import { isMovable, rowSentence, scheduleChart } from './chart.ts';

const each = (days, hours) => Object.fromEntries(days.split(' ').map((day) => [day, [hours]]));

// The office works from 8 to 16 on weekdays, and the weekend crew on Saturdays too. The plan starts on a Friday.
const plan = {
  format: 'leeway-plan',
  version: 2,
  unit: 'hour',
  calendar: { start: '2027-03-05', week: each('mon tue wed thu fri', '08:00-16:00') },
  calendars: [{ id: 'six', week: each('mon tue wed thu fri sat', '08:00-16:00') }],
  crews: [],
  tasks: [
    { id: 'strip', duration: 8 },
    { id: 'weld', duration: 4, calendar: 'six' },
    { id: 'paint', duration: 12 },
  ],
  links: [{ from: 'strip', to: 'weld' }],
};

const chartOf = async (own) => scheduleChart(own, await solve(own), () => ({ name: 'Crew', color: 'red' }));

test('a Saturday has room on the axis, and is time off for those who do not work it', async () => {
  const { axis, rowAt, limit } = await chartOf(plan);
  // Friday is 0 to 8 on the axis, Saturday 8 to 16 and Monday 16 to 24.
  expect(rowAt(1).bar).toMatchObject({ earliest: 8, latestFinish: 20 });
  expect(rowAt(2).bar).toMatchObject({ start: 0, finish: 20 });
  expect(limit).toMatchObject({ time: 20, text: '8 Mar 2027 12:00' });
  expect(axis.timeOff(undefined, [0, 24], 0.1)).toEqual([[8, 16]]);
  expect(axis.timeOff('six', [0, 24], 0.1)).toEqual([]);
});

test('work under way is drawn done up to the data date, cannot be moved, and can be late', async () => {
  const tasks = plan.tasks.with(0, { id: 'strip', duration: 8, actualStart: 0, remaining: 10 });
  const chart = await chartOf({
    ...plan,
    tasks,
    progress: 'retained',
    now: 4,
    deadline: 16,
    allowLate: true,
  });
  const row = chart.rowAt(0);
  const shapes = Object.fromEntries(
    lineFigure(chart, { row }, Number).shapes.map((own) => [own.name, own.outline]),
  );
  expect(shapes).toMatchObject({
    'bar-done': { x: 0, width: 4 },
    'bar-work': { x: 4, width: 18 },
    'bar-late': {},
  });
  expect(isMovable(row)).toBe(false);
  expect(rowSentence(chart, row)).toContain('It is 2 h late.');
  expect(overLines(chart, Number, 1).shapes.map(({ name }) => name)).toEqual([
    'chart-now',
    'chart-late',
    'chart-limit',
  ]);
});

test('a start keeps its time of day where another calendar begins that day sooner', async () => {
  const calendars = [{ id: 'six', week: each('mon tue wed thu fri sat', '07:00-15:00') }];
  const tasks = [{ id: 'weld', duration: 1, calendar: 'six', mandatoryStart: 1 }];
  const chart = await chartOf({ ...plan, unit: 'day', calendars, tasks, links: [] });
  expect(rowSentence(chart, chart.rowAt(0))).toContain('Start exactly on Mon 8 Mar 2027 08:00.');
});

test('the axis reaches work that is recorded after the plan’s finish', async () => {
  const tasks = [{ id: 'strip', duration: 8, actualStart: 8, actualFinish: 16 }];
  const chart = await chartOf({ ...plan, tasks, links: [], progress: 'retained', now: 0 });
  expect(chart.end).toBe(16);
});
