import { ChevronRight } from 'lucide-react';
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { fileName } from '../../formats/file-name.ts';
import { groupNotes, type NoteGroup } from '../../formats/notes.ts';
import { writeCsv } from '../../formats/tables/write-csv.ts';
import { describeProblem } from '../../plan/problems.ts';
import { countOf } from '../../plan/text.ts';
import { openFile } from '../../store/opening/import-file.ts';
import type { ImportReport } from '../../store/state.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Paged } from '../controls/Paged.tsx';
import { editor } from '../editor.ts';
import { NoteText, sentence } from './NoteText.tsx';
import './import.css';

function Cause({ group }: { group: NoteGroup }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [{ cause }] = group;
  if (group.length === 1)
    return (
      <p>
        <NoteText note={group[0]} />
      </p>
    );
  const isUniform = group.every((note) => note.cause === cause);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <ChevronRight size={14} />
        <span>
          {!isUniform && <span className="muted">Such as: </span>}
          {sentence(cause)}
        </span>
        <span className="import-count">{group.length.toLocaleString('en')}</span>
      </summary>
      {isOpen && (
        <Paged items={group} draw={(note) => (isUniform ? sentence(note.place) : <NoteText note={note} />)} />
      )}
    </details>
  );
}

export function ReportDialog({
  report: { file, options, summary, notes },
}: {
  report: ImportReport;
}): ReactNode {
  const [typed, setTyped] = useState('');
  const sought = useDeferredValue(typed.trim().toLowerCase());
  const groups = useMemo(
    () =>
      groupNotes(
        sought ? notes.filter((note) => describeProblem(note).toLowerCase().includes(sought)) : notes,
      ),
    [notes, sought],
  );
  const close = (): void => editor.setState({ dialog: undefined });
  const save = (): void =>
    editor.host.download(
      fileName(file.name.replace(/\.\w+$/, ''), 'import-report.csv'),
      'text/csv',
      writeCsv([['Place', 'Note'], ...notes.map(({ place, cause }) => [place, cause])]),
    );
  const footer = (
    <>
      <Button onClick={() => void openFile(editor, file, { options, preview: 'always' })}>
        Import again…
      </Button>
      <Button disabled={notes.length === 0} onClick={save}>
        Save as CSV
      </Button>
      <span className="spacer" />
      <Button look="primary" onClick={close}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog title={`Import report: ${file.name}`} width={760} footer={footer} onClose={close}>
      <div className="import-report">
        <p className="muted">
          {sentence(summary)} were imported.{' '}
          {notes.length > 0
            ? `${countOf(notes.length, 'note')} on what was guessed, approximated or left out:`
            : 'Nothing was approximated or left out.'}
        </p>
        {notes.length > 5 && (
          <input
            type="search"
            className="input"
            aria-label="Find a task or a cause"
            placeholder="Find a task or a cause"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
        <div
          className="import-causes"
          role="region"
          aria-label="Notes"
          tabIndex={0}
          hidden={notes.length === 0}
        >
          <Paged key={sought} items={groups} draw={(group) => <Cause group={group} />} />
          {groups.length === 0 && <p className="muted">No note mentions that.</p>}
        </div>
      </div>
    </Dialog>
  );
}
