// The plan check is a panel beside the workspace, so that the tasks of a finding can be seen and edited while it is open.
import { X } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { Audit } from '../../engine/audit/audit.ts';
import { partsOf } from '../../engine/audit/describe.ts';
import type { Fix } from '../../engine/audit/fixes.ts';
import { RULES } from '../../engine/audit/rules.ts';
import type { Plan } from '../../plan/plan.ts';
import { applyFixes } from '../../store/edits/fixes.ts';
import { watchAudit, type Audited } from '../../store/solving/auditing.ts';
import { IconButton } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import { FindingFold } from './FindingFold.tsx';
import './audit.css';

function Report({
  plan,
  audit,
  onFix,
}: {
  plan: Plan;
  audit: Audit;
  onFix: (fixes: Fix[]) => void;
}): ReactNode {
  const { findings, passed, skipped } = audit;
  return (
    <>
      {findings.length === 0 && <p className="check-note">The check found nothing to mend.</p>}
      {/* One list, so that a finding stays open when a fix brings it within its limit. */}
      {partsOf(audit).flatMap(([title, list]) => [
        <h3 key={title}>{title}</h3>,
        ...list.map((finding) => (
          <FindingFold key={finding.rule} plan={plan} finding={finding} onFix={onFix} />
        )),
      ])}
      {passed.length > 0 && (
        <>
          <h3>Checked, with no cases</h3>
          <p className="check-note muted">{passed.map((rule) => RULES[rule].title).join(' · ')}</p>
        </>
      )}
      {skipped.length > 0 && <h3>Not checked</h3>}
      {skipped.map(({ rule, reason }) => (
        <p key={rule} className="check-note muted">
          {RULES[rule].title}. {reason}
        </p>
      ))}
    </>
  );
}

export function PlanCheck({ onClose }: { onClose: () => void }): ReactNode {
  const [audited, setAudited] = useState<Audited>();
  const isStale = useEditor(({ plan }) => plan !== audited?.plan);
  const panel = useRef<HTMLElement>(null);
  const wasFixing = useRef(false);
  useEffect(() => watchAudit(editor, setAudited), []);
  const isReady = audited !== undefined;
  useEffect(() => {
    // Any sooner, the menu that opened the panel would take the focus back as it closes.
    if (isReady && !document.activeElement?.matches('input, textarea')) panel.current?.focus();
  }, [isReady]);
  useEffect(() => {
    // The button of the last case goes with it.
    if (wasFixing.current && document.activeElement === document.body) panel.current?.focus();
    wasFixing.current = false;
  }, [audited]);

  function fix(fixes: Fix[]): void {
    wasFixing.current = true;
    if (audited) applyFixes(editor, audited.plan, fixes);
  }
  return (
    <aside
      ref={panel}
      className="plan-check"
      aria-label="Plan check"
      tabIndex={-1}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return;
        event.stopPropagation();
        onClose();
      }}
    >
      <div className="check-head">
        <h2>Plan check</h2>
        <IconButton icon={X} label="Close the plan check" onClick={onClose} />
      </div>
      <div className="check-report" data-stale={isStale} aria-busy={isStale}>
        {!audited ? (
          <p className="check-note">Checking the plan…</p>
        ) : 'failure' in audited.outcome ? (
          <p className="check-note" role="alert">
            The plan cannot be checked. {audited.outcome.failure}
          </p>
        ) : (
          <Report plan={audited.plan} audit={audited.outcome} onFix={fix} />
        )}
      </div>
    </aside>
  );
}
