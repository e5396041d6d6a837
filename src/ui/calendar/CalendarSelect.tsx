import type { ReactNode } from 'react';
import { calendarName, PLAN_CALENDAR_NAME } from '../../plan/time/calendars-in-use.ts';
import { ELAPSED, PLAN_CALENDAR } from '../../plan/time/calendars.ts';
import { SelectField } from '../controls/Field.tsx';
import { useEditor } from '../editor.ts';

interface Props {
  label: string;
  /** What each selected record names. */
  ids: readonly (string | undefined)[];
  /** What a record that names none follows, where that is not simply the plan's calendar. */
  inherited?: string;
  onChange: (id: string | undefined) => void;
}

export function CalendarSelect({ label, ids, inherited, onChange }: Props): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [first] = ids;
  const isMixed = ids.some((id) => id !== first);
  const offersPlan = inherited !== undefined || first === PLAN_CALENDAR;
  const named = (plan.calendars ?? []).map(({ id }) => id);
  // Options are places in the list, as any text at all can be a calendar's id.
  const choices = [undefined, ...(offersPlan ? [PLAN_CALENDAR] : []), ...named, ELAPSED.id];
  return (
    <SelectField
      label={label}
      value={isMixed ? 'mixed' : String(choices.indexOf(first))}
      onChange={(option) => onChange(choices[Number(option)])}
    >
      {isMixed && (
        <option value="mixed" disabled>
          Mixed
        </option>
      )}
      {choices.map((id, place) => (
        <option key={place} value={place}>
          {id === undefined ? (inherited ?? PLAN_CALENDAR_NAME) : calendarName(plan, id)}
        </option>
      ))}
    </SelectField>
  );
}
