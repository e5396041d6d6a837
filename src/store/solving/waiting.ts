// Keeps work that can wait out of the way of what the planner is waiting for.
import type { EditorState, Store } from '../state.ts';

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Lets input and drawing go first. A timer would do, but a hidden tab gets only one a second. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = () => resolve(port1.close())));
}

/** Resolves once the state passes the test, or after `longestMs` if that is given. */
export function until(
  store: Store,
  test: (state: EditorState) => boolean,
  longestMs?: number,
): Promise<void> {
  return new Promise((resolve) => {
    const stop = store.subscribe(check);
    const timer = longestMs === undefined ? undefined : setTimeout(finish, longestMs);
    function finish(): void {
      stop();
      clearTimeout(timer);
      resolve();
    }
    function check(): void {
      if (test(store.getState())) finish();
    }
    check();
  });
}

export function afterSolving(store: Store, longestMs?: number): Promise<void> {
  return until(store, ({ solving }) => solving.status !== 'running', longestMs);
}
