import type { ReactNode } from 'react';
import { describeNoFreedom, type NoFreedom } from '../../engine/explain/no-freedom.ts';
import type { Plan } from '../../plan/plan.ts';

export function NoFreedomText({ plan, noFreedom }: { plan: Plan; noFreedom: NoFreedom }): ReactNode {
  return describeNoFreedom(plan, noFreedom);
}
