import type { ReactNode } from 'react';
import { reveal } from '../../store/document/selection.ts';
import type { Action, Notice } from '../../store/state.ts';
import { Banner } from '../controls/Banner.tsx';
import { editor } from '../editor.ts';

export interface PlanAdvice {
  tone: Notice['tone'];
  title: string;
  text: string;
  fix?: Action;
  /** A second way out. */
  other?: Action;
  /** The tasks that it is about. */
  tasks?: string[];
}

export function AdviceBanner({ advice, isStale }: { advice: PlanAdvice; isStale: boolean }): ReactNode {
  const { tone, title, text, fix, other, tasks } = advice;
  const actions = (
    <>
      {tasks && (
        <button type="button" className="button quiet" onClick={() => reveal(editor, tasks)}>
          Show
        </button>
      )}
      {other && (
        <button type="button" className="button" onClick={other.run}>
          {other.label}
        </button>
      )}
      {fix && (
        <button type="button" className="button fix" disabled={isStale} onClick={fix.run}>
          <span className="clipped">{fix.label}</span>
        </button>
      )}
    </>
  );
  return (
    <div data-stale={isStale}>
      <Banner tone={tone} actions={actions}>
        <strong>{title}</strong> {text}
      </Banner>
    </div>
  );
}
