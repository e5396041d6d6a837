/* global console */
import type { GLPK, LP } from '#glpk';

export type Term = readonly [variable: number, coefficient: number];

export interface Range {
  least?: number;
  most?: number;
}

export interface Row extends Range {
  /** Each variable at most once. */
  terms: readonly Term[];
}

export interface LinearProgram {
  /** One for each variable. Variables are never negative. */
  variables: readonly Range[];
  rows: readonly Row[];
  objective: readonly Term[];
}

export interface Optimum {
  objective: number;
  value: Float64Array;
  /** The change of the objective for each unit that a row's bound rises. */
  dual: Float64Array;
}

let instance: Promise<GLPK> | undefined;

/** GLPK holds its time limit as milliseconds in a 32-bit integer, and aborts when that overflows. */
const MOST_SECONDS = 2_000_000;

/**
 * glpk.js prints through whatever `console.log` is while it starts, and has no option to change that. It is handed
 * a stand-in that later writes to standard error, because standard output may be carrying a schedule.
 */
async function startGlpk(): Promise<GLPK> {
  const { default: start } = await import('#glpk');
  const { log } = console;
  let isStarting = true;
  console.log = (...parts: unknown[]) => (isStarting ? log : console.error).apply(console, parts);
  try {
    return await start();
  } finally {
    isStarting = false;
    console.log = log;
  }
}

/** One instance is shared, as each holds a WebAssembly memory. One that fails to start, or aborts, is dropped. */
async function withGlpk<T>(use: (glpk: GLPK) => T): Promise<Awaited<T>> {
  const current = (instance ??= startGlpk());
  try {
    return await use(await current);
  } catch (error) {
    if (instance === current) instance = undefined;
    throw error;
  }
}

function bounds(glpk: GLPK, { least, most }: Range): { type: number; lb: number; ub: number } {
  const lb = least ?? 0;
  const ub = most ?? 0;
  if (Number.isNaN(lb + ub)) throw new Error('A bound of the linear program is not a number.');
  if (least === undefined) return { type: most === undefined ? glpk.GLP_FR : glpk.GLP_UP, lb, ub };
  if (most === undefined) return { type: glpk.GLP_LO, lb, ub };
  return { type: least === most ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
}

function isWithin(value: number, { least = -Infinity, most = Infinity }: Range, tolerance: number): boolean {
  return value >= least - tolerance && value <= most + tolerance;
}

/** The presolver takes differences under 0.001 for nothing, and can return a point that breaks a row by that much. */
function isFeasible({ variables, rows }: LinearProgram, value: Float64Array): boolean {
  const sumOf = ({ terms }: Row): number =>
    terms.reduce((total, [variable, factor]) => total + factor * value[variable], 0);
  return (
    variables.every((range, at) => isWithin(value[at], range, 1e-8)) &&
    rows.every((row) => isWithin(sumOf(row), row, 1e-8))
  );
}

export interface GlpkOptions {
  /** Try the presolver first. It speeds up a large model, at some cost in precision. */
  presolve: boolean;
  seconds?: number;
}

function modelOf(glpk: GLPK, { variables, rows, objective }: LinearProgram): LP {
  const named = (terms: readonly Term[]): LP['objective']['vars'] =>
    terms.map(([variable, coef]) => ({ name: `x${variable}`, coef }));
  return {
    name: 'lp',
    objective: { direction: glpk.GLP_MAX, name: 'objective', vars: named(objective) },
    subjectTo: rows.map((row, at) => ({ name: `r${at}`, vars: named(row.terms), bnds: bounds(glpk, row) })),
    bounds: variables.map((range, at) => ({ name: `x${at}`, ...bounds(glpk, { least: 0, ...range }) })),
  };
}

/** Throws unless glpk.js proves an optimum; left to itself it returns zeros for a failure. */
export async function maximise(
  program: LinearProgram,
  { presolve, seconds = Infinity }: GlpkOptions,
): Promise<Optimum> {
  const { variables, rows } = program;
  const { result, isOptimal } = await withGlpk(async (glpk) => {
    const options = { msglev: glpk.GLP_MSG_OFF, presol: presolve, tmlim: Math.min(seconds, MOST_SECONDS) };
    const { result } = await glpk.solve(modelOf(glpk, program), options);
    return { result, isOptimal: result.status === glpk.GLP_OPT };
  });
  const value = Float64Array.from(variables, (_, at) => result.vars[`x${at}`]);
  if (presolve && !(isOptimal && isFeasible(program, value)))
    return maximise(program, { presolve: false, seconds });
  if (!isOptimal) throw new Error(`glpk.js found no optimum (status ${result.status}).`);
  return {
    objective: result.z,
    value,
    dual: Float64Array.from(rows, (_, at) => result.dual?.[`r${at}`] ?? 0),
  };
}
