import type { Network } from '../../network/network.ts';
import { placeWindows } from '../../windows.ts';
import { drive, phase, type Checkpoint, type Solver } from '../solver.ts';
import { balancedWidths } from './balance.ts';
import { equalLevel, widthsAtLevel } from './equal-widths.ts';
import { allSchedules, narrow, RigidSets, shiftsTo, type Face } from './face.ts';
import { Flow } from './flow.ts';

/** The optimum of `max`, with the flow that proves it. */
export async function mostFreedom(network: Network, checkpoint: Checkpoint): Promise<Flow> {
  const flow = new Flow(allSchedules(network), network.deadline);
  await drive(flow.maximise(network.weight), checkpoint);
  return flow;
}

/** The schedules that give every task nearly this level. Until a first chain fills, the balance would move whole chains at each step. */
function schedulesNear(network: Network, level: number): Face {
  const face = allSchedules(network);
  // A short binary fraction adds no rounding to the widths.
  const width = widthsAtLevel({ ...network, enough: undefined }, Math.floor(1024 * 0.9999 * level) / 1024);
  if (level === 0 || network.enough?.some((most, task) => most < width[task])) return face;
  face.gap.set(width);
  const shift = shiftsTo(face, placeWindows(network, width));
  return narrow({ ...face, least: shift }, new RigidSets(face.size), shift);
}

export const solveFast: Solver = async (network, { mode, leximin }, checkpoint) => {
  if (mode === 'max') {
    if (!leximin) return (await mostFreedom(network, checkpoint)).widths();
    const flow = await mostFreedom(network, phase(checkpoint, 0, 0.5));
    return drive(balancedWidths(flow.optimalFace(), network.weight), phase(checkpoint, 0.5, 1));
  }
  if (mode === 'etf') {
    // Where there are loops, the first chain to fill is a short one, and knowing its level saves nothing.
    const search = phase(checkpoint, 0, leximin ? 0.1 : 1);
    const level = leximin && network.part ? 0 : (await drive(equalLevel(network), search)).level;
    if (!leximin) return widthsAtLevel(network, level);
    return drive(balancedWidths(schedulesNear(network, level), network.weight), phase(checkpoint, 0.1, 1));
  }
  // Most plans never need the crew modes, so they load on demand.
  const [{ settleCrews }, { spreadOverTasks }] = await Promise.all([
    import('./crew-levels.ts'),
    import('./spread.ts'),
  ]);
  const totals = await settleCrews(network, mode, leximin, phase(checkpoint, 0, 0.8));
  return spreadOverTasks(network, totals, phase(checkpoint, 0.8, 1));
};
