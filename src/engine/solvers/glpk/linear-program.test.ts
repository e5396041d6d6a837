import { expect, onTestFinished, test, vi } from 'vitest';
import { maximise } from './linear-program.ts';

const program = { variables: [{}], rows: [{ terms: [[0, 2]], most: 6 }], objective: [[0, 1]] };

// This test comes first, because glpk.js takes hold of the console when it starts.
test('what glpk.js prints goes to standard error, and the next solve is unharmed', async () => {
  const [log, error] = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  onTestFinished(() => vi.restoreAllMocks());
  const [term] = program.rows[0].terms;
  const repeated = { ...program, rows: [{ terms: [term, term], most: 6 }] };
  await expect(maximise(repeated, { presolve: false })).rejects.toThrow('Aborted');
  expect(log).not.toHaveBeenCalled();
  expect(error).toHaveBeenCalledWith(expect.stringContaining('duplicate indices'));
  expect(console.log).toBe(log);
  expect((await maximise(program, { presolve: false })).objective).toBe(3);
});

test.each([2_147_484, 4_000_000, 1e12])('a time limit of %d seconds does not overflow', async (seconds) => {
  expect((await maximise(program, { presolve: false, seconds })).objective).toBe(3);
});
