import type { ReactNode } from 'react';
import { confidenceOf } from '../../plan/settings.ts';
import { inOwnTime, readTypedSpan, symbolOn } from '../../plan/time/elapsed.ts';
import type { Reader } from '../../plan/typed.ts';
import { changePlan } from '../../store/edits/plan.ts';
import { editor, useEditor } from '../editor.ts';
import type { DraftInputProps } from './DraftInput.tsx';
import { Field } from './Field.tsx';
import { numberReader, optional } from './typed-value.ts';

type Props<T> = Omit<DraftInputProps<T>, 'value' | 'read'> & { label: string; value: T };

interface LengthProps extends Props<number | undefined> {
  /** The calendar that it counts on. */
  calendar?: string;
  /** Why the length will not do, if it will not. Without this it must be above 0. */
  refuse?: (length: number) => string | false;
}

const unlessAboveZero = (length: number): string | false => length === 0 && 'This must be above 0.';

/** A length of time that may be left empty, and that cannot change its calendar. */
export function LengthField({ calendar, value, refuse = unlessAboveZero, ...field }: LengthProps): ReactNode {
  const plan = useEditor((state) => state.plan);
  const read: Reader<number> = (text) => {
    const typed = readTypedSpan(plan, text);
    if ('error' in typed) return typed;
    const length = inOwnTime(plan, calendar, typed.value);
    const error = refuse(length);
    return error ? { error } : { value: length };
  };
  return (
    <Field
      {...field}
      unit={symbolOn(plan, calendar)}
      value={value && Number(value.toFixed(6))}
      read={optional(read)}
    />
  );
}

/** A share that is typed as a percentage. `most` is a share too. */
export function PercentField({
  value,
  most = 1,
  onCommit,
  ...field
}: Props<number> & { most?: number }): ReactNode {
  const read = numberReader(0, 100 * most);
  return (
    <Field<number>
      {...field}
      unit="%"
      value={Number((100 * value).toFixed(6))}
      read={(text) => read(text.replace(/\s*%\s*$/, ''))}
      onCommit={(percent) => onCommit(percent / 100)}
    />
  );
}

export function ConfidenceField(): ReactNode {
  return (
    <PercentField
      label="Confidence"
      title="The chance of meeting the deadline that the Safest mode aims for"
      value={useEditor(({ plan }) => confidenceOf(plan))}
      onCommit={(confidence) => changePlan(editor, 'change confidence', { confidence })}
    />
  );
}
