import { expect, test } from 'vitest';
import { nedtrain } from '../testing/nedtrain.ts';
import { clipOf } from './clip.ts';
import { fingerprint } from './fingerprint.ts';
import { parsePlan } from './parse.ts';
import { applyPatch, patchBetween } from './patch.ts';
import { settingsOf, withSettings } from './settings.ts';

const saved = (value) => JSON.parse(JSON.stringify(value));

test('a plan is version 2 for as long as its settings are not the defaults', () => {
  const plan = nedtrain();
  const equal = withSettings(plan, { mode: 'etf' });
  expect(parsePlan(saved(equal))).toStrictEqual({
    ...plan,
    version: 2,
    settings: { mode: 'etf', leximin: false },
  });
  expect(settingsOf(withSettings(equal, { leximin: true }))).toEqual({ mode: 'etf', leximin: true });
  expect(withSettings(plan, { leximin: true }).version).toBe(2);
  expect(withSettings(equal, { mode: 'max' })).toStrictEqual(plan);
});

test('an edit that changes nothing returns the same plan', () => {
  const plan = nedtrain();
  const equal = withSettings(plan, { mode: 'etf' });
  expect(withSettings(plan, { mode: 'max', leximin: false })).toBe(plan);
  expect(withSettings(equal, { mode: 'etf', leximin: undefined })).toBe(equal);
});

test.each([{ mode: 'etf' }, { mode: 'fair', Leximin: null }, 'dark'])(
  'in a version 1 file, the settings %j are kept and noted, and have no effect',
  (settings) => {
    const [file, notes] = [{ ...nedtrain(), settings }, []];
    const plan = parsePlan(file, { onNote: (note) => notes.push(note) });
    expect([plan, parsePlan(file)]).toEqual([file, file]);
    expect(settingsOf(plan)).toEqual({ mode: 'max', leximin: false });
    expect(notes).toMatchObject([{ place: 'settings', cause: expect.stringContaining('"version": 2') }]);
    expect(settingsOf(parsePlan(withSettings(plan, { leximin: true }), { onNote() {} }))).toEqual({
      mode: 'max',
      leximin: true,
    });
  },
);

test('a file that names no version gets the one that its fields need', () => {
  const plan = parsePlan({ tasks: [], settings: { mode: 'eaf' } });
  expect([plan.version, settingsOf(plan)]).toEqual([2, { mode: 'eaf', leximin: false }]);
  expect(parsePlan({ tasks: [], settings: null }).version).toBe(1);
});

test('unknown fields among the settings outlast a change of mode', () => {
  const plan = { ...nedtrain(), version: 2, settings: { mode: 'etf', theme: 'dark' } };
  expect(withSettings(plan, { mode: 'max' }).settings).toStrictEqual({ theme: 'dark' });
});

test('patches carry the settings both ways, and clips and fingerprints leave them out', () => {
  const plan = nedtrain();
  const equal = withSettings(plan, { mode: 'etf' });
  expect(applyPatch(plan, saved(patchBetween(plan, equal)))).toStrictEqual(equal);
  expect(applyPatch(equal, saved(patchBetween(equal, plan)))).toStrictEqual(plan);
  expect(clipOf(equal, [])).toEqual(clipOf(plan, []));
  expect(fingerprint(equal)).toBe(fingerprint(plan));
});
