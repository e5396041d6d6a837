import { useState, type ReactNode } from 'react';
import { linksAt, otherEnd, type End } from '../../plan/link-index.ts';
import { nameById, outlineOf } from '../../plan/outline.ts';
import type { Link } from '../../plan/plan.ts';
import { searchPlan } from '../../plan/search.ts';
import { linkText } from '../../plan/time/elapsed.ts';
import { onlyLink, select } from '../../store/document/selection.ts';
import { linkSelectionWith } from '../../store/edits/links.ts';
import { Button } from '../controls/Button.tsx';
import { editor, useEditor } from '../editor.ts';

const SIDES = [
  { title: 'Comes after', own: 'to' },
  { title: 'Comes before', own: 'from' },
] as const;

const MOST_LISTED = 50;
const MOST_MATCHES = 6;

/** Finds a task or group by name, for linking without the mouse or to a card that is far away. */
function TaskSearch({ label, except, own }: { label: string; except: string; own: End }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [text, setText] = useState('');
  const isSought = text.trim() !== '';
  const matches = isSought ? searchPlan(plan, text, MOST_MATCHES, ({ id }) => id !== except).found : [];
  const pick = (id: string): void => {
    setText('');
    linkSelectionWith(editor, id, own);
  };
  return (
    <>
      <input
        className="input quiet"
        aria-label={label}
        placeholder="Add a task by name…"
        data-draft={text !== ''}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key, currentTarget }) => {
          if (key === 'Enter' && matches.length > 0) pick(matches[0].id);
          else if (key === 'Escape' && text !== '') setText('');
          else if (key === 'Escape') currentTarget.blur();
        }}
      />
      {matches.map(({ id, isGroup }) => (
        <Button look="quiet link-row match" key={id} onClick={() => pick(id)}>
          <span className="clipped">{nameById(plan, id)}</span>
          {isGroup && <span className="muted">Group</span>}
        </Button>
      ))}
      {isSought && matches.length === 0 && <p className="muted">No other task has that name.</p>}
    </>
  );
}

/** The links of a task or group, and those that hold it because they name a group around it. */
export function TaskLinks({ id }: { id: string }): ReactNode {
  const plan = useEditor((state) => state.plan);
  const { byId } = outlineOf(plan);
  const ends: string[] = [];
  for (let entry = byId.get(id); entry; entry = entry.parent) ends.push(entry.id);

  return SIDES.map(({ title, own }) => {
    const links = ends.flatMap((end) => linksAt(plan.links, own, end));
    const rowOf = (link: Link): number => byId.get(link[otherEnd(own)])?.at ?? 0;
    const listed = links.slice(0, MOST_LISTED).sort((a, b) => rowOf(a) - rowOf(b));
    return (
      <section key={own} className="task-links">
        <h3>{title}</h3>
        {listed.map((link, at) => (
          <Button
            look="quiet link-row"
            key={at}
            title="Edit this link"
            onClick={() => select(editor, onlyLink(plan.links.indexOf(link)))}
          >
            <span className="clipped">{nameById(plan, link[otherEnd(own)])}</span>
            <span className="muted clipped">
              {linkText(plan, link)} {link[own] !== id && `through ${nameById(plan, link[own])}`}
            </span>
          </Button>
        ))}
        {links.length > MOST_LISTED && <p className="muted">and {links.length - MOST_LISTED} more</p>}
        <TaskSearch label={title} except={id} own={own} />
      </section>
    );
  });
}
