import { updatePlan } from '../../plan/edits.ts';
import { linkOffsets, type AddedLink, type Plan } from '../../plan/plan.ts';
import { checkSchedule } from '../check.ts';
import { taskLinks } from '../network/compile.ts';
import { NoScheduleError } from '../network/faults.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { snap } from '../network/time.ts';
import { withCapacityOption, type SolveOptions } from '../options.ts';
import type { Schedule } from '../schedule.ts';
import { solve } from '../solve.ts';
import { cutBetweenCrews, withBounds, type Cut } from './cut.ts';
import { METHODS, procedureTimes, type Method } from './procedure.ts';

export interface DecoupleOptions extends SolveOptions {
  method?: Method;
  /** For the method `random`; 1 when absent. */
  seed?: number;
}

export interface Decoupling extends Cut {
  method: Method;
  /** The mode's windows within the hand-offs. */
  schedule: Schedule;
  /** The mode's total with neither pins nor another method than `optimal`, for comparison. */
  optimalFlexibility: number;
}

/** The plan has a schedule, but not with its pinned hand-offs. */
export class PinError extends NoScheduleError {
  override name = 'PinError';
}

/** Turns each pin on a link between crews into a due date and a release. */
function withPins(plan: Plan): Plan {
  const places = new Map(plan.tasks.map(({ id }, at) => [id, at]));
  const release = new Float64Array(plan.tasks.length);
  const due = new Float64Array(plan.tasks.length).fill(Infinity);
  for (const link of plan.links) {
    const [i, j] = [places.get(link.from), places.get(link.to)] as number[];
    if (link.pinnedHandoff === undefined || plan.tasks[i].crew === plan.tasks[j].crew) continue;
    const [leaves, reaches] = linkOffsets(link, plan.tasks[i], plan.tasks[j]);
    due[i] = Math.min(due[i], snap(link.pinnedHandoff - leaves + plan.tasks[i].duration));
    release[j] = Math.max(release[j], snap(link.pinnedHandoff + (link.lag ?? 0) - reaches));
  }
  return withBounds(
    plan,
    (at) => release[at],
    (at) => due[at],
  );
}

/** Splits a plan, so that whatever each crew does within its own part, the whole plan holds. */
export async function decouple(
  plan: Plan,
  { method = 'optimal', seed = 1, ...options }: DecoupleOptions = {},
): Promise<Decoupling> {
  if (!METHODS.includes(method))
    throw new RangeError(`The option method must be one of ${METHODS.join(', ')}, but is ${method}.`);
  return decoupleBy(method, seed, await prepare(plan, options), options);
}

/** The decoupling by every method, in the order of `METHODS`. */
export async function decoupleEachWay(
  plan: Plan,
  { seed = 1, onProgress, ...options }: Omit<DecoupleOptions, 'method'>,
): Promise<Decoupling[]> {
  const step = (at: number): SolveOptions => ({
    ...options,
    onProgress: (done) => onProgress?.((at + done) / (METHODS.length + 1)),
  });
  const prepared = await prepare(plan, step(0));
  const each: Decoupling[] = [];
  for (const method of METHODS) each.push(await decoupleBy(method, seed, prepared, step(each.length + 1)));
  return each;
}

/** What all methods start from. */
interface Prepared {
  whole: Plan;
  /** The schedule without pins. */
  unpinned: Schedule;
  /** The plan with its pins as bounds, and with links between tasks for its groups and its capacities. */
  pinned: Plan;
  hasPins: boolean;
  /** For each of those links, its place in the whole plan. */
  origin: number[];
  added: AddedLink[] | undefined;
}

async function prepare(given: Plan, options: SolveOptions): Promise<Prepared> {
  const whole = withCapacityOption(given, options);
  const unpinned = await solve(whole, options);
  // Links to groups become links to tasks now, because the releases that a cut adds could change which task
  // of a group is first.
  const { links, origin } = taskLinks(whole);
  const flat = { ...whole, links };
  const pinned = withPins(flat);
  const prepared = { whole, unpinned, pinned, hasPins: pinned !== flat, origin, added: undefined };
  if (!unpinned.addedLinks) return prepared;

  let added = unpinned.addedLinks;
  if (prepared.hasPins) {
    // A pin can call for another order.
    const capacityOrder = { key: '', links: added };
    const repaired = { ...options, deadline: unpinned.deadline };
    const failed = (error: unknown): never => blamePins(error, pinned, origin);
    added = (await solve({ ...pinned, capacityOrder }, repaired).catch(failed)).addedLinks ?? [];
  }
  const ordered = [...links, ...added.map(({ from, to }) => ({ from, to }))];
  return {
    ...prepared,
    pinned: { ...updatePlan(pinned, { ignoreCapacity: true, capacityOrder: undefined }), links: ordered },
    origin: [...origin, ...added.map((_, at) => whole.links.length + at)],
    added,
  };
}

async function decoupleBy(
  method: Method,
  seed: number,
  { whole, unpinned, pinned, hasPins, origin, added }: Prepared,
  options: SolveOptions,
): Promise<Decoupling> {
  const network = pinnedNetwork(pinned, unpinned.deadline, origin);
  const cutAt = (times: Float64Array): Cut => {
    const { bounded, handoffs } = cutBetweenCrews(pinned, network, times);
    const traced = handoffs.map((handoff) => {
      const link = origin[handoff.link];
      const cause = added?.[link - whole.links.length];
      return { ...handoff, link, ...(cause && { added: cause }) };
    });
    return { bounded, handoffs: traced };
  };
  const solveWithin = async (plan: Plan): Promise<Schedule> => {
    const schedule = await solve(plan, {
      ...options,
      ignoreCapacity: undefined,
      deadline: unpinned.deadline,
    });
    if (!added) return schedule;
    const [violation] = checkSchedule(whole, schedule);
    if (violation)
      throw new Error(`The hand-offs failed their check, so they are withheld. ${violation.message}`);
    return { ...schedule, addedLinks: added };
  };
  const optimalFlexibility = unpinned.flexibility;
  if (method !== 'optimal') {
    const cut = cutAt(procedureTimes(network, method, seed));
    return { ...cut, method, schedule: await solveWithin(cut.bounded), optimalFlexibility };
  }
  const schedule = hasPins ? await solveWithin(pinned) : unpinned;
  const times = Float64Array.from(network.from, (task) => schedule.tasks[task].window[1]);
  return { ...cutAt(times), method, schedule, optimalFlexibility };
}

function pinnedNetwork(pinned: Plan, deadline: number, origin: readonly number[]): Network {
  try {
    return buildNetwork(pinned, deadline);
  } catch (error) {
    return blamePins(error, pinned, origin);
  }
}

function blamePins(error: unknown, pinned: Plan, origin: readonly number[]): never {
  if (!(error instanceof NoScheduleError)) throw error;
  const failure = new PinError(pinned, { ...error.fault, links: error.fault.links.map((at) => origin[at]) });
  failure.message = `The pinned hand-offs cannot be met. ${error.message}`;
  throw failure;
}
