import { Panel } from '@xyflow/react';
import type { ReactNode } from 'react';
import { causeOf, poolName } from '../../engine/capacity/pools.ts';
import { describeChain } from '../../engine/network/faults.ts';
import type { AddedLink } from '../../plan/plan.ts';
import { itemNames, nameOf } from '../../plan/text.ts';
import { pinAddedLinks } from '../../store/capacity.ts';
import { taskOf } from '../../store/derived.ts';
import { setState, useEditor } from '../../store/state.ts';
import { COMMANDS } from '../commands/all.ts';
import { Banner } from '../controls/Banner.tsx';
import { CommandButton } from '../controls/CommandButton.tsx';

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

export function RefusedLink(): ReactNode {
  const refused = useEditor((state) => state.refusedLoop);
  const plan = useEditor((state) => state.plan);
  if (!refused) return null;
  const name = itemNames(plan);
  const { tasks } = refused.loop;
  return (
    <Panel position="bottom-center" className="link-note">
      <Banner tone="error" onDismiss={() => setState({ refusedLoop: undefined })}>
        <strong>
          {name(refused.from)} cannot come before {name(refused.to)}.
        </strong>{' '}
        That would close the loop {describeChain(plan, [...tasks, tasks[0]])}.
      </Banner>
    </Panel>
  );
}

export function AddedLinkNote({ link, onDismiss }: { link: AddedLink; onDismiss: () => void }): ReactNode {
  const sentence = useEditor((state) => {
    const [from, to] = [link.from, link.to].map((id) => nameOf(taskOf(state, id) ?? { id }));
    return `${to} waits for ${from}, to stay within the capacity of ${poolName(state.plan, causeOf(link))}.`;
  });
  const pin = (
    <button type="button" className="button" onClick={() => pinAddedLinks([link])}>
      Pin as a link
    </button>
  );
  return (
    <Panel position="bottom-center" className="link-note">
      <Banner tone="info" actions={pin} onDismiss={onDismiss}>
        {sentence}
      </Banner>
    </Panel>
  );
}
