import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { handoffDescriber } from '../../engine/decoupling/handoffs.ts';
import { nameById, outlineOf } from '../../plan/outline.ts';
import { LINK_TYPES, type Link, type LinkType } from '../../plan/plan.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { addParallelLink, changeLinks } from '../../store/edits/links.ts';
import { handoffsOf } from '../../store/solving/results.ts';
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
  const isMixed = (key: keyof Link): boolean => links.some((link) => link[key] !== first[key]);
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
        onCommit={(lag) => changeLinks(editor, places, { lag })}
      />
      <p className="field-note">A negative lag is a lead.</p>
      <SpanField
        label="Maximum lag"
        placeholder={joinsGroup ? 'Not for groups' : isMixed('maxLag') ? 'Mixed' : 'No limit'}
        disabled={joinsGroup}
        signed
        value={isMixed('maxLag') ? undefined : first.maxLag}
        onCommit={(maxLag) => changeLinks(editor, places, { maxLag })}
      />
    </>
  );
}

export function LinkFields({ index }: { index: number }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const handoffs = useEditor((state) => handoffsOf(state, index));
  const link = plan.links.at(index);
  if (!link) return null;
  const name = (id: string): string => nameById(plan, id);
  return (
    <>
      <p className="window-sentence">{sentence(link, name, (time) => clockOf(plan).span(time))}</p>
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
