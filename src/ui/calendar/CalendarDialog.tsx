import { useId, useMemo, useState, type ChangeEvent, type ReactNode } from 'react';
import { WEEKDAYS, type Calendar } from '../../plan/plan.ts';
import { formatNumber, messageOf } from '../../plan/text.ts';
import { calendarSchema } from '../../plan/time/calendar-schema.ts';
import { unitMinutes, USUAL_WEEK } from '../../plan/time/calendar.ts';
import { withCalendar } from '../../plan/time/retime.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { changeCalendar } from '../../store/edits/time.ts';
import { Button } from '../controls/Button.tsx';
import { DatePicker } from '../controls/DatePicker.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { editor, useEditor } from '../editor.ts';
import { draftOf, readDraft, startText, weekFields, type Draft, type DraftField } from './draft.ts';
import './calendar.css';

const DAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

const everyDay = (count: number, hours: string): Calendar['week'] =>
  Object.fromEntries(WEEKDAYS.slice(0, count).map((day) => [day, [hours]]));

const PRESETS = {
  'Office hours': USUAL_WEEK,
  'Two shifts': everyDay(5, '06:00-22:00'),
  'Around the clock': everyDay(7, '00:00-24:00'),
};

const close = (): void => editor.setState({ dialog: undefined });

export function CalendarDialog(): ReactNode {
  const id = useId();
  const plan = useEditor((state) => state.plan);
  const [draft, setDraft] = useState(() => draftOf(plan.calendar));
  const [keepsDates, setKeepsDates] = useState(true);
  // Half-typed text is not an error yet.
  const [typingIn, setTypingIn] = useState<DraftField>();
  const { calendar, errors } = useMemo(() => readDraft(draft, plan.calendar), [draft, plan.calendar]);
  const outcome = useMemo(() => {
    try {
      const [issue] = (calendar && calendarSchema.safeParse(calendar).error?.issues) ?? [];
      return issue ? { error: issue.message } : calendar && withCalendar(plan, calendar, keepsDates);
    } catch (error) {
      return { error: messageOf(error) };
    }
  }, [plan, calendar, keepsDates]);
  const change = (fields: Partial<Draft>): void => setDraft({ ...draft, ...fields });
  const usual = unitMinutes(calendar && { start: calendar.start, week: calendar.week });

  function field(name: DraftField, label: string, placeholder: string, extra?: ReactNode): ReactNode {
    const error = typingIn === name ? undefined : errors[name];
    const Input = name === 'exceptions' ? 'textarea' : 'input';
    return (
      <div className="field" key={name}>
        <label htmlFor={id + name}>{label}</label>
        <Input
          id={id + name}
          className="input"
          autoComplete="off"
          spellCheck={false}
          value={draft[name]}
          placeholder={placeholder}
          aria-invalid={error !== undefined}
          aria-describedby={error && `${id}${name}-error`}
          onChange={({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => {
            setTypingIn(name);
            change({ [name]: target.value });
          }}
          onBlur={() => setTypingIn(undefined)}
        />
        {extra && <span className="field-unit">{extra}</span>}
        {error && (
          <span id={`${id}${name}-error`} role="alert" className="input-error">
            {error}
          </span>
        )}
      </div>
    );
  }

  function save(): void {
    setTypingIn(undefined);
    if (!outcome || 'error' in outcome) return;
    changeCalendar(editor, calendar, keepsDates);
    close();
  }

  function remove(): void {
    changeCalendar(editor, undefined, false);
    close();
  }

  const picker = (
    <DatePicker
      label="Start"
      value={calendar?.start.slice(0, 10) ?? ''}
      onPick={(date) => change({ start: startText(parseIso(date) ?? 0) })}
    />
  );
  const error = outcome && 'error' in outcome ? outcome.error : undefined;
  const beforeStart = outcome && 'plan' in outcome ? outcome.beforeStart : undefined;
  // These stand in the footer, where they cannot scroll out of view.
  const footer = (
    <>
      {(error ?? beforeStart) && (
        <div role="alert" className="input-error calendar-warning">
          {error ?? `The new start is after ${beforeStart}. Saving moves those dates to the start. `}
          {beforeStart && (
            <button type="button" className="text-button" onClick={() => setKeepsDates(false)}>
              Move the whole plan instead
            </button>
          )}
        </div>
      )}
      {plan.calendar && (
        <Button look="quiet" onClick={remove}>
          Remove the calendar
        </Button>
      )}
      <span className="spacer" />
      <Button onClick={close}>Cancel</Button>
      <button type="submit" form={id} className="button primary">
        {beforeStart ? 'Save anyway' : 'Save'}
      </button>
    </>
  );
  return (
    <Dialog title="Working calendar" footer={footer} onClose={close}>
      <form
        id={id}
        className="calendar-form"
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        {field('start', 'Start', '1 Mar 2027', picker)}
        <div className="section-head">
          <h3 className="spacer">Working week</h3>
          {Object.entries(PRESETS).map(([label, week]) => (
            <Button look="quiet" key={label} onClick={() => change(weekFields(week))}>
              {label}
            </Button>
          ))}
        </div>
        {WEEKDAYS.map((day, at) => field(day, DAY_NAMES[at], 'Off'))}
        <h3>Exceptions, one on each line</h3>
        {field('exceptions', 'Holidays', '25 Dec 2027\n2 Aug to 13 Aug 2027\n24 Dec 2027: 8-12')}
        <h3>Durations</h3>
        {field('hoursPerDay', 'One day is', formatNumber(usual.day / 60), 'h')}
        {field('hoursPerWeek', 'One week is', formatNumber(usual.week / 60), 'h')}
        {plan.calendar && (
          <label className="calendar-keep">
            <input
              type="checkbox"
              checked={keepsDates}
              onChange={({ target }) => setKeepsDates(target.checked)}
            />
            Keep the deadline, releases, due dates and progress on their dates
          </label>
        )}
      </form>
    </Dialog>
  );
}
