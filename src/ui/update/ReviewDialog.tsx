import type { ReactNode } from 'react';
import {
  ALL_WINDOWS_HOLD,
  finishText,
  holdsAllWindows,
  rowsOf,
  sectionsOf,
  sizeOf,
  type Section,
} from '../../engine/update/report.ts';
import { fileName } from '../../formats/file-name.ts';
import { writeCsv } from '../../formats/tables/write-csv.ts';
import { planName } from '../../plan/text.ts';
import type { Review } from '../../store/review.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { editor } from '../editor.ts';
import { ChangeList } from './ChangeList.tsx';
import '../import/import.css';
import './update.css';

/** About as many rows as the dialog shows without scrolling. */
const MOST_SHOWN_AT_ONCE = 14;

function save(sections: readonly Section[]): void {
  const rows = sections.flatMap((section) => rowsOf(section).map((row) => [section.title, ...row]));
  const name = fileName(planName(editor.getState().plan), 'changes.csv');
  editor.host.download(name, 'text/csv', writeCsv([['Kind', 'Name', 'Change'], ...rows]));
}

export function ReviewDialog({ review }: { review: Review }): ReactNode {
  const { title, report, update, isBusy, isApplying, close } = review;
  const sections = report ? sectionsOf(report.changes, report.decisions) : [];
  const rowCount = (some: Section[]): number => some.reduce((total, section) => total + sizeOf(section), 0);
  const urgent = sections.filter(({ kind }) => kind === 'windows' || kind === 'conflicts');
  const open =
    [sections, urgent].find((some) => rowCount(some) <= MOST_SHOWN_AT_ONCE) ??
    urgent.filter(({ kind }) => kind === 'conflicts');
  const bar = <progress aria-label="Working out the changes" />;
  const footer = (
    <>
      <Button disabled={isBusy || sections.length === 0} onClick={() => save(sections)}>
        Save as CSV
      </Button>
      <span className="spacer">{report && isBusy && bar}</span>
      <Button look={update ? '' : 'primary'} onClick={close}>
        {update ? 'Cancel' : 'Done'}
      </Button>
      {update && (
        <Button
          look={report?.otherProject ? '' : 'primary'}
          disabled={!report || isApplying}
          onClick={() => void update.apply()}
        >
          {report?.otherProject ? 'Update anyway' : 'Update the plan'}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title} width={880} footer={footer} onClose={close}>
      <div className="import-report review" aria-busy={isBusy}>
        {!report && bar}
        {report && (
          <>
            {report.otherProject && (
              <p className="review-warning" role="alert">
                {report.otherProject}
              </p>
            )}
            {report.notes.map((note) => (
              <p key={note} className="review-warning">
                {note}
              </p>
            ))}
            <p className="review-finish" role="status">
              {sections.length === 0 && 'Nothing has changed. '}
              {finishText(report.changes)} {holdsAllWindows(report.changes) && ALL_WINDOWS_HOLD}
            </p>
            {report.kept && <p className="muted">{report.kept}</p>}
            <div
              className="import-causes"
              role="region"
              aria-label="Changes"
              tabIndex={0}
              hidden={sections.length === 0}
            >
              {sections.map((section) => (
                <ChangeList
                  key={section.title}
                  section={section}
                  review={review}
                  startsOpen={open.includes(section)}
                />
              ))}
            </div>
          </>
        )}
      </div>
    </Dialog>
  );
}
