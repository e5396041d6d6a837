import { describe, expect, it } from 'vitest';
import { solve } from '../../engine/solve.ts';
import { imported } from '../../testing/project-files.ts';

const STARS = '*'.repeat(72);
const PSPLIB = `${STARS}
file with basedata            : small.bas
${STARS}
jobs (incl. supersource/sink ):  4
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
${STARS}
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      0        9        1        5
${STARS}
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           4
   4        1          0
${STARS}
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------
  1      1     0       0    0
  2      1     5       2    0
  3      1     3       1    4
  4      1     0       0    0
${STARS}
RESOURCEAVAILABILITIES:
  R 1  R 2
    3   14
${STARS}
`;
const PATTERSON = '4 2\n\n3 14\n0 0 0 2 2\n 3\n5 2 0 1 4\n3 1 4 1 4\n0 0 0 0\n';
const PROGEN =
  '2\t1\t0\t0\n0\t1\t2\t1\t2\t[0]\t[0]\n1\t1\t2\t2\t3\t[2]\t[5]\n2\t1\t2\t1\t3\t[-3]\t[3]\n3\t1\t0\n0\t1\t0\t0\n1\t1\t5\t2\n2\t1\t3\t1\n3\t1\t0\t0\n3\n';

const EXPECTED = {
  format: 'leeway-plan',
  version: 1,
  crews: [],
  resources: [
    { id: 'R1', capacity: 3 },
    { id: 'R2', capacity: 14 },
  ],
  tasks: [
    { id: '1', duration: 0 },
    { id: '2', duration: 5, demands: { R1: 2 } },
    { id: '3', duration: 3, demands: { R1: 1, R2: 4 } },
    { id: '4', duration: 0 },
  ],
  links: ['12', '13', '24', '34'].map(([from, to]) => ({ from, to })),
};

describe('benchmark files', () => {
  it('read the same instance from PSPLIB and from Patterson with a wrapped list, however they are saved', () => {
    for (const text of [PSPLIB, PATTERSON])
      for (const saved of [
        text,
        text.replaceAll('\n', '\r\n'),
        `\ufeff${text}`,
        Buffer.from(`\ufeff${text}`, 'utf16le'),
      ])
        expect(imported(saved).plan).toEqual(EXPECTED);
    expect(imported(PSPLIB).report).toMatch(/due date 9 .* not made the deadline/);
  });

  it('read ProGen/max lags as start-to-start links, in a loop that can be met', async () => {
    const { plan } = imported(PROGEN);
    expect(plan.links).toContainEqual({ from: '2', to: '1', type: 'SS', lag: -3 });
    expect((await solve(plan)).tasks.map(({ id, earliest }) => [id, earliest])).toEqual([
      ['0', 0],
      ['1', 0],
      ['2', 2],
      ['3', 5],
    ]);
  });

  it('doubt a last number that may have lost digits', () => {
    expect([imported(PROGEN).report, imported(PROGEN.trimEnd()).report]).toEqual([
      '',
      expect.stringMatching(/line 10: .*cut short/),
    ]);
  });

  it('report a non-renewable resource', () => {
    const { plan, report } = imported(PSPLIB.replace(':  2   R', ':  1   R').replace(':  0   N', ':  1   N'));
    expect(plan.resources).toEqual([{ id: 'R1', capacity: 3 }]);
    expect(report).toMatch(/N1: it is non-renewable .* use 4 of 14/);
  });

  it.each([
    [PSPLIB.replace('2        1          1', '2        3          1'), /line 17: job 2 has 3 modes/],
    [PSPLIB.replace('2   3\n', '2   7\n'), /line 16: job 1 has the successor 7/],
    [PSPLIB.replace('5       2    0', '5       2'), /line 25: the demand of job 2 for resource 2 is missing/],
    [PSPLIB.slice(0, PSPLIB.indexOf('   14') + 4), /cut short/],
    [PATTERSON.slice(0, -4), /line 8: .* job 4 .* cut short/],
    [PATTERSON.replace('4 2', '999999999 2'), /the limit is 250,000/],
    [PROGEN.replace('[-3]', '-3'), /line 4: the lag from job 2 to job 1 must be a number in brackets/],
  ])('refuse a broken file (%#)', (text, message) => {
    expect(() => imported(text)).toThrow(message);
  });

  it('leave a table of numbers to the reader of tables', () => {
    const { choices } = imported('1\t3\n2\t4\t1\n3\t2\t1\n');
    expect(choices.separator.chosen).toBe('tab');
  });
});

it('passes over the Ctrl+Z with which DOS ends a file', () => {
  expect(imported('3 1\n2\n0 0 1 2\n4 1 1 3\n0 0 0\n\x1a').plan.tasks).toHaveLength(3);
});
