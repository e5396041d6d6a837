import { useState } from 'react';
import { messageOf } from '../../plan/text.ts';

interface Request {
  isBusy: boolean;
  failure: string | undefined;
  run: (work: () => Promise<unknown>) => void;
}

/** For a dialog that waits for the server, and shows a failure itself. */
export function useRequest(): Request {
  const [state, setState] = useState<Omit<Request, 'run'>>({ isBusy: false, failure: undefined });
  function run(work: () => Promise<unknown>): void {
    if (state.isBusy) return;
    setState({ isBusy: true, failure: undefined });
    work().then(
      () => setState({ isBusy: false, failure: undefined }),
      (error) => setState({ isBusy: false, failure: messageOf(error) }),
    );
  }
  return { ...state, run };
}
