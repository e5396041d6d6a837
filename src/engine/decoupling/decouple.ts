import { updatePlan } from '../../plan/edits.ts';
import type { AddedLink, Plan } from '../../plan/plan.ts';
import { withAddedLimits } from '../capacity/added-limits.ts';
import type { AddedLimit } from '../capacity/pools.ts';
import { checkSchedule } from '../check.ts';
import { taskLinks } from '../network/compile.ts';
import { NoScheduleError } from '../network/faults.ts';
import { buildNetwork, type Network } from '../network/network.ts';
import { noise } from '../network/time.ts';
import { withPlanOptions, type SolveOptions } from '../options.ts';
import { bindingsOf, windowsOf, withDeadlineOf } from '../read-schedule.ts';
import type { Schedule } from '../schedule.ts';
import { solve } from '../solve.ts';
import { cutBetweenCrews, type Cut } from './cut.ts';
import { pinsOf, withPins } from './pins.ts';
import { METHODS, procedureTimes, timesFrom, type Method } from './procedure.ts';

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
  /** The plan with its deadline, its pins and its added limits as bounds, and links between tasks for its groups and capacities. */
  pinned: Plan;
  hasPins: boolean;
  /** For each of those links, its place in the whole plan. */
  origin: number[];
  order: { addedLinks?: AddedLink[]; addedLimits?: AddedLimit[] };
}

async function prepare(given: Plan, options: SolveOptions): Promise<Prepared> {
  const whole = withPlanOptions(given, options);
  const unpinned = await solve(whole, options);
  // Links to groups become links to tasks now, because the releases that a cut adds could change which task
  // of a group is first.
  const { links, origin } = taskLinks(whole, bindingsOf(whole, unpinned));
  const flat = withDeadlineOf({ ...whole, links }, unpinned);
  const pinned = withPins(flat);
  const prepared = { whole, unpinned, pinned, hasPins: pinned !== flat, origin, order: {} };
  if (!unpinned.addedLinks) return prepared;

  // A pin can call for another order.
  const capacityOrder = { key: '', links: unpinned.addedLinks };
  const failed = (error: unknown): never => blamePins(error, pinned, origin);
  const { addedLinks = [], addedLimits } = prepared.hasPins
    ? await solve({ ...pinned, capacityOrder }, { ...options, deadline: undefined }).catch(failed)
    : unpinned;
  const ordered = [...links, ...addedLinks.map(({ from, to }) => ({ from, to }))];
  const limited = withAddedLimits(pinned, addedLimits);
  return {
    ...prepared,
    pinned: { ...updatePlan(limited, { ignoreCapacity: true, capacityOrder: undefined }), links: ordered },
    origin: [...origin, ...addedLinks.map((_, at) => whole.links.length + at)],
    order: { addedLinks, ...(addedLimits && { addedLimits }) },
  };
}

async function decoupleBy(
  method: Method,
  seed: number,
  { whole, unpinned, pinned, hasPins, origin, order }: Prepared,
  options: SolveOptions,
): Promise<Decoupling> {
  const network = pinnedNetwork(pinned, origin);
  const cutAt = (times: Float64Array): Cut => {
    const { bounded, handoffs } = cutBetweenCrews(pinned, network, times);
    const traced = handoffs.map((handoff) => {
      const link = origin[handoff.link];
      const cause = order.addedLinks?.[link - whole.links.length];
      return { ...handoff, link, ...(cause && { added: cause }) };
    });
    return { bounded, handoffs: traced };
  };
  const solveWithin = async (plan: Plan): Promise<Schedule> => {
    const solved = await solve(plan, { ...options, ignoreCapacity: undefined, deadline: undefined });
    const schedule = {
      ...withLinksTraced(solved, origin.slice(0, origin.length - (order.addedLinks?.length ?? 0))),
      ...order,
    };
    // With pins, what is late may be so because of them, which the whole plan cannot show.
    const judge = hasPins && schedule.late ? { ...pinned, ignoreCapacity: whole.ignoreCapacity } : whole;
    const [violation] = order.addedLinks ? checkSchedule(judge, schedule) : [];
    if (violation)
      throw new Error(`The hand-offs failed their check, so they are withheld. ${violation.message}`);
    return schedule;
  };
  const optimalFlexibility = unpinned.flexibility;
  if (method !== 'optimal') {
    const cut = cutAt(procedureTimes(network, method, seed));
    return { ...cut, method, schedule: await solveWithin(cut.bounded), optimalFlexibility };
  }
  const schedule = hasPins ? await solveWithin(pinned) : unpinned;
  return {
    ...cutAt(timesFrom(network, windowsOf(network, schedule.tasks).last)),
    method,
    schedule,
    optimalFlexibility,
  };
}

/** The schedule with its links named by their places in the whole plan. `origin` leaves out the added ones. */
function withLinksTraced(schedule: Schedule, origin: readonly number[]): Schedule {
  const { late, overruledLinks } = schedule;
  const traced = (links: number[]): number[] => [...new Set(links.flatMap((at) => origin[at] ?? []))];
  return {
    ...schedule,
    ...(late && { late: late.map((fault) => ({ ...fault, links: traced(fault.links) })) }),
    ...(overruledLinks && { overruledLinks: traced(overruledLinks) }),
  };
}

/** A pin must be met even where the plan may be late, because the taker relies on it. */
function pinnedNetwork(pinned: Plan, origin: readonly number[]): Network {
  try {
    const network = buildNetwork(pinned);
    for (const [arc, { latest }] of network.late ? pinsOf(pinned, network) : []) {
      const giver = network.from[arc];
      const fault = network.late?.find(
        ({ kind, tasks }) => kind === 'due' && tasks.at(-1) === pinned.tasks[giver].id,
      );
      if (fault && network.earliest[giver] > latest + 100 * noise(latest))
        throw new NoScheduleError(pinned, fault);
    }
    return network;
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
