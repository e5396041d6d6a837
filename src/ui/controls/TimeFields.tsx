import type { ReactNode } from 'react';
import { clockOf } from '../../plan/time/clock.ts';
import { readTypedSpan, symbolOn, type TypedSpan } from '../../plan/time/elapsed.ts';
import { MOMENT_EDGES } from '../../plan/time/moments.ts';
import { DAY, isoDate } from '../../plan/time/wall-time.ts';
import {
  dayAt,
  readWhen,
  whenOf,
  whenText,
  type Dated,
  type MomentKey,
  type When,
} from '../../plan/time/when.ts';
import type { Edge } from '../../plan/time/working-time.ts';
import type { Reader, Typed } from '../../plan/typed.ts';
import { useEditor } from '../editor.ts';
import { DatePicker } from './DatePicker.tsx';
import type { DraftInputProps } from './DraftInput.tsx';
import { Field } from './Field.tsx';
import { optional } from './typed-value.ts';

type Props<T> = Omit<DraftInputProps<T | undefined>, 'value' | 'read'> & { label: string };

interface SpanProps extends Props<TypedSpan> {
  value: number | undefined;
  /** The calendar that it counts on. */
  calendar: string | undefined;
  signed?: boolean;
}

/** A duration, or with `signed` a lag. It may be left empty unless it is `required`. */
export function SpanField({ signed, value, calendar, ...field }: SpanProps): ReactNode {
  const plan = useEditor((state) => state.plan);
  const read: Reader<TypedSpan> = (text) => readTypedSpan(plan, text, signed);
  const shown = value === undefined ? value : Number(value.toFixed(6));
  return (
    <Field
      {...field}
      unit={symbolOn(plan, calendar)}
      value={shown}
      read={field.required ? read : optional(read)}
    />
  );
}

interface MomentProps extends Props<When> {
  /** Holds the moment. Without it the field is empty. */
  record: Dated | undefined;
  moment: MomentKey;
  edge?: Edge;
  /** These two are times on the plan's calendar. */
  least?: number;
  most?: number;
  /** Reads further spellings, and gives undefined for the usual ones. */
  readFirst?: (text: string) => Typed<When> | undefined;
}

/** A time in the plan: a date where it has a calendar, and otherwise a number. */
export function MomentField(props: MomentProps): ReactNode {
  const {
    record,
    moment,
    edge = MOMENT_EDGES[moment],
    least = 0,
    most = Infinity,
    readFirst,
    ...field
  } = props;
  const plan = useEditor((state) => state.plan);
  const clock = clockOf(plan);
  const value = record && whenOf(plan, record, moment);
  const read: Reader<When> = (text) => {
    const typed = readFirst?.(text) ?? readWhen(plan, text, edge);
    if ('error' in typed) return typed;
    if (typed.value.time < least) return { error: `The earliest is ${clock.moment(least, edge)}.` };
    return typed.value.time > most ? { error: `The latest is ${clock.moment(most, edge)}.` } : typed;
  };
  const shared = { ...field, read: field.required ? read : optional(read) };
  const { dates } = clock;
  if (!dates) return <Field {...shared} unit={clock.symbol} value={value?.time} />;

  const dateOf = ({ time, wall = dates.wallAt(time, edge) }: When): string =>
    isoDate(dayAt(wall, edge) * DAY);
  const picker = !field.disabled && (
    <DatePicker
      label={field.label}
      value={value ? dateOf(value) : ''}
      min={dateOf({ time: least })}
      onPick={(date) => {
        const typed = read(date);
        if ('value' in typed) field.onCommit(typed.value);
      }}
    />
  );
  return <Field {...shared} unit={picker} value={value && whenText(plan, value, edge, record)} />;
}
