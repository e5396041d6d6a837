import type { Network } from '../../network/network.ts';
import { drive, phase, type Checkpoint, type Solver } from '../solver.ts';
import { balancedWidths } from './balance.ts';
import { equalLevel, widthsAtLevel } from './equal-widths.ts';
import { allSchedules } from './face.ts';
import { Flow } from './flow.ts';

/** The optimum of `max`, with the flow that proves it. */
export async function mostFreedom(network: Network, checkpoint: Checkpoint): Promise<Flow> {
  const flow = new Flow(allSchedules(network), network.deadline);
  await drive(flow.maximise(network.weight), checkpoint);
  return flow;
}

export const solveFast: Solver = async (network, { mode, leximin }, checkpoint) => {
  if (mode === 'max') {
    if (!leximin) return (await mostFreedom(network, checkpoint)).widths();
    const flow = await mostFreedom(network, phase(checkpoint, 0, 0.5));
    return drive(balancedWidths(flow.optimalFace(), network.weight), phase(checkpoint, 0.5, 1));
  }
  if (mode === 'etf') {
    if (!leximin) return widthsAtLevel(network, (await drive(equalLevel(network), checkpoint)).level);
    return drive(balancedWidths(allSchedules(network), network.weight), checkpoint);
  }
  // Most plans never need the crew modes, so they load on demand.
  const [{ settleCrews }, { spreadOverTasks }] = await Promise.all([
    import('./crew-levels.ts'),
    import('./spread.ts'),
  ]);
  const totals = await settleCrews(network, mode, leximin, phase(checkpoint, 0, 0.8));
  return spreadOverTasks(network, totals, phase(checkpoint, 0.8, 1));
};
