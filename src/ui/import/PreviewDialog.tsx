import { CircleAlert, CircleCheck } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import type { ImportOptions } from '../../formats/imported.ts';
import type { Preview } from '../../formats/preview.ts';
import type { CellProblem } from '../../formats/tables/findings.ts';
import { countOf } from '../../plan/text.ts';
import type { PendingImport } from '../../store/state.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { useIsSlow } from '../controls/use-is-slow.ts';
import { ImportSettings } from './ImportSettings.tsx';
import { NoteText } from './NoteText.tsx';
import { PreviewGrid } from './PreviewGrid.tsx';
import { PreviewPlan } from './PreviewPlan.tsx';
import { Question } from './Question.tsx';
import './import.css';

function Verdict({ preview: { found, problems } }: { preview: Preview }): ReactNode {
  if (!found)
    return (
      <>
        <CircleAlert size={15} className="import-fault" />
        {problems.length === 1 && problems[0].answers
          ? 'Answer the question first'
          : `${countOf(problems.length, 'problem')} to settle first`}
      </>
    );
  const counts = (['task', 'link', 'group', 'crew'] as const).map(
    (noun) => [found[`${noun}s`], noun] as const,
  );
  return (
    <>
      <CircleCheck size={15} className="muted" />
      {counts.flatMap(([count, noun], at) => (at < 2 || count > 0 ? countOf(count, noun) : [])).join(', ')}
    </>
  );
}

/** All but the question, which has a place of its own. */
function Findings({ preview, asked }: { preview: Preview; asked?: CellProblem }): ReactNode {
  const problems = preview.problems.filter((problem) => problem !== asked);
  const notes = preview.notes.filter(({ note }) => note !== asked);
  if (problems.length + notes.length === 0) return null;
  const isFaulty = problems.length > 0;
  return (
    <div
      className="import-findings"
      data-faulty={isFaulty}
      role={isFaulty ? 'alert' : 'group'}
      aria-label={isFaulty ? 'Problems' : 'Notes'}
      tabIndex={0}
    >
      <ul>
        {problems.slice(0, 50).map((problem, at) => (
          <li key={at}>
            <NoteText note={problem} />
          </li>
        ))}
        {notes.map(({ note, count }, at) => (
          <li key={at}>
            <NoteText note={note} />
            {count > 1 && (
              <span className="muted"> And {(count - 1).toLocaleString('en')} more like it.</span>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function PreviewDialog({ pending }: { pending: PendingImport }): ReactNode {
  const { name, options, preview, progress, correct, confirm, cancel } = pending;
  const isReading = progress !== undefined;
  const isReady = !isReading && preview?.found !== undefined;
  const isAnswering = useRef(false);
  const importButton = useRef<HTMLButtonElement>(null);
  const hasPreview = preview !== undefined;
  // Enter is all that a file needs if the guesses are right. The dialog itself moves the focus as it opens.
  useEffect(() => {
    const frame = requestAnimationFrame(() => importButton.current?.focus());
    return () => cancelAnimationFrame(frame);
  }, [hasPreview]);
  // An answer's button goes with its question, so the focus moves on once there is a plan.
  useEffect(() => {
    if (!isAnswering.current || !isReady) return;
    isAnswering.current = false;
    importButton.current?.focus();
  }, [preview, isReady]);
  const answer = (changed: ImportOptions): void => {
    isAnswering.current = true;
    correct(changed);
  };
  // Most files are read before a dialog about it would be more than a flicker.
  if (!useIsSlow(500) && !hasPreview) return null;

  const asked = [...(preview?.problems ?? []), ...(preview?.notes.map(({ note }) => note) ?? [])].find(
    ({ answers }) => answers,
  );
  const bar = <progress aria-label="Reading the file" value={progress || undefined} />;
  const footer = (
    <>
      <span className="import-verdict" role="status" aria-busy={isReading}>
        {preview && <Verdict preview={preview} />}
        {preview && isReading && bar}
      </span>
      <Button onClick={cancel}>Cancel</Button>
      {preview && pending.confirmAsUpdate && (
        <Button disabled={!isReady} onClick={pending.confirmAsUpdate}>
          Update the open plan…
        </Button>
      )}
      {preview && (
        <Button look="primary" ref={importButton} disabled={!isReady} onClick={confirm}>
          {pending.isUpdate ? 'Show the changes' : 'Import'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      title={`${preview ? 'Import' : 'Reading'} ${name}`}
      width={preview?.table ? 1160 : 620}
      footer={footer}
      onClose={cancel}
    >
      <div className="import-preview">
        {!preview && bar}
        {asked && (
          <Question
            key={asked.cause}
            question={asked}
            isOpen={!preview?.found}
            options={options}
            onAnswer={answer}
          />
        )}
        {preview?.isRemembered && (
          <p className="import-remembered">
            This table is read as you corrected the last one with these headers.
            <Button onClick={() => answer({})}>Guess afresh</Button>
          </p>
        )}
        {preview && <ImportSettings preview={preview} options={options} onChange={correct} />}
        {preview?.table && (
          <PreviewGrid
            table={preview.table}
            problems={preview.problems}
            options={options}
            onChange={correct}
          />
        )}
        {preview?.found && <PreviewPlan found={preview.found} />}
        {preview && <Findings preview={preview} asked={asked} />}
      </div>
    </Dialog>
  );
}
