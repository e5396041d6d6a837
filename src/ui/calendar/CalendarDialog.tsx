import { useId, useMemo, useState, type ChangeEvent, type ReactNode } from 'react';
import { changed } from '../../plan/edits.ts';
import { WEEKDAYS, type Calendar, type NamedCalendar } from '../../plan/plan.ts';
import { formatNumber, messageOf, nameOf } from '../../plan/text.ts';
import { calendarSchema } from '../../plan/time/calendar-schema.ts';
import { weekOf } from '../../plan/time/calendar-text.ts';
import { unitMinutes, USUAL_WEEK } from '../../plan/time/calendar.ts';
import { withCalendar } from '../../plan/time/retime.ts';
import { parseIso } from '../../plan/time/wall-time.ts';
import { changeCalendar, saveCalendar } from '../../store/edits/time.ts';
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
  'Six days': Object.fromEntries(WEEKDAYS.slice(0, 6).map((day) => [day, USUAL_WEEK.mon])),
  Nights: weekOf(WEEKDAYS.map((_, at) => (at < 5 ? [[22 * 60, 30 * 60]] : []))),
  'Two shifts': everyDay(5, '06:00-22:00'),
  'Around the clock': everyDay(7, '00:00-24:00'),
};

interface Props {
  /** The further calendar to edit or add. Without it, the plan's own is edited. */
  named?: NamedCalendar;
  onClose: () => void;
}

export function CalendarDialog({ named, onClose }: Props): ReactNode {
  const id = useId();
  const plan = useEditor((state) => state.plan);
  const [draft, setDraft] = useState(() =>
    draftOf(named ? { ...named, name: nameOf(named), start: plan.calendar?.start ?? '' } : plan.calendar),
  );
  const [keepsDates, setKeepsDates] = useState(true);
  // Half-typed text is not an error yet.
  const [typingIn, setTypingIn] = useState<DraftField>();
  const { calendar, errors } = useMemo(() => readDraft(draft, plan.calendar), [draft, plan.calendar]);
  const outcome = useMemo(() => {
    try {
      const [issue] = (calendar && calendarSchema.safeParse(calendar).error?.issues) ?? [];
      if (issue) return { error: issue.message };
      return calendar && (named ? { plan } : withCalendar(plan, calendar, keepsDates));
    } catch (error) {
      return { error: messageOf(error) };
    }
  }, [plan, named, calendar, keepsDates]);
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
    if (!calendar || !outcome || 'error' in outcome) return;
    const { week, holidays, specialDays } = calendar;
    const name = draft.name.trim() || named?.name;
    if (named) saveCalendar(editor, changed<NamedCalendar>(named, { name, week, holidays, specialDays }));
    else changeCalendar(editor, calendar, keepsDates);
    onClose();
  }

  function remove(): void {
    changeCalendar(editor, undefined, false);
    onClose();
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
      {plan.calendar && !named && (
        <Button look="quiet" onClick={remove}>
          Remove the calendar
        </Button>
      )}
      <span className="spacer" />
      <Button onClick={onClose}>Cancel</Button>
      <button type="submit" form={id} className="button primary">
        {beforeStart ? 'Save anyway' : 'Save'}
      </button>
    </>
  );
  return (
    <Dialog title={named ? 'Calendar' : 'Working calendar'} width={580} footer={footer} onClose={onClose}>
      <form
        id={id}
        className="calendar-form"
        onSubmit={(event) => {
          event.preventDefault();
          save();
        }}
      >
        {named ? field('name', 'Name', 'Night shift') : field('start', 'Start', '1 Mar 2027', picker)}
        <div className="section-head">
          <h3 className="spacer">Working week</h3>
          {Object.entries(PRESETS).map(([label, week]) => (
            <Button look="quiet" key={label} onClick={() => change(weekFields(week))}>
              {label}
            </Button>
          ))}
        </div>
        {WEEKDAYS.map((day, at) => field(day, DAY_NAMES[at], 'Off'))}
        <p className="field-note">Type a night shift on the day that it starts: 22-6.</p>
        <h3>Exceptions, one on each line</h3>
        {field(
          'exceptions',
          named ? 'Holidays, leave' : 'Holidays',
          '25 Dec 2027\n2 Aug to 13 Aug 2027\n24 Dec 2027: 8-12',
        )}
        {!named && (
          <>
            <h3>Durations</h3>
            {field('hoursPerDay', 'One day is', formatNumber(usual.day / 60), 'h')}
            {field('hoursPerWeek', 'One week is', formatNumber(usual.week / 60), 'h')}
          </>
        )}
        {plan.calendar && !named && (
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
