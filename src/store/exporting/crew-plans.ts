// Handing each crew its plan.
import { crewPlans } from '../../engine/decoupling/crew-plans.ts';
import type { Plan } from '../../plan/plan.ts';
import { crewNames } from '../../plan/text.ts';
import { downloadPlan } from '../download.ts';
import type { Editor } from '../editor.ts';
import { notify, reportingFailure } from '../notices.ts';
import { isCurrent, lastSolved } from '../solving/results.ts';
import { runExport } from './run-export.ts';
import { fragmentFor } from './write-link.ts';

async function copyLink(editor: Editor, plan: Plan, crew: string): Promise<void> {
  const link = location.origin + location.pathname + fragmentFor(plan);
  // Plain http has no clipboard.
  const isCopied = await navigator.clipboard?.writeText(link).then(
    () => true,
    () => false,
  );
  const lines = isCopied ? [] : [link];
  if (['127.0.0.1', 'localhost'].includes(location.hostname))
    lines.unshift('Leeway runs on this computer, so the link opens only here. Elsewhere, send the file.');
  const title = isCopied ? `The link for ${crew} is copied.` : `Copy this link for ${crew}.`;
  notify(editor, { topic: 'share', tone: 'info', title, lines });
}

export async function shareWithCrew(
  editor: Editor,
  crew: string | null,
  form: 'link' | 'file' | 'sheet',
): Promise<void> {
  const state = editor.getState();
  const decoupling = isCurrent(state) ? lastSolved(state)?.split?.decoupling : undefined;
  const plan = decoupling && crewPlans(state.plan, decoupling).find((part) => part.crew === crew)?.plan;
  if (!plan) return;
  const name = crewNames(state.plan)(crew);
  if (form === 'file') downloadPlan(editor.host, plan, name);
  else if (form === 'sheet') await runExport(editor, (all) => all.exportCrewSheet(editor, plan, name));
  else await reportingFailure(editor, `There is no link for ${name}.`, () => copyLink(editor, plan, name));
}
