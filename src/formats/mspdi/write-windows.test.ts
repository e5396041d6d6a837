import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { ALL_MODES } from '../../plan/modes.ts';
import { parsePlan } from '../../plan/parse.ts';
import { AWKWARD_NAMES, datedSitePlans, depotPlan, planOfNames, slabPlan } from '../../testing/exports.ts';
import { rowsOf, schemaFaults, slackOf } from '../../testing/ms-project.ts';
import { imported, march, msProject } from '../../testing/project-files.ts';
import { forAll, plans, sitePlans } from '../../testing/random-plans.ts';
import { writeWindowsMspdi } from './write-windows.ts';
import { writeMspdi } from './write.ts';

const asJson = (value) => JSON.parse(JSON.stringify(value));
const handedBack = async (plan, options) => writeWindowsMspdi(plan, await solve(plan, options));
const byName = (xml) => Object.fromEntries(rowsOf(xml).map((row) => [row.Name, row]));
const margin = (plan) => (plan.deadline === undefined ? { deadline: '+30%' } : {});

describe('handing windows back as MS Project XML', () => {
  it('writes a window as a constraint, a deadline and named columns', async () => {
    const rows = byName(await handedBack(depotPlan(), { mode: 'max' }));
    expect(rows['Lift car body']).toMatchObject({
      ConstraintType: '4',
      ConstraintDate: march(1),
      Deadline: march(1, '15:00'),
      'Window opens': march(1),
      'Window closes': march(1, '10:00'),
      'Leeway crew': 'Mechanics',
      'Leeway limits':
        'SNET 2027-03-01T08:00, deadline 2027-03-01T15:00; was ASAP, deadline 2027-03-01T15:00',
    });
    expect(rows.Bogie.ConstraintType).toBeUndefined();
  });

  it('writes progress, elapsed time and calendars, and no window for work that has started', async () => {
    const { dig, pour, cure, paint } = byName(await handedBack(slabPlan()));
    expect([dig.ActualFinish, dig.Deadline, dig['Window opens']]).toEqual([
      march(1, '17:00'),
      undefined,
      undefined,
    ]);
    expect(pour).toMatchObject({ ActualStart: march(2), Resume: march(4), RemainingDuration: 'PT16H0M0S' });
    expect(cure).toMatchObject({
      DurationFormat: '8',
      ConstraintDate: march(5, '17:00'),
      Deadline: march(7, '17:00'),
    });
    expect([paint.calendar.Name, paint.ConstraintDate]).toEqual(['Saturdays', march(6, '06:00')]);
  });

  it('gives each task its window’s width as its slack, by MS Project’s rules', async () => {
    await forAll(
      fc.tuple(sitePlans({ most: 7 }), fc.constantFrom(...ALL_MODES)),
      35,
      async ([drawn, mode]) => {
        const plan = parsePlan(drawn);
        const schedule = await solve(plan, { mode, ...margin(plan) });
        // There MS Project shows negative slack, as it should.
        fc.pre(!schedule.overruledLinks?.length);
        const found = slackOf(writeWindowsMspdi(plan, schedule));
        schedule.tasks.forEach(({ id, state, window, width = window[1] - window[0], dates }, at) => {
          const { kind, mandatoryFinish } = plan.tasks[at];
          // A mandatory finish may be too early to meet, which MS Project does not mind.
          if (state || kind === 'level-of-effort' || mandatoryFinish !== undefined) return;
          expect([id, found.get(id).start]).toEqual([id, dates.window[0].slice(0, 16)]);
          // Each end is rounded inwards to the minute.
          expect(Math.abs(found.get(id).slack - 60 * width), id).toBeLessThan(2);
        });
      },
    );
  });

  it('moves a window with its shift when a day has more than five', async () => {
    const mon = ['06:00-07:00', '08:00-09:00', '10:00-11:00', '12:00-13:00', '14:00-15:00', '15:30-16:30'];
    const plan = parsePlan({
      version: 2,
      unit: 'minute',
      calendar: { start: '2027-03-01', week: { mon: ['06:00-17:00'] } },
      calendars: [{ id: 'bus', week: { mon } }],
      deadline: 630,
      tasks: [{ id: 'a', duration: 15, release: 585, calendar: 'bus' }],
    });
    const xml = await handedBack(plan);
    expect([schemaFaults(xml), slackOf(xml).get('a')]).toEqual([
      [],
      { start: '2027-03-01T15:15', slack: 30 },
    ]);
  });

  it('follows the schema, and opens again as the same plan', async () => {
    const named = fc.constant(planOfNames([...AWKWARD_NAMES, 'x'.repeat(600)]));
    await forAll(fc.oneof(datedSitePlans(), plans(), named), 30, async (drawn) => {
      const plan = parsePlan(drawn);
      const schedule = await solve(plan, { mode: 'etf', effort: 0, ...margin(plan) }).catch(() =>
        fc.pre(false),
      );
      const xml = writeWindowsMspdi(plan, schedule);
      expect([...schemaFaults(xml), ...schemaFaults(writeMspdi(plan))]).toEqual([]);
      expect(asJson(imported(xml).plan)).toEqual(asJson(plan));
    });
  });

  it('takes a constraint or a deadline that was changed in MS Project as the planner’s own', async () => {
    const xml = (await handedBack(depotPlan(), { mode: 'max' }))
      .replace(`<ConstraintDate>${march(1)}`, `<ConstraintDate>${march(1, '09:00')}`)
      .replace(/(Swap bogie.*?<Deadline>)[^<]*/s, `$1${march(2, '17:00')}`);
    const { task, report } = imported(xml);
    expect([task.lift, task.swap, task.done].map(({ release, due }) => [release, due])).toEqual([
      [1, 6],
      [6, 16],
      [undefined, undefined],
    ]);
    expect(report).toMatch(
      /"Lift car body": its constraint was changed.*\n.*"Swap bogie": its deadline was changed/,
    );
    expect(imported(xml.replace('<Value>SNET', '<Value>')).report).toMatch(
      /"Leeway limits" was cleared or typed over/,
    );
  });
});

