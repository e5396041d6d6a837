import type { ReactNode } from 'react';
import { reveal } from '../../store/selection.ts';
import type { Notice } from '../../store/state.ts';
import { Banner } from '../controls/Banner.tsx';

export interface PlanAdvice {
  tone: Notice['tone'];
  title: string;
  text: string;
  fix?: { label: string; run: () => void };
  /** A second way out. */
  other?: PlanAdvice['fix'];
  /** The tasks that it is about. */
  tasks?: string[];
}

export function AdviceBanner({ advice, isStale }: { advice: PlanAdvice; isStale: boolean }): ReactNode {
  const { tone, title, text, fix, other, tasks } = advice;
  const actions = (
    <>
      {tasks && (
        <button type="button" className="button quiet" onClick={() => reveal(tasks)}>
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
