import { Plus, Trash2 } from 'lucide-react';
import { Suspense, useState, type ReactNode } from 'react';
import { newCalendarId } from '../../plan/calendar-edits.ts';
import type { NamedCalendar } from '../../plan/plan.ts';
import { formatNumber, nameOf } from '../../plan/text.ts';
import { minutesIn, weekShifts } from '../../plan/time/calendar.ts';
import { changeCrew } from '../../store/edits/plan.ts';
import { deleteCalendar } from '../../store/edits/time.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { onDemand } from '../controls/on-demand.ts';
import { editor, useEditor } from '../editor.ts';
import { CalendarSelect } from './CalendarSelect.tsx';

const CalendarDialog = onDemand(async () => (await import('./CalendarDialog.tsx')).CalendarDialog);

function weeklyHours({ week }: NamedCalendar): string {
  return `${formatNumber(minutesIn(weekShifts({ start: '', week }).flat()) / 60)} h a week`;
}

/** The further calendars of a plan with dates, and which crew follows which. */
export function Calendars(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [edited, setEdited] = useState<NamedCalendar>();
  const { calendars = [], crews } = plan;

  // A new calendar starts as a copy of the plan's, as leave or a Saturday is a small change to that.
  function add(): void {
    const { week, holidays, specialDays } = plan.calendar ?? {};
    setEdited({
      id: newCalendarId(plan),
      name: `Calendar ${calendars.length + 1}`,
      week,
      holidays,
      specialDays,
    });
  }

  return (
    <section aria-label="Calendars">
      <div className="section-head">
        <h2>Calendars</h2>
        <Button look="quiet" onClick={add}>
          <Plus size={15} /> Add calendar
        </Button>
      </div>
      {calendars.length === 0 && (
        <p className="muted">Give a crew or a task its own hours, or its own leave.</p>
      )}
      <ul>
        {calendars.map((calendar) => (
          <li key={calendar.id} className="crew">
            <Button look="quiet link-row" title="Edit this calendar" onClick={() => setEdited(calendar)}>
              <span className="clipped">{nameOf(calendar)}</span>
              <span className="muted calendar-hours">{weeklyHours(calendar)}</span>
            </Button>
            <IconButton
              look="muted"
              icon={Trash2}
              label={`Delete ${nameOf(calendar)}`}
              onClick={() => deleteCalendar(editor, calendar.id)}
            />
          </li>
        ))}
      </ul>
      {crews.length > 0 && (calendars.length > 0 || crews.some(({ calendar }) => calendar)) && (
        <div role="group" aria-label="Each crew’s calendar" className="crew-calendars">
          <h3>Each crew follows</h3>
          {crews.map((crew) => (
            <CalendarSelect
              key={crew.id}
              label={nameOf(crew)}
              ids={[crew.calendar]}
              onChange={(calendar) => changeCrew(editor, crew.id, 'assign calendar', { calendar })}
            />
          ))}
        </div>
      )}
      {edited && (
        <Suspense>
          <CalendarDialog named={edited} onClose={() => setEdited(undefined)} />
        </Suspense>
      )}
    </section>
  );
}
