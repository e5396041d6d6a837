/** @jsxImportSource preact */
import type { ComponentChild } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Row } from './board.ts';
import { nextStepOf, StepButton } from './Card.tsx';
import type { Actions, TimedKind } from './context.ts';
import { Facts } from './Facts.tsx';
import { TimeForm } from './TimeForm.tsx';

const UNDONE = {
  choose: 'the chosen start',
  start: 'the start',
  finish: 'the finish',
  expect: 'the late finish',
};

/** All that can be said about one task. It rises from the bottom, within reach of a thumb. */
export function Sheet(props: { row: Row; actions: Actions; onClose: () => void }): ComponentChild {
  const { row, actions, onClose } = props;
  const { task } = row;
  const [asked, setAsked] = useState<TimedKind>();
  const dialog = useRef<HTMLDialogElement>(null);
  const title = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
    title.current?.focus();
  }, [asked]);
  const close = (): void => dialog.current?.close();
  const { kind, verb } = nextStepOf(task);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="sheet-title"
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div class="sheet">
        <h2 id="sheet-title" dir="auto" tabIndex={-1} ref={title}>
          {task.name}
        </h2>
        {asked ? (
          <TimeForm task={task} kind={asked} actions={actions} />
        ) : (
          <>
            <div class="facts">
              <Facts row={row} isFull />
            </div>
            {task.state !== 'finished' && (
              <>
                <StepButton task={task} actions={actions} />
                <button onClick={() => setAsked(kind)}>{verb}ed at another time…</button>
                {task.state === 'open' && task.choices.length > 0 && (
                  <button onClick={() => setAsked('choose')}>Choose a start…</button>
                )}
                {task.duration > 0 && <button onClick={() => setAsked('expect')}>This will run late…</button>}
              </>
            )}
            {task.undo && <button onClick={() => actions.undo(task)}>Undo {UNDONE[task.undo.kind]}</button>}
          </>
        )}
        <button class="quiet" onClick={asked ? () => setAsked(undefined) : close}>
          {asked ? 'Back' : 'Close'}
        </button>
      </div>
    </dialog>
  );
}
