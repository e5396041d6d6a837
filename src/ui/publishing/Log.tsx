import type { ReactNode } from 'react';
import type { LogEntry } from '../../server/api.ts';
import { forgetServer } from '../../store/publishing/links.ts';
import { isReport } from '../../store/publishing/overlay.ts';
import type { Sharing } from '../../store/publishing/sharing.ts';
import { COMMANDS } from '../commands/all.ts';
import { Button } from '../controls/Button.tsx';
import { editor } from '../editor.ts';
import { Lines, type Line } from './Lines.tsx';

const CONNECTIONS = { connecting: 'Connecting…', live: 'Live', lost: 'No connection', ended: 'Ended' };

const WHEN = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});

export const receivedText = (at: string): string => WHEN.format(new Date(at));

function lineOf(entry: LogEntry): Line {
  const { task, by, note } = isReport(entry) ? entry : { task: undefined, by: '', note: '' };
  const content = (
    <>
      {entry.text} {note && <q dir="auto">{note}</q>}{' '}
      <span className="muted">
        <time dateTime={entry.at}>{receivedText(entry.at)}</time>
        {by && (
          <>
            , by <bdi>{by}</bdi>
          </>
        )}
      </span>
    </>
  );
  return { key: entry.seq, task, content };
}

export function Log({ sharing: { connection, log } }: { sharing: Sharing }): ReactNode {
  return (
    <section aria-label="Log">
      <div className="section-head">
        <h2>
          Log{' '}
          <span className="connection" data-connection={connection} role="status">
            {CONNECTIONS[connection]}
          </span>
        </h2>
        {connection !== 'ended' && (
          <Button look="quiet" onClick={COMMANDS.share.run}>
            Links…
          </Button>
        )}
      </div>
      {connection === 'lost' && (
        <p className="muted">The server cannot be reached. Reports will arrive once it can.</p>
      )}
      {connection === 'ended' && (
        <>
          <p className="muted">
            The plan has left the server, or its planner’s link was replaced. Open the new link if there is
            one.
          </p>
          <Button onClick={() => forgetServer(editor)}>Go on without the server</Button>
        </>
      )}
      <Lines items={log.toReversed()} lineOf={lineOf} />
    </section>
  );
}
