import type { ReactNode } from 'react';
import { calendarOf } from '../../plan/time/calendars.ts';
import { inOwnTime } from '../../plan/time/elapsed.ts';
import { startsText } from '../../plan/time/task-text.ts';
import { wallOfMoment } from '../../plan/time/moments.ts';
import { isoDateTime } from '../../plan/time/wall-time.ts';
import { taskOf } from '../../store/document/selection.ts';
import { changeRemaining, changeResume, recordActual } from '../../store/edits/run.ts';
import { MomentField, SpanField } from '../controls/TimeFields.tsx';
import { editor, useEditor } from '../editor.ts';

/** What has happened to a task, and what is left of it. */
export function ActualFields({ id }: { id: string }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const task = useEditor((state) => taskOf(state, id));
  if (!task) return null;
  const { actualStart, actualFinish, published } = task;
  const calendar = calendarOf(plan, task);
  const dates =
    published &&
    plan.calendar &&
    (['publishedFirst', 'publishedLast'] as const).map((end) =>
      isoDateTime(wallOfMoment(plan, task, end) ?? 0),
    );
  return (
    <>
      {published && (
        <p className="muted">Published: start from {startsText(plan, published, dates).join(' to ')}.</p>
      )}
      <MomentField
        label="Started at"
        placeholder="Not yet"
        record={task}
        moment="actualStart"
        most={task.duration > 0 ? actualFinish : undefined}
        onCommit={(when) => recordActual(editor, id, 'actualStart', when)}
      />
      <MomentField
        label="Finished at"
        placeholder="Not yet"
        disabled={actualStart === undefined}
        record={task}
        moment="actualFinish"
        least={actualStart}
        onCommit={(when) => recordActual(editor, id, 'actualFinish', when)}
      />
      {actualStart !== undefined && actualFinish === undefined && (
        <>
          <SpanField
            label="Remaining"
            title="The work that is left at the data date"
            placeholder="The rest"
            calendar={calendar}
            value={task.remaining}
            onCommit={(typed) => changeRemaining(editor, id, typed && inOwnTime(plan, calendar, typed))}
          />
          <MomentField
            label="Resumes at"
            title="Suspended work goes on no sooner than this"
            placeholder="Not suspended"
            record={task}
            moment="resume"
            least={actualStart}
            onCommit={(when) => changeResume(editor, id, when)}
          />
        </>
      )}
    </>
  );
}
