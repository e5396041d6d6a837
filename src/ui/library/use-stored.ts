import { useEffect, useState } from 'react';
import { messageOf } from '../../plan/text.ts';
import type { Database } from '../../store/storage/database.ts';
import { editor } from '../editor.ts';

/** Reads again whenever any tab has written. `read` must keep its identity. */
export function useStored<Value>(read: (database: Database) => Promise<Value>): {
  value?: Value;
  failure?: string;
} {
  const [state, setState] = useState<{ value?: Value; failure?: string }>({});
  useEffect(() => {
    const refresh = (): void =>
      void read(editor.database).then(
        (value) => setState({ value }),
        (error: unknown) => setState({ failure: messageOf(error) }),
      );
    refresh();
    return editor.database.onChange(refresh);
  }, [read]);
  return state;
}
