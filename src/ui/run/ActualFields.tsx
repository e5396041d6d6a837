import type { ReactNode } from 'react';
import { taskOf } from '../../store/document/selection.ts';
import { recordActuals } from '../../store/edits/run.ts';
import { MomentField } from '../controls/TimeFields.tsx';
import { useClock } from '../controls/use-clock.ts';
import { editor, useEditor } from '../editor.ts';

export function ActualFields({ id }: { id: string }): ReactNode {
  const task = useEditor((state) => taskOf(state, id));
  const clock = useClock();
  if (!task) return null;
  const { actualStart, actualFinish, published } = task;
  return (
    <section>
      {published && <p className="muted">Published: start from {clock.window(published).join(' to ')}.</p>}
      <MomentField
        label="Started at"
        placeholder="Not yet"
        value={actualStart}
        edge="start"
        most={actualFinish}
        onCommit={(time) => recordActuals(editor, id, time, actualFinish)}
      />
      <MomentField
        label="Finished at"
        placeholder="Not yet"
        disabled={actualStart === undefined}
        value={actualFinish}
        edge="finish"
        least={actualStart}
        onCommit={(time) => recordActuals(editor, id, actualStart, time)}
      />
    </section>
  );
}
