// The plan check, kept up to date by a worker of its own for as long as somebody looks at it.
import type { Audit } from '../../engine/audit/audit.ts';
import type { Plan } from '../../plan/plan.ts';
import { Connection } from '../../worker/connection.ts';
import { LatestRequest } from '../../worker/latest-request.ts';
import type { Editor } from '../editor.ts';

export interface Audited {
  /** The plan that was checked. It differs from the open plan while a newer check runs. */
  plan: Plan;
  outcome: Audit | { failure: string };
}

/** Returns the function that stops it. */
export function watchAudit(editor: Editor, onAnswer: (audited: Audited) => void): () => void {
  let worker: Connection<'audit'> | undefined;
  let asked: Plan | undefined;
  const requests = new LatestRequest<'audit', Audited>(
    (events) => (worker = new Connection(editor.host.spawn, 'audit', events)),
    { onAnswer, onFailure: (failure) => onAnswer({ plan: editor.getState().plan, outcome: { failure } }) },
  );
  function update(): void {
    const { plan, gesture } = editor.getState();
    if (plan === asked || gesture) return;
    asked = plan;
    requests.request(async (each) => ({ plan, outcome: await each.call('audit', each.pack(plan)) }));
  }
  update();
  const unsubscribe = editor.subscribe(update);
  return () => {
    unsubscribe();
    requests.cancel();
    worker?.close();
  };
}
