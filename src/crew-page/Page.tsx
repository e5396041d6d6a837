/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { PLAIN_COLOR } from '../plan/colors.ts';
import { countOf } from '../plan/text.ts';
import { isReport, isWaiting, type KeptReport } from './outbox.ts';
import type { Session } from './session.ts';
import { ageText } from './times.ts';
import { Work } from './Work.tsx';

/** Windows open and the state grows older with no news from the server. */
const TICK_MS = 15_000;
const FRESH_MS = 60_000;

const SIGNALS = { connecting: 'Connecting', live: 'Live', lost: 'No signal', revoked: 'Closed' };

function Status({ session, unsent }: { session: Session; unsent: number }): ComponentChild {
  const { signal, view, heardAt, holdUp } = session;
  const waiting = unsent > 0 && `${countOf(unsent, 'report')} waiting to be sent.`;
  const age = Date.now() - heardAt;
  // With a weak signal, connecting can take a long time to fail.
  const isOld = signal === 'lost' || (signal === 'connecting' && age > FRESH_MS);
  const lines = [
    isOld && view && `Last updated ${ageText(age)}.`,
    (isOld || holdUp) && waiting,
    holdUp,
    waiting && session.outbox?.isFragile() && 'Keep this page open: the phone cannot store reports.',
  ].filter(Boolean);
  return (
    <p role="status" class="status">
      {signal !== 'revoked' && lines.join(' ')}
    </p>
  );
}

function Refused({ item, onRead }: { item: KeptReport; onRead: () => void }): ComponentChild {
  return (
    <div class="notice" data-tone="fault" role="alert">
      <h2>Not recorded</h2>
      <p>
        <strong>{item.text}</strong>
      </p>
      <p>{item.refusal}</p>
      <button onClick={onRead}>Understood</button>
    </div>
  );
}

function Revoked({ unsent }: { unsent: KeptReport[] }): ComponentChild {
  return (
    <div class="notice" data-tone="fault" role="alert">
      <h2>This link no longer works</h2>
      <p>The planner has replaced or withdrawn it, or part of it is missing. Ask for a new one.</p>
      {unsent.length > 0 && <p>These will be sent when you open the new link on this phone:</p>}
      {unsent.map(({ id, text }) => (
        <p key={id}>
          <strong>{text}</strong>
        </p>
      ))}
    </div>
  );
}

export function Page({ session }: { session: Session }): ComponentChild {
  const [, setDrawn] = useState(0);
  useLayoutEffect(() => {
    const redraw = (): void => setDrawn((count) => count + 1);
    session.onChange = redraw;
    const timer = setInterval(redraw, TICK_MS);
    return () => clearInterval(timer);
  }, [session]);

  const { view, signal } = session;
  const items = session.outbox?.items() ?? [];
  const reports = items.filter(isReport);
  const unsent = reports.filter(isWaiting);
  const title = view ? (view.crew?.name ?? 'All crews') : 'Leeway';
  const color = view?.crew && view.crews[0]?.color;
  useEffect(() => void (document.title = view ? `${title} · ${view.plan.name}` : title), [title, view]);
  return (
    <>
      <header style={color && PLAIN_COLOR.test(color) ? { borderTopColor: color } : undefined}>
        <div class="heading">
          <div>
            <h1>{title}</h1>
            <p class="muted">{view?.plan.name}</p>
          </div>
          <span class="signal" data-signal={signal} role="status" aria-label="Connection">
            {signal === 'live' && unsent.length > 0 ? 'Sending' : SIGNALS[signal]}
          </span>
        </div>
        <Status session={session} unsent={unsent.length} />
      </header>
      <main>
        {reports.map(
          (item) =>
            !isWaiting(item) && <Refused key={item.id} item={item} onRead={() => session.dismiss(item)} />,
        )}
        {signal === 'revoked' && <Revoked unsent={unsent} />}
        {signal !== 'revoked' && view && <Work session={session} view={view} items={items} />}
        {signal === 'lost' && !view && (
          <p class="empty">
            This phone has not reached the server yet. Your tasks will show as soon as it does.
          </p>
        )}
      </main>
    </>
  );
}
