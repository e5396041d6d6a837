import { CornerLeftUp } from 'lucide-react';
import { useId, useLayoutEffect, type ReactNode } from 'react';
import { nameById, outlineOf } from '../../plan/outline.ts';
import { goTo, stopEditingCard } from '../../store/document/selection.ts';
import { limitGroup, renameGroup } from '../../store/edits/groups.ts';
import { COMMANDS } from '../commands/all.ts';
import { IconButton } from '../controls/Button.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { Field } from '../controls/Field.tsx';
import { MomentField } from '../controls/TimeFields.tsx';
import { readName } from '../controls/typed-value.ts';
import { editor, useEditor } from '../editor.ts';

/** The group around the selection. A plan may have thousands, so another is chosen by search. */
export function GroupField({ id, isMixed }: { id: string | undefined; isMixed?: boolean }): ReactNode {
  const name = useEditor(({ plan }) => (id === undefined ? 'No group' : nameById(plan, id)));
  const labelId = useId();
  return (
    <div className="field">
      <label htmlFor={labelId}>Group</label>
      <div className="group-field">
        <button
          id={labelId}
          type="button"
          className="input clipped"
          title="Move to another group"
          onClick={() => void COMMANDS.moveToGroup.run()}
        >
          {isMixed ? 'Mixed' : name}
        </button>
        {id !== undefined && !isMixed && (
          <IconButton
            icon={CornerLeftUp}
            label={`Select ${name}`}
            title="Select the group"
            onClick={() => goTo(editor, id)}
          />
        )}
      </div>
    </div>
  );
}

export function GroupFields({ id }: { id: string }): ReactNode {
  const name = useEditor(({ plan }) => nameById(plan, id));
  const outer = useEditor(({ plan }) => outlineOf(plan).byId.get(id)?.parent?.id);
  const group = useEditor(({ plan }) => plan.groups?.[outlineOf(plan).byId.get(id)?.place ?? -1]);
  const isBeingNamed = useEditor(({ editing }) => editing?.task === id);

  // A group has no card, so it is named here unless the table has taken the request.
  useLayoutEffect(() => {
    if (!isBeingNamed) return;
    document.querySelector<HTMLElement>('.inspector [name="group-name"]')?.focus();
    stopEditingCard(editor, id, 'name');
  }, [id, isBeingNamed]);

  return (
    <>
      <Field
        label="Name"
        name="group-name"
        value={name}
        read={readName}
        onCommit={(typed) => renameGroup(editor, id, typed)}
      />
      <GroupField id={outer} />
      <MomentField
        label="Not before"
        title="The group’s release: none of its tasks starts sooner"
        placeholder="From the start"
        record={group}
        moment="release"
        onCommit={(when) => limitGroup(editor, id, 'release', when)}
      />
      <MomentField
        label="All done by"
        title="The group’s due date: none of its tasks finishes later"
        placeholder="By the deadline"
        record={group}
        moment="due"
        onCommit={(when) => limitGroup(editor, id, 'due', when)}
      />
      <CommandButton command={COMMANDS.ungroup} />
    </>
  );
}
