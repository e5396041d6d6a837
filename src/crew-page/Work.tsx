/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { CrewTask, CrewView } from '../server/api.ts';
import { boardOf } from './board.ts';
import { Changes } from './Changes.tsx';
import { SharedContext, type Actions, type TimedKind } from './context.ts';
import { Footer } from './Footer.tsx';
import type { Item } from './outbox.ts';
import type { Session } from './session.ts';
import { Sheet } from './Sheet.tsx';
import { Stages } from './Stages.tsx';
import { Times } from './times.ts';

const SETTLING_MS = 600;
const TOAST_MS = 10_000;

const SAYINGS: Record<TimedKind, (name: string) => string> = {
  start: (name) => `Started ${name}`,
  finish: (name) => `Finished ${name}`,
  choose: (name) => `Will start ${name}`,
  expect: (name) => `Will finish ${name}`,
};

interface Tap {
  id: string;
  text: string;
  isSettling: boolean;
}

export function Work(props: { session: Session; view: CrewView; items: Item[] }): ComponentChild {
  const { session, view, items } = props;
  const [opened, setOpened] = useState<string>();
  const [tap, setTap] = useState<Tap>();
  const toast = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!tap) return undefined;
    // The button that had the focus has moved or gone.
    if (tap.isSettling) toast.current?.focus();
    const timer = tap.isSettling
      ? setTimeout(setTap, SETTLING_MS, { ...tap, isSettling: false })
      : setTimeout(() => setTap(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [tap]);

  function send(...[report, text]: Parameters<Session['report']>): void {
    const item = session.report(report, text);
    setOpened(undefined);
    setTap(item && { id: item.id, text, isSettling: true });
    navigator.vibrate?.(30);
  }

  const actions: Actions = {
    report(task, kind, given, note) {
      // The page may have been drawn some time ago.
      const times = new Times(view, new Date());
      const time = given ?? (kind === 'start' ? times.startOf(task) : times.finishOf(task));
      const saying =
        task.duration === 0 && kind === 'start' ? `Reached ${task.name}` : SAYINGS[kind](task.name);
      send({ task: task.id, kind, note, ...times.reported(time) }, `${saying} ${times.saying(time)}`);
    },
    undo: ({ id, name, undo }) =>
      send({ task: id, kind: 'undo', of: undo?.of }, `Took back the last report on ${name}`),
    open({ id }) {
      setOpened(id);
      // Its Undo would lie just under the sheet's Close.
      setTap(undefined);
    },
    isSettling: tap?.isSettling ?? false,
  };

  const times = new Times(view, new Date());
  const board = boardOf(view, items, times);
  const openRow = board.rows.find(({ task }) => task.id === opened);
  const undoable: CrewTask | undefined = tap && board.rows.find(({ task }) => task.undo?.of === tap.id)?.task;
  const isRefused = items.some((item) => item.id === tap?.id && 'refusal' in item);
  useEffect(() => void (isRefused && scrollTo(0, 0)), [isRefused]);
  return (
    <SharedContext.Provider value={{ view, times, actions: view.crew ? actions : undefined }}>
      <Changes board={board} onSeen={() => session.markSeen()} />
      <Stages rows={board.rows} />
      {view.crew && <Footer session={session} />}
      {openRow && <Sheet key={opened} row={openRow} actions={actions} onClose={() => setOpened(undefined)} />}
      {tap && !isRefused && (
        <div class="toast" role="status" aria-label="Last report" tabIndex={-1} ref={toast}>
          <p>{tap.text}</p>
          {undoable && (
            <button disabled={tap.isSettling} onClick={() => actions.undo(undoable)}>
              Undo
            </button>
          )}
        </div>
      )}
    </SharedContext.Provider>
  );
}
