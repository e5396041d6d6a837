// These two sentences come from large parts of the engine, which a first visit need not fetch.
import type { ReactNode } from 'react';
import { describeNoFreedom, type NoFreedom } from '../../engine/explain/no-freedom.ts';
import type { LateFault } from '../../engine/network/faults.ts';
import { describeLoss } from '../../engine/run/live-plan.ts';
import type { Plan } from '../../plan/plan.ts';

export function NoFreedomText({ plan, noFreedom }: { plan: Plan; noFreedom: NoFreedom }): ReactNode {
  return describeNoFreedom(plan, noFreedom);
}

export function LossText({ plan, loss }: { plan: Plan; loss: LateFault }): ReactNode {
  return describeLoss(plan, loss);
}