describe('handing windows back to the project that they came from', () => {
  const GUID = '0A1B2C3D-0000-4000-8000-00000000ABCD';
  const master = msProject(
    [
      { GUID, Deadline: march(10, '17:00') },
      { IsNull: 1 },
      { ConstraintType: 4, ConstraintDate: march(3), PredecessorLink: { PredecessorUID: 101 } },
      { Duration: 'PT80H0M0S' },
    ],
    {
      GUID,
      Resources: { Resource: { UID: 7, Name: 'Ann' } },
      Assignments: { Assignment: { TaskUID: 101, ResourceUID: 7 } },
    },
  );
  const limitsOf = ({ tasks }) => tasks.map(({ id, release, due, crew }) => ({ id, release, due, crew }));

  const forMerge = async (plan, options) =>
    writeWindowsMspdi(plan, await solve(plan, options), { merge: true });

  it('writes the whole plan unless a merge is asked for, which needs a plan from MS Project', async () => {
    const { plan } = imported(master);
    expect(imported(await handedBack(plan)).plan).toEqual({ ...plan, importedFrom: undefined });
    await expect(forMerge({ ...plan, importedFrom: undefined })).rejects.toThrow('imported from MS Project');
  });

  it('keeps its ids, and overwrites neither its notes nor its resources', async () => {
    const { plan } = imported(master);
    const xml = await forMerge({ ...plan, tasks: [...plan.tasks, { id: '5', duration: 1, weight: 2 }] });
    expect(
      rowsOf(xml).map((row) => [row.UID, row.ID, row.GUID, row.PredecessorLink?.[0].PredecessorUID]),
    ).toEqual([
      ['101', '1', GUID, undefined],
      ['103', '3', undefined, '101'],
      ['104', '4', undefined, undefined],
      ['10105', '5', undefined, undefined],
    ]);
    expect(schemaFaults(xml)).toEqual([]);
    expect(xml).not.toMatch(/<Notes>|<Resources>|<Assignments>/);
    expect(writeMspdi(plan)).not.toContain('importedFrom');
  });

  it('leaves a task manual that was placed against its links', async () => {
    const placed = {
      Manual: 1,
      Start: march(1),
      Finish: march(1, '17:00'),
      PredecessorLink: { PredecessorUID: 101 },
    };
    const { plan } = imported(msProject([{}, placed]));
    const xml = await forMerge(plan);
    expect(rowsOf(xml)[1]).toMatchObject({ Manual: '1', ManualStart: march(1) });
    expect([schemaFaults(xml), imported(xml).plan.tasks]).toEqual([[], plan.tasks]);
  });

  it('finds the planner’s own limits again, in that file and in the next update', async () => {
    const { plan } = imported(master);
    const chosen = { ...plan, tasks: plan.tasks.with(1, { ...plan.tasks[1], chosenStart: 6 }) };
    const xml = await forMerge(chosen, { mode: 'etf' });
    expect(limitsOf(imported(xml).plan)).toEqual(limitsOf(plan));
    // The merged project has its resources, and MS Project has scheduled it.
    const merged = xml
      .replace('</Tasks>', `$&${/<Resources>.*<\/Assignments>/s.exec(master)[0]}`)
      .replaceAll('; was', ';\u00a0was')
      .replaceAll('<Summary>0</Summary>', '$&<TotalSlack>0</TotalSlack>');
    const { plan: next, notes } = imported(merged);
    expect(next.tasks).toEqual(plan.tasks);
    expect(new Set(notes.map(({ code }) => code))).toEqual(new Set(['capacities-off', 'window-taken-back']));
  });
});
