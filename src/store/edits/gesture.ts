// A drag is an edit that is shown while it is made. Any other edit, an undo or opening a plan ends it for good.
import type { Plan } from '../../plan/plan.ts';
import { endGesture } from '../document/history.ts';
import type { Editor } from '../editor.ts';
import { afterSolving } from '../solving/waiting.ts';
import { refusalOf, withVersionAfter } from './gate.ts';

export interface Gesture {
  /** Shows the change in place of the previous one. */
  update(change: (planAtStart: Plan) => Plan): void;
  /** Makes one undo step of the last update, or none if it changed nothing. */
  end(): void;
  cancel(): void;
}

export function beginGesture(editor: Editor, label: string): Gesture {
  endGesture(editor);
  const { plan: start, selection } = editor.getState();
  const gesture = { label, start, selection };
  editor.setState({ gesture });
  const isLive = (): boolean => editor.getState().gesture === gesture;
  let waiting: ((plan: Plan) => Plan) | undefined;
  let isSolving = false;

  function show(): void {
    const plan = isLive() && waiting?.(start);
    waiting = undefined;
    if (plan && !refusalOf(start, plan)) editor.setState({ plan: withVersionAfter(start, plan) });
  }

  // Each change would cancel the solve before it, so that no windows would ever show. The newest waits instead.
  async function showInTurn(): Promise<void> {
    for (isSolving = true; waiting; await editor.host.nextFrame()) {
      show();
      await afterSolving(editor);
    }
    isSolving = false;
  }

  return {
    update(change) {
      waiting = change;
      if (!isSolving) void showInTurn();
    },
    end() {
      show();
      if (isLive()) endGesture(editor);
    },
    cancel() {
      if (isLive()) editor.setState({ gesture: undefined, plan: start });
    },
  };
}
