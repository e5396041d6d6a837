import { changesBetween, type Changes } from '../../engine/update/changes.ts';
import { updateFrom, type UpdateOptions, type UpdateReport } from '../../engine/update/update.ts';
import { patchBetween, type Patch } from '../../plan/patch.ts';
import type { Plan } from '../../plan/plan.ts';
import { planReceiver, type SentPlan } from '../transport.ts';

interface Methods {
  /** The newer file's plan, or the earlier version. */
  hold(other: Plan): void;
  /** The updated plan comes as a patch, so that the page keeps the records that have not changed. */
  update(
    plan: SentPlan,
    options: UpdateOptions,
  ): Promise<UpdateReport & { patch: Patch; ids: Map<string, string> }>;
  compare(plan: SentPlan): Promise<Changes>;
}

export function updateService(): Methods {
  const receive = planReceiver();
  let held: Plan;
  return {
    hold: (other) => void (held = other),
    async update(sent, options) {
      const given = receive(sent);
      const { plan, ...report } = await updateFrom(given, held, options);
      return { ...report, patch: patchBetween(given, plan) };
    },
    compare: (sent) => changesBetween(held, receive(sent)),
  };
}
