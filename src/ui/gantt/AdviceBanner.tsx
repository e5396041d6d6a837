import { Suspense, type ReactNode } from 'react';
import { reveal } from '../../store/document/selection.ts';
import type { Action, Notice } from '../../store/state.ts';
import { PageBanner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';

export interface PlanAdvice {
  tone: Notice['tone'];
  title: string;
  text: ReactNode;
  list?: string[];
  fix?: Action;
  /** A second way out. */
  other?: Action;
  /** The tasks that it is about. */
  tasks?: string[];
}

export function AdviceBanner({ advice, isStale }: { advice: PlanAdvice; isStale: boolean }): ReactNode {
  const { tone, title, text, list, fix, other, tasks } = advice;
  const actions = (
    <>
      {tasks && (
        <Button look="quiet" onClick={() => reveal(editor, tasks)}>
          Show
        </Button>
      )}
      {other && <Button onClick={other.run}>{other.label}</Button>}
      {fix && (
        <Button look="fix" disabled={isStale} onClick={fix.run}>
          <span className="clipped">{fix.label}</span>
        </Button>
      )}
    </>
  );
  return (
    <div data-stale={isStale}>
      <PageBanner rank="news" subject={title} tone={tone} actions={actions}>
        <strong>{title}</strong> <Suspense>{text}</Suspense>
        {list && (
          <ul className="advice-list" tabIndex={0} aria-label={title}>
            {list.map((line, at) => (
              <li key={at}>{line}</li>
            ))}
          </ul>
        )}
      </PageBanner>
    </div>
  );
}
