import { expect, test } from 'vitest';
import { seededRandom } from '../../engine/random.ts';
import { openFile } from '../../store/opening/import-file.ts';
import { editorWith, noticesOf, planOf } from '../../testing/editor.ts';
import { damagedCopy, faultIn } from '../../testing/mpp-damage.ts';
import { compoundFile, mpp, mppStreams } from '../../testing/mpp.ts';
import { nedtrain } from '../../testing/nedtrain.ts';
import { readPlan } from '../read-plan.ts';
import { MAX_MPP_BYTES } from './read.ts';

/** Large enough that some streams have sectors of their own, and others share them. */
const PROJECT = {
  tasks: Array.from({ length: 60 }, (_, at) => ({ text1: `Lot ${at % 3}` })),
  links: Array.from({ length: 59 }, (_, at) => ({ from: 101 + at, to: 102 + at })),
  resources: [{ name: 'Diggers' }],
  assignments: [{ task: 101, resource: 1 }],
  standard: { hours: { exceptions: [{ from: '2027-03-05' }] } },
};
const SAMPLE = mpp(PROJECT);
const DAMAGED = /^This \.mpp file is cut short or damaged/;
const ADVICE = 'In MS Project choose File > Save As, pick "XML Format (*.xml)", and open that file.';

/** Only their indexes, which is all that is looked at before the limit. */
function withResources(count) {
  const streams = mppStreams(PROJECT);
  for (const path of ['FixedMeta', 'Fixed2Meta'].map((name) => `   114/TBkndRsc/${name}`)) {
    streams[path] = Buffer.concat([streams[path]], 16 + count * (streams[path].length - 16));
    streams[path].writeInt32LE(count, 8);
  }
  return compoundFile(streams);
}

test.each([
  [/2007 or earlier/, compoundFile({ Props12: Buffer.alloc(16) })],
  [/2007 or earlier/, compoundFile({ Props9: Buffer.alloc(16) })],
  [/not saved by MS Project 2010 or later/, compoundFile({ Props: Buffer.alloc(16) })],
  [/has a password/, mpp({ ...PROJECT, password: 'open' })],
  [/over 50,000 resources/, withResources(50_001)],
  [/is 65 MB; the limit is 64 MB/, Buffer.concat([SAMPLE], MAX_MPP_BYTES + 1)],
])('a file that Leeway cannot read gets advice: %s', (cause, bytes) => {
  expect(() => readPlan(bytes)).toThrow(cause);
  expect(() => readPlan(bytes)).toThrow(ADVICE);
});

test('a file that is cut short anywhere is refused', () => {
  // The last sector is mostly padding.
  for (let length = 4; length < SAMPLE.length - 512; length += 211)
    expect(() => readPlan(SAMPLE.subarray(0, length)), `${length} bytes`).toThrow(DAMAGED);
});

const sectorAt = (offset) => 512 * (1 + SAMPLE.readInt32LE(offset));
const [TABLE, SMALL_TABLE, DIRECTORY] = [76, 60, 48].map(sectorAt);

test.each([
  ['the directory loops', TABLE + 4 * SAMPLE.readInt32LE(48), SAMPLE.readInt32LE(48)],
  [
    'the small streams loop',
    TABLE + 4 * SAMPLE.readInt32LE(DIRECTORY + 116),
    SAMPLE.readInt32LE(DIRECTORY + 116),
  ],
  ['a small stream loops', SMALL_TABLE + 4, 1],
  ['an entry is its own neighbour', DIRECTORY + 128 + 68, 1],
  ['it claims two billion tables', 72, 0x7fffffff],
  ['its streams claim two gigabytes', DIRECTORY + 120, 0x7fffffff],
])('a file is refused in which %s', (_, offset, value) => {
  const bytes = Buffer.from(SAMPLE);
  bytes.writeInt32LE(value, offset);
  expect(() => readPlan(bytes)).toThrow(DAMAGED);
});

test.each([
  ['counts too few tasks', 'TBkndTask/FixedMeta', (bytes) => bytes[8]--],
  ['counts too few links', 'TBkndCons/FixedMeta', (bytes) => bytes[8]--],
  ['counts too few names', 'TBkndTask/VarMeta', (bytes) => (bytes[8] -= 2)],
  ['marks a named task as empty', 'TBkndTask/FixedMeta', (bytes) => (bytes[bytes.length - 13] = 4)],
  ['marks a link as deleted and says that none is', 'TBkndCons/FixedMeta', (bytes) => (bytes[16] = 2)],
  ['has zeros for some links', 'TBkndCons/FixedData', (bytes) => bytes.fill(0, 200, 400)],
  ['has zeros in the index of links', 'TBkndCons/FixedMeta', (bytes) => bytes.fill(0, 106, 196)],
  ['has a link of an unknown type', 'TBkndCons/FixedData', (bytes) => (bytes[12] = 4)],
])('a file that %s is refused, and gives no shorter plan', (_, stream, damage) => {
  const streams = mppStreams(PROJECT);
  damage(streams[`   114/${stream}`]);
  expect(() => readPlan(compoundFile(streams))).toThrow(DAMAGED);
});

test('a file with random damage is refused clearly, or loses no task or link unreported', () => {
  const random = seededRandom(Number(process.env.LEEWAY_SEED ?? 1));
  const whole = readPlan(SAMPLE);
  for (let run = 0; run < 300 * Number(process.env.LEEWAY_RUNS ?? 1); run++)
    expect(faultIn(damagedCopy(SAMPLE, random), whole), `run ${run}`).toBeUndefined();
}, 600_000);

test('a refused file leaves the open plan alone', async () => {
  const editor = editorWith(nedtrain());
  const before = planOf(editor);
  await openFile(editor, new File([SAMPLE.subarray(0, 9000)], 'quay.mpp'));
  expect(planOf(editor)).toBe(before);
  expect(noticesOf(editor).join()).toMatch(/quay\.mpp.*cut short or damaged/);
});
