import { Suspense, useState, type ReactNode } from 'react';

interface Props {
  title: string;
  /** Whether it is open until the planner says otherwise. */
  isWanted: boolean;
  children: ReactNode;
}

/** Settings that few plans need. They are neither shown nor fetched until the fold is open. */
export function Fold({ title, isWanted, children }: Props): ReactNode {
  const [choice, setChoice] = useState<boolean>();
  const isOpen = choice ?? isWanted;
  return (
    <details className="fold" open={isOpen} onToggle={({ currentTarget }) => setChoice(currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && (
        <section>
          <Suspense>{children}</Suspense>
        </section>
      )}
    </details>
  );
}
