import { ChevronRight } from 'lucide-react';
import { useId, useState, type ReactNode } from 'react';
import { sizeOf, type Section } from '../../engine/update/report.ts';
import type { Change } from '../../plan/update/differences.ts';
import type { Decision } from '../../plan/update/merger.ts';
import type { Side } from '../../plan/update/values.ts';
import type { Review } from '../../store/review.ts';
import { Button } from '../controls/Button.tsx';
import { Paged } from '../controls/Paged.tsx';

const SIDE_NAMES: Record<Side, string> = { plan: 'Leeway', file: 'File' };
const SIDES = ['plan', 'file'] as const;

function ChangeRow({
  change,
  above,
  review,
}: {
  change: Change;
  above: Change | undefined;
  review: Review;
}): ReactNode {
  const { name, what, was, now, key, crew } = change;
  const { update, sides } = review;
  return (
    <>
      {crew !== above?.crew && (
        <h3>
          <bdi>{crew}</bdi>
        </h3>
      )}
      <bdi>{name}</bdi>
      <span>
        {what && <span className="muted">{what} </span>}
        {was !== undefined && <bdi className="muted">{was}</bdi>}
        {was !== undefined && now !== undefined && ' → '}
        {now !== undefined && <bdi>{now}</bdi>}
        {update && key !== undefined && (
          <label className="review-keep">
            <input
              type="checkbox"
              aria-label={`Keep ${name}`}
              checked={sides?.[key] === 'plan'}
              onChange={({ target }) => update.choose([key], target.checked ? 'plan' : 'file')}
            />
            Keep
          </label>
        )}
      </span>
    </>
  );
}

function DecisionRow({ decision, review }: { decision: Decision; review: Review }): ReactNode {
  const { key, name, what } = decision;
  const group = useId();
  const chosen = review.sides?.[key] ?? decision.side;
  return (
    <>
      <span>
        <bdi>{name}</bdi> <span className="muted">{what}</span>
      </span>
      <span role="radiogroup" aria-label={`${name}: ${what}`} className="review-sides">
        {SIDES.map((side) => (
          <label key={side}>
            <input
              type="radio"
              name={group}
              checked={chosen === side}
              onChange={() => review.update?.choose([key], side)}
            />
            <span>
              <span className="muted">{SIDE_NAMES[side]}: </span>
              <bdi>{decision[side]}</bdi>
            </span>
          </label>
        ))}
      </span>
    </>
  );
}

function Decisions({ decisions, review }: { decisions: Decision[]; review: Review }): ReactNode {
  const chooseAll = (side: Side): void =>
    review.update?.choose(
      decisions.map(({ key }) => key),
      side,
    );
  return (
    <>
      {decisions.length > 1 && (
        <div className="review-all">
          <Button onClick={() => chooseAll('plan')}>Keep all of Leeway’s</Button>
          <Button onClick={() => chooseAll('file')}>Take all of the file’s</Button>
        </div>
      )}
      <Paged items={decisions} draw={(decision) => <DecisionRow decision={decision} review={review} />} />
    </>
  );
}

interface Props {
  section: Section;
  review: Review;
  startsOpen: boolean;
}

export function ChangeList({ section, review, startsOpen }: Props): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details
      aria-label={section.title}
      data-kind={section.kind}
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        <ChevronRight size={14} />
        <span>{section.title}</span>
        <span className="import-count">{sizeOf(section).toLocaleString('en')}</span>
      </summary>
      {isOpen &&
        ('changes' in section ? (
          <Paged
            items={section.changes}
            draw={(change, at) => (
              <ChangeRow change={change} above={section.changes[at - 1]} review={review} />
            )}
          />
        ) : (
          <Decisions decisions={section.decisions} review={review} />
        ))}
    </details>
  );
}
