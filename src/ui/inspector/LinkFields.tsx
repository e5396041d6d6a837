import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { handoffDescriber } from '../../engine/decoupling/handoffs.ts';
import { nameById, outlineOf } from '../../plan/outline.ts';
import { LINK_TYPES, type Link, type LinkType } from '../../plan/plan.ts';
import { calendarName } from '../../plan/time/calendars-in-use.ts';
import { calendarOfLag, isElapsed, spanOn } from '../../plan/time/elapsed.ts';
import { keepsWallTimes } from '../../plan/time/when.ts';
import { addParallelLink, changeLag, changeLinks } from '../../store/edits/links.ts';
import { currentSchedule, handoffsOf } from '../../store/solving/results.ts';
import { CalendarSelect } from '../calendar/CalendarSelect.tsx';
import { Button } from '../controls/Button.tsx';
import { SelectField } from '../controls/Field.tsx';
import { SpanField } from '../controls/TimeFields.tsx';
import { HandoffItem } from '../crews/HandoffItem.tsx';
import { editor, useEditor } from '../editor.ts';

const TYPE_LABELS: Record<LinkType, string> = {
  FS: 'Finish to start',
  SS: 'Start to start',
  FF: 'Finish to finish',
  SF: 'Start to finish',
};

function sentence(
  { from, to, type = 'FS', lag = 0, maxLag }: Link,
  name: (id: string) => string,
  amount: (time: number) => string,
): string {
  const verb = (end: string): string => (end === 'S' ? 'starts' : 'finishes');
  const moment = (delay: number): string =>
    delay === 0 ? 'when' : `${amount(Math.abs(delay))} ${delay > 0 ? 'after' : 'before'}`;
  const latest = maxLag === undefined ? '' : `, and no later than ${moment(maxLag)} it ${verb(type[0])}`;
  return `${name(to)} ${verb(type[1])} no sooner than ${moment(lag)} ${name(from)} ${verb(type[0])}${latest}.`;
}

/** Edits one link, or the same field of several. */
export function LinkTerms({ places }: { places: ReadonlySet<number> }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const links = [...places].flatMap((at) => plan.links[at] ?? []);
  if (links.length === 0) return null;
  const [first] = links;
  const { byId } = outlineOf(plan);
  const joinsGroup = links.some(({ from, to }) => byId.get(from)?.isGroup || byId.get(to)?.isGroup);
  const calendar = calendarOfLag(plan, first);
  const isMixed = (key: 'lag' | 'maxLag'): boolean =>
    links.some(
      (link) =>
        link[key] !== first[key] ||
        (!!link[key] && isElapsed(calendarOfLag(plan, link)) !== isElapsed(calendar)),
    );
  const inherited = calendarName(plan, calendarOfLag(plan, { from: first.from, to: first.to }));
  const type = first.type ?? 'FS';
  const isOneType = links.every((link) => (link.type ?? 'FS') === type);
  return (
    <>
      <SelectField
        label="Type"
        value={isOneType ? type : 'mixed'}
        onChange={(next) =>
          changeLinks(editor, places, { type: next === 'FS' ? undefined : (next as LinkType) })
        }
      >
        {!isOneType && (
          <option value="mixed" disabled>
            Mixed
          </option>
        )}
        {LINK_TYPES.map((each) => (
          <option key={each} value={each}>
            {TYPE_LABELS[each]} ({each})
          </option>
        ))}
      </SelectField>
      <SpanField
        label="Lag"
        placeholder={isMixed('lag') ? 'Mixed' : '0'}
        signed
        value={isMixed('lag') ? undefined : first.lag}
        calendar={calendar}
        onCommit={(typed) => changeLag(editor, places, 'lag', typed)}
      />
      <p className="field-note">A negative lag is a lead.{plan.calendar && ' Type 3ed for elapsed days.'}</p>
      <SpanField
        label="Maximum lag"
        placeholder={joinsGroup ? 'Not for groups' : isMixed('maxLag') ? 'Mixed' : 'No limit'}
        disabled={joinsGroup}
        signed
        value={isMixed('maxLag') ? undefined : first.maxLag}
        calendar={calendar}
        onCommit={(typed) => changeLag(editor, places, 'maxLag', typed)}
      />
      {keepsWallTimes(plan) && (
        <CalendarSelect
          label="Lag calendar"
          ids={links.map(({ lagCalendar }) => lagCalendar)}
          inherited={links.length > 1 ? 'Each predecessor’s' : `Predecessor’s: ${inherited}`}
          onChange={(lagCalendar) => changeLinks(editor, places, { lagCalendar })}
        />
      )}
    </>
  );
}

export function LinkFields({ index }: { index: number }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const handoffs = useEditor((state) => handoffsOf(state, index));
  const isOverruled = useEditor((state) => currentSchedule(state)?.overruledLinks?.includes(index));
  const link = plan.links.at(index);
  if (!link) return null;
  const name = (id: string): string => nameById(plan, id);
  return (
    <>
      <p className="window-sentence">
        {sentence(link, name, (time) => spanOn(plan, calendarOfLag(plan, link), time))}
      </p>
      {isOverruled && (
        <p className="input-error">
          A mandatory date or recorded work overrules this link, so the windows do not keep it.
        </p>
      )}
      {handoffs.map((handoff, at) => (
        <HandoffItem key={at} handoff={handoff} text={handoffDescriber(plan)(handoff)} />
      ))}
      <LinkTerms places={new Set([index])} />
      <Button onClick={() => addParallelLink(editor, index)}>
        <Plus size={15} /> Link these tasks again
      </Button>
    </>
  );
}
