import { Handle, Position as Side, type NodeProps } from '@xyflow/react';
import { Brackets, Check, Clock, Diamond } from 'lucide-react';
import { memo, useRef, type CSSProperties, type MouseEvent, type ReactNode } from 'react';
import { CARD, CARD_WIDTH, crewText, limitsText, windowText } from '../../drawing/diagram/card.ts';
import { taskLabel } from '../../plan/labels.ts';
import { nameOf } from '../../plan/text.ts';
import { dateLength } from '../../plan/time/date-length.ts';
import { readTypedSpan, spanOfTask } from '../../plan/time/elapsed.ts';
import { hasWidth } from '../../plan/time/task-text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { editCard, stopEditingCard } from '../../store/document/selection.ts';
import { changeDuration, changeTasks } from '../../store/edits/tasks.ts';
import { taskTone } from '../../store/solving/highlight.ts';
import { actualsOf, isOutdated, lastSchedule, sentenceOf, windowOf } from '../../store/solving/results.ts';
import type { CardField } from '../../store/state.ts';
import { DraftInput, type Exit } from '../controls/DraftInput.tsx';
import { readName } from '../controls/typed-value.ts';
import { useClock } from '../controls/use-clock.ts';
import { editor, useEditor } from '../editor.ts';
import type { TaskNode } from './elements.ts';

export const SHAPE = {
  paddingBlock: CARD.lines.name - CARD.text.lineHeight / 2,
  paddingInline: `${CARD.text.left}px ${CARD_WIDTH - CARD.text.right}px`,
  borderRadius: CARD.radius,
  lineHeight: `${CARD.text.lineHeight}px`,
  '--stripe': `${CARD.stripe}px`,
};

function CardWindow({ id }: { id: string }): ReactNode {
  const scheduled = useEditor((state) => windowOf(state, id));
  const isStale = useEditor((state) => isOutdated(state));
  const actuals = useEditor((state) => actualsOf(state, id));
  const sentence = useEditor((state) => sentenceOf(state, id));
  const length = useEditor((state) => dateLength(state.plan, lastSchedule(state)));
  const clock = useClock();
  if (!scheduled) return null;
  return (
    <span
      className="card-window clipped"
      data-open={hasWidth(scheduled)}
      data-stale={isStale}
      title={sentence}
    >
      {actuals?.actualFinish !== undefined && <Check size={11} />}
      {windowText(clock, scheduled, actuals, length)}
    </span>
  );
}

export const TaskCard = memo(function TaskCard({ data: { task } }: NodeProps<TaskNode>): ReactNode {
  const { id, duration } = task;
  const card = useRef<HTMLDivElement>(null);
  const crew = useEditor(({ plan }) => crewLook(plan, task.crew));
  const label = useEditor(({ plan }) => taskLabel(plan, task));
  const secondLine = useEditor(({ plan }) => crewText(plan, task, crew.name));
  const isFinished = useEditor((state) => actualsOf(state, id)?.actualFinish !== undefined);
  const clock = useClock();
  const limits = useEditor(({ plan }) => limitsText(plan, task));
  const span = useEditor(({ plan }) => spanOfTask(plan, task));
  const tone = useEditor((state) => taskTone(state, id));
  const isHovered = useEditor(({ hovered }) => hovered === id);
  const editing = useEditor((state) => (state.editing?.task === id ? state.editing.field : undefined));

  function leave(field: CardField, exit: Exit): void {
    if (field === 'name' && exit === 'tab') return editCard(editor, id, 'duration');
    if (field === 'duration' && exit === 'shift-tab') return editCard(editor, id, 'name');
    stopEditingCard(editor, id, field);
    if (exit !== 'blur')
      card.current?.closest<HTMLElement>('.react-flow__node')?.focus({ preventScroll: true });
  }

  function onDoubleClick({ target }: MouseEvent): void {
    if (!(target instanceof HTMLInputElement))
      editCard(editor, id, (target as Element).closest('.card-duration') ? 'duration' : 'name');
  }

  const Icon = duration === 0 ? Diamond : Clock;
  const durationField = (
    <span className="card-duration" title="Duration">
      <Icon size={11} />
      {editing === 'duration' ? (
        <DraftInput
          className="card-input nodrag"
          aria-label="Task duration"
          value={duration}
          read={(text) => readTypedSpan(editor.getState().plan, text)}
          onCommit={(typed) => changeDuration(editor, [id], typed)}
          onExit={(exit) => leave('duration', exit)}
        />
      ) : (
        span
      )}
    </span>
  );
  return (
    <div
      ref={card}
      className="card"
      data-task-id={id}
      data-tone={tone}
      data-finished={isFinished}
      data-hovered={isHovered}
      data-dated={clock.dates !== undefined}
      style={{ ...SHAPE, '--crew': crew.color } as CSSProperties}
      onDoubleClick={onDoubleClick}
    >
      <Handle type="target" position={Side.Left} />
      {editing === 'name' ? (
        <DraftInput
          className="card-input card-name nodrag"
          aria-label="Task name"
          value={nameOf(task)}
          read={readName}
          onCommit={(name) => changeTasks(editor, [id], 'rename', { name })}
          onExit={(exit) => leave('name', exit)}
        />
      ) : (
        <div className="card-name clipped" title={label}>
          {nameOf(task)}
        </div>
      )}
      <div className="card-row muted">
        <span className="clipped" title={secondLine}>
          {secondLine}
        </span>
        {clock.dates && limits && (
          <span className="card-limit-mark" role="img" aria-label={limits} title={limits}>
            <Brackets size={12} />
          </span>
        )}
        {clock.dates ? durationField : <span className="card-limits">{limits}</span>}
      </div>
      <div className="card-row">
        {!clock.dates && durationField}
        <CardWindow id={id} />
      </div>
      <Handle type="source" position={Side.Right} title="Drag to link" />
    </div>
  );
});
