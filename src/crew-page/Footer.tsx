/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../plan/text.ts';
import { LONGEST } from '../server/api.ts';
import { useShared } from './context.ts';
import type { Session } from './session.ts';

function CalendarFeed({ session }: { session: Session }): ComponentChild {
  const [feed, setFeed] = useState<{ address?: string; failure?: string }>({});
  const { address, failure } = feed;
  const ask = (): void =>
    void session.feedAddress().then(
      (found) => setFeed({ address: found }),
      (error) => setFeed({ failure: messageOf(error) }),
    );
  return address ? (
    <>
      <a class="button" href={address.replace(/^https?/, 'webcal')}>
        Subscribe in your calendar
      </a>
      <label>
        Or give your calendar this address
        <input readOnly value={address} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
    </>
  ) : (
    <>
      <button onClick={ask}>Add to your calendar…</button>
      <p role="alert" class="fault">
        {failure}
      </p>
    </>
  );
}

export function Footer({ session }: { session: Session }): ComponentChild {
  const { view } = useShared();
  return (
    <footer>
      <label>
        Your name, for the planner’s log
        <input
          autocomplete="name"
          maxLength={LONGEST.by}
          defaultValue={session.name}
          onInput={({ currentTarget }) => (session.name = currentTarget.value)}
        />
      </label>
      {view.plan.hasCalendar && <CalendarFeed session={session} />}
    </footer>
  );
}
