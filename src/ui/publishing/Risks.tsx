import type { ReactNode } from 'react';
import { countOf } from '../../plan/text.ts';
import type { Risk } from '../../server/api.ts';
import { Lines } from './Lines.tsx';

/** What a crew has said comes before what follows from it. */
const CAUSES = ['reported', 'overdue', 'held-up'];

export function Risks({ risks }: { risks: Risk[] }): ReactNode {
  if (risks.length === 0) return null;
  const sorted = risks.toSorted((a, b) => CAUSES.indexOf(a.cause) - CAUSES.indexOf(b.cause));
  return (
    <section aria-label="Hand-offs at risk" className="risks">
      <h2>{countOf(risks.length, 'hand-off')} at risk</h2>
      <Lines
        items={sorted}
        lineOf={({ key, from, text }) => ({
          key,
          task: from,
          content: (
            <span className="risk" title={text}>
              {text}
            </span>
          ),
        })}
      />
    </section>
  );
}
