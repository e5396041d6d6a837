import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { imported } from '../../testing/project-files.ts';

const FILE = `<?xml version="1.0" encoding="ISO-8859-1"?>
<project name="Café">
  <calendars>
    <day-types>
      <default-week sun="1" mon="0" tue="0" wed="0" thu="0" fri="0" sat="1"/>
      <only-show-weekends value="false"/>
    </day-types>
    <date year="2027" month="3" date="3" type="HOLIDAY"/>
    <date year="2027" month="3" date="4" type="NEUTRAL"/>
    <date year="2027" month="3" date="13" type="WORKING_DAY"/>
    <date year="" month="12" date="25" type="HOLIDAY"/>
  </calendars>
  <tasks>
    <task id="0" name="Shell" start="2027-03-01" duration="4">
      <depend id="3" type="2" difference="1" hardness="Strong"/>
      <task id="1" name="Dig" start="2027-03-01" duration="2" complete="100">
        <depend id="2" type="1" difference="1" hardness="Strong"/>
      </task>
      <task id="2" name="Pour" start="2027-03-02" duration="3" thirdDate="2027-03-20" thirdDate-constraint="0"/>
    </task>
    <task id="3" name="Open" meeting="true" start="2027-03-09" duration="1">
      <depend id="4" type="3" difference="-1" hardness="Rubber"/>
      <depend id="5" type="4" difference="0" hardness="Rubber"/>
    </task>
    <task id="4" name="Paint" start="2027-03-11" duration="1"/>
    <task id="5" name="Clean" start="2027-03-10" duration="1" thirdDate="2027-03-10" thirdDate-constraint="1"/>
  </tasks>
  <resources><resource id="0" name="Labourer"/><resource id="1" name="Mason"/></resources>
  <allocations>
    <allocation task-id="2" resource-id="0" responsible="false" load="50.0"/>
    <allocation task-id="2" resource-id="1" responsible="true" load="100.0"/>
  </allocations>
  <vacations><vacation start="2027-03-02" end="2027-03-04" resourceid="1"/></vacations>
</project>`;

describe('GanttProject', () => {
  const { plan, task, report } = imported(Buffer.from(FILE, 'latin1'));

  it('reads links from the task that holds them to the one that they name', () => {
    expect(plan.links).toEqual([
      { from: '0', to: '3', lag: 1 },
      { from: '1', to: '2', type: 'SS', lag: 1 },
      { from: '3', to: '4', type: 'FF', lag: -1 },
      { from: '3', to: '5', type: 'SF' },
    ]);
  });

  it('starts every task on its date in the file', async () => {
    expect((await solve(plan)).tasks.map(({ earliest }) => earliest)).toEqual([0, 1, 5, 7, 6]);
    expect(plan.tasks.map(({ release }) => release)).toEqual([undefined, undefined, undefined, 7, 6]);
    expect(report).toMatch(/task 4 "Paint": it was placed by hand/);
  });

  it('reads the calendar, with yearly holidays', () => {
    expect([plan.name, plan.calendar.start]).toEqual(['Café', '2027-03-01T08:00']);
    expect(plan.calendar.holidays.slice(0, 3)).toEqual(['2027-03-03', '2028-12-25', '2029-12-25']);
    expect(Object.keys(plan.calendar.specialDays)).toEqual(['2027-03-13']);
    expect(
      Object.keys(imported(FILE.replace('value="false"', 'value="true"')).plan.calendar.week),
    ).toHaveLength(7);
  });

  it('reads progress and resources', () => {
    expect(task[1]).toMatchObject({ actualStart: 0, actualFinish: 2, group: '0' });
    expect(task[2]).toMatchObject({ crew: 'Mason', demands: { R1: 1, R2: 0.5 } });
    expect([plan.now, plan.progress]).toEqual([1, 'retained']);
  });

  it('takes away a resource’s capacity on its days off', () => {
    // They are Tuesday and Wednesday, which is a holiday.
    expect(plan.resources[0]).toMatchObject({
      name: 'Mason',
      capacityPeriods: [{ from: 1, until: 2, capacity: 0 }],
    });
  });

  it('leaves the rest of a task that is under way where the file has it', async () => {
    const { plan, task } = imported(FILE.replace('duration="3" third', 'duration="4" complete="50" third'));
    expect(task[2]).toMatchObject({ actualStart: 1, remaining: 2 });
    expect((await solve(plan)).tasks[1].dates.doneBy).toBe('2027-03-08T17:00');
  });
});
