import { useEffect, useState } from 'react';
import { editor, useEditor } from '../editor.ts';
import type * as Views from './groups/Frames.tsx';

export type GroupViews = typeof Views;

/** Fetches the code for groups once the plan has any. A plan that opens with groups is not drawn until then. */
export function useGroupViews(): { groups: GroupViews | undefined; isReady: boolean } {
  const hasGroups = useEditor(({ plan }) => !!plan.groups?.length);
  const [waits] = useState(hasGroups);
  const [groups, setGroups] = useState<GroupViews>();

  useEffect(() => {
    // A plan that gets its first group by an edit must not fold up under the planner's hands.
    if (!hasGroups) return editor.setState(({ collapsedCards = new Set() }) => ({ collapsedCards }));
    import('./groups/Frames.tsx').then(
      (views) => {
        views.start();
        setGroups(views);
      },
      // Thrown from a render, the error reaches the guard around the view.
      (error: unknown) =>
        setGroups(() => {
          throw error;
        }),
    );
  }, [hasGroups]);

  return { groups, isReady: !waits || !hasGroups || groups !== undefined };
}
