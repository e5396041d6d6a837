import { audit, type Audit } from '../../engine/audit/audit.ts';
import { messageOf } from '../../plan/text.ts';
import { planReceiver, type SentPlan } from '../transport.ts';

export function auditService(): { audit: (plan: SentPlan) => Audit | { failure: string } } {
  const receive = planReceiver();
  return {
    audit(sent) {
      const plan = receive(sent);
      try {
        return audit(plan);
      } catch (error) {
        return { failure: messageOf(error) };
      }
    },
  };
}
