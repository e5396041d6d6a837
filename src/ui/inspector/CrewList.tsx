import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Task } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { crewLook } from '../../store/document/crew-looks.ts';
import { select } from '../../store/document/selection.ts';
import { addCrew, changeCrew, deleteCrew } from '../../store/edits/plan.ts';
import { latest } from '../../store/memo.ts';
import { NOTHING } from '../../store/state.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { DraftInput } from '../controls/DraftInput.tsx';
import { readName } from '../controls/typed-value.ts';
import { CrewOffer } from '../crews/CrewOffer.tsx';
import { editor, useEditor } from '../editor.ts';
import { ColorPicker } from './ColorPicker.tsx';

const crewSizes = latest((tasks: Task[]) => {
  const sizes = new Map<string | undefined, number>();
  for (const { crew } of tasks) sizes.set(crew, (sizes.get(crew) ?? 0) + 1);
  return sizes;
});

export function CrewList(): ReactNode {
  const plan = useEditor((state) => state.plan);
  const [added, setAdded] = useState<string>();
  const sizes = crewSizes(plan.tasks);
  const tasksOf = (id: string): Set<string> =>
    new Set(plan.tasks.filter(({ crew }) => crew === id).map((task) => task.id));

  return (
    <section>
      <div className="section-head">
        <h2>Crews</h2>
        <Button look="quiet" onClick={() => setAdded(addCrew(editor))}>
          <Plus size={15} /> Add crew
        </Button>
      </div>
      {plan.crews.length === 0 && <p className="muted">Add a crew, then select tasks to give them to it.</p>}
      <CrewOffer />
      <ul>
        {plan.crews.map(({ id }) => {
          const { name, color } = crewLook(plan, id);
          return (
            <li key={id} className="crew">
              <ColorPicker
                label={`Colour of ${name}`}
                color={color}
                onPick={(picked) => changeCrew(editor, id, 'recolour crew', { color: picked })}
              />
              <DraftInput
                className="input quiet"
                aria-label={`Name of ${name}`}
                autoFocus={id === added}
                onFocus={({ target }) => target.select()}
                value={name}
                read={readName}
                onCommit={(typed) => changeCrew(editor, id, 'rename crew', { name: typed })}
              />
              <Button
                look="quiet crew-count"
                title="Select its tasks"
                disabled={!sizes.has(id)}
                onClick={() => select(editor, { ...NOTHING, tasks: tasksOf(id) })}
              >
                {countOf(sizes.get(id) ?? 0, 'task')}
              </Button>
              <IconButton
                icon={Trash2}
                label={`Delete ${name}`}
                look="muted"
                title="Delete the crew; its tasks stay"
                onClick={() => deleteCrew(editor, id)}
              />
            </li>
          );
        })}
      </ul>
    </section>
  );
}
