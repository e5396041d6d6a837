import type { ReactNode } from 'react';
import type { ImportOptions } from '../../formats/imported.ts';
import type { Answer, CellProblem } from '../../formats/tables/findings.ts';
import { Button } from '../controls/Button.tsx';
import { NoteText } from './NoteText.tsx';

interface Props {
  question: CellProblem;
  /** Nothing can be imported until it is answered. Otherwise the first answer was taken. */
  isOpen: boolean;
  options: ImportOptions;
  onAnswer: (options: ImportOptions) => void;
}

export function Question({ question, isOpen, options, onAnswer }: Props): ReactNode {
  const { answers = [] } = question;
  const choose = ({ options: { columns, ...others } }: Answer): void =>
    onAnswer({ ...options, ...others, ...(columns && { columns: { ...options.columns, ...columns } }) });
  return (
    <div className="import-question" role={isOpen ? 'alert' : 'group'} aria-label="Question">
      <p>
        <NoteText note={question} />
      </p>
      {answers.map((answer, at) => (
        <Button
          key={at}
          autoFocus={isOpen && at === 0}
          aria-pressed={isOpen ? undefined : at === 0 && answers.length > 1}
          onClick={() => choose(answer)}
        >
          {answer.label}
        </Button>
      ))}
    </div>
  );
}
