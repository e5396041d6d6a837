import { Pin } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { causeOf, poolName } from '../../engine/capacity/pools.ts';
import type { AddedLink } from '../../plan/plan.ts';
import { countOf, joinWithArrows, nameOf } from '../../plan/text.ts';
import { reveal, taskOf } from '../../store/document/selection.ts';
import { pinAddedLinks } from '../../store/edits/links.ts';
import { isCurrent } from '../../store/solving/results.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';
import './capacity.css';

const FIRST_SHOWN = 8;
const MORE_SHOWN = 50;

function Row({ link, isStale }: { link: AddedLink; isStale: boolean }): ReactNode {
  const ends = useEditor((state) =>
    joinWithArrows([link.from, link.to].map((id) => nameOf(taskOf(state, id) ?? { id }))),
  );
  const cause = useEditor(({ plan }) => poolName(plan, causeOf(link)));
  return (
    <li>
      <Button
        look="quiet"
        title={`${ends}, added for the capacity of ${cause}`}
        onClick={() => reveal(editor, [link.from, link.to])}
      >
        <span className="clipped">{ends}</span>
        <span className="clipped muted">{cause}</span>
      </Button>
      <IconButton
        icon={Pin}
        label={`Pin ${ends}`}
        look="muted"
        title="Make it an ordinary link"
        disabled={isStale}
        onClick={() => pinAddedLinks(editor, [link])}
      />
    </li>
  );
}

export function AddedLinks({ links }: { links: readonly AddedLink[] }): ReactNode {
  const isStale = useEditor((state) => !isCurrent(state));
  const [shown, setShown] = useState(FIRST_SHOWN);
  if (links.length === 0) return null;
  return (
    <section aria-label="Added links" data-stale={isStale}>
      <div className="section-head">
        <h2>{countOf(links.length, 'added link')}</h2>
        <Button
          look="quiet"
          title="Make them ordinary links, so that this order stays"
          disabled={isStale}
          onClick={() => pinAddedLinks(editor, links)}
        >
          <Pin size={14} /> Pin all
        </Button>
      </div>
      <ul className="added-links">
        {links.slice(0, shown).map((link) => (
          <Row key={JSON.stringify([link.from, link.to])} link={link} isStale={isStale} />
        ))}
      </ul>
      {links.length > shown && (
        <Button look="quiet" onClick={() => setShown(shown + MORE_SHOWN)}>
          Show {Math.min(MORE_SHOWN, links.length - shown)} more
        </Button>
      )}
    </section>
  );
}
