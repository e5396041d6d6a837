import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Finding } from '../../engine/audit/audit.ts';
import { describeCase, describeCount, describeShare } from '../../engine/audit/describe.ts';
import type { Fix } from '../../engine/audit/fixes.ts';
import { RULES } from '../../engine/audit/rules.ts';
import type { Case } from '../../engine/audit/subject.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { onlyLink, reveal, select } from '../../store/document/selection.ts';
import { NOTHING } from '../../store/state.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { fixAllLabel, fixLabel } from './fix-text.ts';

const FIRST_LISTED = 20;
const MORE_LISTED = 200;

interface Props {
  plan: Plan;
  finding: Finding;
  onFix: (fixes: Fix[]) => void;
}

function show(plan: Plan, { tasks, link }: Case): void {
  if (editor.getState().plan !== plan) return;
  select(editor, link === undefined ? { ...NOTHING, tasks: new Set(tasks) } : onlyLink(link));
  reveal(editor, tasks);
}

function Cases({ plan, finding, onFix }: Props): ReactNode {
  const [listed, setListed] = useState(FIRST_LISTED);
  const { rule, tasks, cases } = finding;
  const fixes = cases.flatMap(({ fix }) => fix ?? []);
  return (
    <div className="finding-body">
      <p>{RULES[rule].why}</p>
      <p className="muted">{describeShare(finding)}</p>
      <div className="finding-actions">
        <Button onClick={() => show(plan, { tasks })}>Select {countOf(tasks.length, 'task')}</Button>
        {/* One link less is enough to open a loop. */}
        {fixes.length > 1 && rule !== 'loop' && (
          <Button onClick={() => onFix(fixes)}>{fixAllLabel(fixes)}</Button>
        )}
        {rule === 'no-crew' && (
          <Button onClick={() => editor.setState({ dialog: 'make crews' })}>Make crews…</Button>
        )}
      </div>
      <ul>
        {cases.slice(0, listed).map((each, at) => {
          const { name, note } = describeCase(plan, each);
          const { fix } = each;
          return (
            // The key is the place, so that after a fix the focus is on the next case's.
            <li key={at}>
              <button type="button" className="line-button" onClick={() => show(plan, each)}>
                {name} <span className="muted">{note}</span>
              </button>
              {fix && (
                <button type="button" className="line-button case-fix" onClick={() => onFix([fix])}>
                  {fixLabel(plan, fix, each.tasks[0])}
                </button>
              )}
            </li>
          );
        })}
      </ul>
      {cases.length > listed && (
        <Button look="quiet" onClick={() => setListed(listed + MORE_LISTED)}>
          Show more ({(cases.length - listed).toLocaleString('en')} left)
        </Button>
      )}
    </div>
  );
}

export function FindingFold(props: Props): ReactNode {
  const { finding } = props;
  const [isOpen, setOpen] = useState(false);
  const { title } = RULES[finding.rule];
  return (
    <details
      className="finding"
      aria-label={title}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <ChevronRight size={14} />
        <span className="spacer">{title}</span>
        <span className={finding.isOverLimit ? 'over-limit' : 'muted'}>{describeCount(finding)}</span>
      </summary>
      {isOpen && <Cases {...props} />}
    </details>
  );
}
