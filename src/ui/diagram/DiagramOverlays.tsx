import { Panel } from '@xyflow/react';
import type { ReactNode } from 'react';
import { causeOf, poolName } from '../../engine/capacity/pools.ts';
import { labelById } from '../../plan/labels.ts';
import type { AddedLink } from '../../plan/plan.ts';
import { pinAddedLinks } from '../../store/edits/links.ts';
import { COMMANDS } from '../commands/all.ts';
import { Banner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';
import { editor, useEditor } from '../editor.ts';

export function EmptyPlan(): ReactNode {
  return (
    <div className="placeholder empty-plan">
      <h2>Start with a task</h2>
      <p>
        Double-click anywhere to add one. Then drag from the dot on its right to add the task that follows it.
      </p>
      <CommandButton command={{ ...COMMANDS.addTask, label: 'Add the first task' }} look="primary" />
      <p>Or drop a plan file here.</p>
    </div>
  );
}

export function AddedLinkNote({ link, onDismiss }: { link: AddedLink; onDismiss: () => void }): ReactNode {
  const sentence = useEditor((state) => {
    const [from, to] = [link.from, link.to].map((id) => labelById(state.plan, id));
    return `${to} waits for ${from}, to stay within the capacity of ${poolName(state.plan, causeOf(link))}.`;
  });
  const pin = <Button onClick={() => pinAddedLinks(editor, [link])}>Pin as a link</Button>;
  return (
    <Panel position="bottom-center" className="link-note">
      <Banner tone="info" actions={pin} onDismiss={onDismiss}>
        {sentence}
      </Banner>
    </Panel>
  );
}
