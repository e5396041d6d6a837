import { useState, type ReactNode } from 'react';
import { pickTask, taskOf } from '../../store/document/selection.ts';
import { editor } from '../editor.ts';

const FIRST = 3;
const MORE = 30;

export interface Line {
  key: number;
  task?: string;
  content: ReactNode;
}

interface Props<Item> {
  items: readonly Item[];
  lineOf: (item: Item) => Line;
}

/** The first few of a list that may be long. A line about a task leads to it. */
export function Lines<Item>({ items, lineOf }: Props<Item>): ReactNode {
  const [most, setMost] = useState(FIRST);
  const goTo = (task: string): unknown => taskOf(editor.getState(), task) && pickTask(editor, task);
  return (
    <>
      {items
        .slice(0, most)
        .map(lineOf)
        .map(({ key, task, content }) =>
          task === undefined ? (
            <p key={key} className="plain-line">
              {content}
            </p>
          ) : (
            <button key={key} type="button" className="line-button" onClick={() => goTo(task)}>
              {content}
            </button>
          ),
        )}
      {(items.length > most || most > FIRST) && (
        <p className="more-lines">
          {items.length > most && (
            <button type="button" className="text-button" onClick={() => setMost(most + MORE)}>
              Show more
            </button>
          )}
          {most > FIRST && (
            <button type="button" className="text-button" onClick={() => setMost(FIRST)}>
              Show fewer
            </button>
          )}
        </p>
      )}
    </>
  );
}
