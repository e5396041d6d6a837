import type { ReactNode } from 'react';
import { changeDeadline, readMargin } from '../../store/edits/time.ts';
import { editor, useEditor } from '../editor.ts';
import { MomentField } from './TimeFields.tsx';

export function DeadlineField({ label, placeholder }: { label: string; placeholder: string }): ReactNode {
  const plan = useEditor((state) => state.plan);
  return (
    <MomentField
      moment="deadline"
      label={label}
      placeholder={placeholder}
      title="A time, or a margin over the shortest finish such as +10%"
      record={plan}
      readFirst={(text) => readMargin(editor.getState(), text)}
      onCommit={(when) => changeDeadline(editor, when)}
    />
  );
}
