// Damages an .mpp at random, and judges what the reader makes of it.
import { readPlan } from '../formats/read-plan.ts';
import { PlanError } from '../plan/problems.ts';

/** Cut short, with a sector wiped, or with a few bits or numbers changed. `random` gives a number below 1. */
export function damagedCopy(bytes, random) {
  const below = (limit) => Math.floor(random() * limit);
  const copy = Buffer.from(bytes);
  const sectorAt = (offset) => 512 * (1 + copy.readInt32LE(offset));
  const sector = 512 * (1 + below(copy.length / 512 - 2));
  const places = {
    header: [8, 88],
    table: [sectorAt(76), 512],
    smallTable: [sectorAt(60), 512],
    directory: [sectorAt(48), 512],
    sector: [sector, 512],
    anywhere: [8, copy.length - 12],
  };
  const kind = below(8);
  if (kind === 6) return copy.subarray(0, 8 + below(copy.length - 8));
  if (kind === 7) return copy.fill(0, sector, sector + 512);
  const [start, length] = Object.values(places)[kind];
  for (let left = 1 + below(4); left > 0; left--) {
    const at = start + below(length);
    if (below(2)) copy[at] ^= 1 << below(8);
    else copy.writeInt32LE([below(64), -1, -2, 0x7fffffff][below(4)], at - (at % 4));
  }
  return copy;
}

const LOSSES = ['task-inactive', 'link-left-out', 'link-to-itself', 'link-to-empty-group', 'group-loop'];

/** What is wrong with how a damaged copy of `whole` is read, if anything. */
export function faultIn(bytes, whole) {
  const sizeOf = ({ plan }) => [plan.tasks.length + (plan.groups?.length ?? 0), plan.links.length];
  const lossesIn = ({ notes }) => notes.filter(({ code }) => LOSSES.includes(code)).length;
  try {
    const file = readPlan(bytes);
    const isShorter = sizeOf(file).some((count, at) => count < sizeOf(whole)[at]);
    return isShorter && lossesIn(file) <= lossesIn(whole)
      ? `rows and links went from ${sizeOf(whole)} to ${sizeOf(file)} unreported`
      : undefined;
  } catch (error) {
    return error instanceof PlanError && !/\bline 0\b/.test(error.message) ? undefined : error.stack;
  }
}
