import { expect, test } from 'vitest';
import { imported, xer } from '../../testing/project-files.ts';

const numbers = [1, 2, 3, 4];
const FILE = xer({
  PROJECT: [{ proj_id: 1, proj_short_name: 'P', plan_start_date: '2027-03-01 08:00' }],
  RSRC: ['Masons', 'Helpers'].map((rsrc_name, at) => ({ rsrc_id: at + 1, rsrc_name, rsrc_type: 'RT_Labor' })),
  RSRCRATE: [1, 2].map((rsrc_id) => ({ rsrc_id, max_qty_per_hr: 1 })),
  ACTVTYPE: [{ actv_code_type_id: 1, actv_code_type: 'Zone' }],
  ACTVCODE: [{ actv_code_id: 1, actv_code_name: 'North' }],
  TASK: numbers.map((task_id) => ({ task_id, proj_id: 1, task_code: `A${task_id}`, target_drtn_hr_cnt: 8 })),
  TASKACTV: [{ task_id: 2, actv_code_type_id: 1, actv_code_id: 1 }],
  TASKRSRC: numbers.flatMap((task_id) => [
    { task_id, rsrc_id: 1, target_qty_per_hr: task_id },
    { task_id, rsrc_id: 2, target_qty_per_hr: 1 },
  ]),
});

test('activity codes stay with their tasks', () => {
  const codes = imported(FILE).plan.tasks.map(({ activityCodes }) => activityCodes);
  expect(codes).toEqual([undefined, { Zone: 'North' }, undefined, undefined]);
});

test('what holds for many tasks and loses nothing is said once', () => {
  const { notes, task } = imported(FILE);
  expect(notes.filter(({ code }) => code === 'over-capacity' || code === 'one-crew')).toMatchObject([
    { place: '', cause: expect.stringContaining('4 tasks, such as task A1') },
    { place: 'resource "Masons"', cause: expect.stringContaining('3 tasks, such as task A4, which needs 4') },
  ]);
  expect(task.A4).toMatchObject({ crew: 'Masons', demands: { R1: 4, R2: 1 } });
});
