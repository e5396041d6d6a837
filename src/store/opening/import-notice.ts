// What the planner is told after an import, with the steps that an imported plan usually needs next.
import { settingsOf } from '../../plan/settings.ts';
import { countOf } from '../../plan/text.ts';
import { countWithoutCrew } from '../document/crewless.ts';
import { changeSettings } from '../edits/plan.ts';
import { notify } from '../notices.ts';
import type { Action, EditorState, ImportReport, Notice, Store } from '../state.ts';

export function importNotice(store: Store, name: string, report: ImportReport): Notice {
  const { plan } = store.getState();
  const count = report.notes.length;
  const opens = (label: string, dialog: EditorState['dialog']): Action => ({
    label,
    run: () => store.setState({ dialog }),
  });
  function chooseSafest(): void {
    changeSettings(store, { mode: 'safe' });
    notify(store, importNotice(store, name, report));
  }
  // Real work overruns, and the other modes spend the margin that protects the deadline.
  const isSafest = settingsOf(plan).mode === 'safe';
  return {
    topic: 'open',
    tone: 'info',
    title: `${name}: ${report.summary} imported${count > 0 ? `, with ${countOf(count, 'note')}` : ''}.`,
    lines: isSafest ? [] : ['Safest protects the deadline when tasks overrun.'],
    actions: [
      !isSafest && { label: 'Use the Safest mode', run: chooseSafest },
      count > 0 && opens('Import report', 'import report'),
      opens('Check the plan', 'plan check'),
      countWithoutCrew(plan.tasks) > 0 && opens('Make crews…', 'make crews'),
    ].filter((action) => action !== false),
  };
}
