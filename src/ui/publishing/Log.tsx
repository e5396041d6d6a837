import type { ReactNode } from 'react';
import type { LogEntry } from '../../server/api.ts';
import { isReport } from '../../store/publishing/overlay.ts';
import { Lines } from './Lines.tsx';

const WHEN = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});

export const receivedText = (at: string): string => WHEN.format(new Date(at));

export function Log({ entries }: { entries: LogEntry[] }): ReactNode {
  if (entries.length === 0) return null;
  return (
    <section aria-label="Log">
      <h2>Log</h2>
      <Lines
        items={entries.toReversed()}
        lineOf={(entry) => {
          const { task, by, note } = isReport(entry) ? entry : { task: undefined, by: '', note: '' };
          const content = (
            <>
              {entry.text} {note && <q dir="auto">{note}</q>}{' '}
              <span className="muted logged">
                {receivedText(entry.at)}
                {by && <bdi>, by {by}</bdi>}
              </span>
            </>
          );
          return { key: entry.seq, task, content };
        }}
      />
    </section>
  );
}
