import type { ReactNode } from 'react';
import { changePlan } from '../../store/edits/plan.ts';
import { readMargin } from '../../store/edits/time.ts';
import { editor, useEditor } from '../editor.ts';
import { MomentField } from './TimeFields.tsx';

export function DeadlineField({ label, placeholder }: { label: string; placeholder: string }): ReactNode {
  const deadline = useEditor(({ plan }) => plan.deadline);
  return (
    <MomentField
      edge="finish"
      label={label}
      placeholder={placeholder}
      title="A time, or a margin over the shortest finish such as +10%"
      value={deadline}
      readFirst={(text) => readMargin(editor.getState(), text)}
      onCommit={(typed) => changePlan(editor, 'change deadline', { deadline: typed })}
    />
  );
}
