import type { ReactNode } from 'react';
import { describeFault, isLateFault, type Fault } from '../../engine/network/faults.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf, itemNames, joinWithArrows } from '../../plan/text.ts';
import { unpinHandoffs } from '../../store/edits/links.ts';
import { mend, newestLink } from '../../store/edits/mending.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import type { Action, Result, Solving } from '../../store/state.ts';
import { capacityAdvice, SEARCH_HARDER } from '../capacity/capacity-advice.ts';
import { COMMANDS } from '../commands/all.ts';
import { onDemand } from '../controls/on-demand.ts';
import { useHeld } from '../controls/use-held.ts';
import { editor, useEditor } from '../editor.ts';
import { AdviceBanner, type PlanAdvice } from './AdviceBanner.tsx';
import { FirstSteps } from './FirstSteps.tsx';
import { describeMiss, lateFixLabel } from './late-text.ts';
import { useTimeView } from './time-view.ts';

const NoFreedomText = onDemand(async () => (await import('./ChainTexts.tsx')).NoFreedomText);
const LossText = onDemand(async () => (await import('./ChainTexts.tsx')).LossText);

function fixLabel(plan: Plan, fault: Fault): string {
  if (isLateFault(fault)) return lateFixLabel(plan, fault);
  const { from, to } = plan.links[newestLink(fault)];
  return `Remove the link ${joinWithArrows([from, to].map(itemNames(plan)))}`;
}

function adviceFor(
  solving: Solving,
  result: Result | undefined,
  isSearching: boolean,
): PlanAdvice | undefined {
  if (solving.status === 'failed') {
    return {
      tone: 'error',
      title: 'The solver crashed twice on this plan.',
      text: solving.reason,
      fix: { label: 'Try again', run: editor.solver.solveAgain },
    };
  }
  if (solving.status === 'cancelled') {
    return {
      tone: 'warning',
      title: 'Solving was cancelled.',
      text: 'The windows are out of date.',
      fix: { label: 'Solve again', run: editor.solver.solveAgain },
    };
  }
  if (!result) return undefined;
  const { plan, outcome } = result;
  if (outcome.kind === 'fault') {
    const { fault } = outcome;
    const cannotBeMet = (title: string, fix: Action): PlanAdvice => {
      return { tone: 'error', title, text: describeFault(plan, fault), fix, tasks: fault.tasks };
    };
    if (outcome.isFromPins)
      return cannotBeMet('The pinned hand-offs cannot be met.', {
        label: 'Unpin all',
        run: () => unpinHandoffs(editor),
      });
    const fix = (): Action => ({ label: fixLabel(plan, fault), run: () => mend(editor, fault) });
    return capacityAdvice(plan, fault, isSearching, fix) ?? cannotBeMet('This plan cannot be met.', fix());
  }
  if (outcome.kind === 'unsupported') {
    const fix = { label: 'Use the fast engine', run: () => editor.setState({ solver: 'auto' }) };
    return { tone: 'warning', title: 'This solver cannot do that.', text: outcome.message, fix };
  }
  const [loss] = outcome.progress?.lost ?? [];
  if (loss) {
    const title = loss.kind === 'due' ? 'A due date is lost.' : 'The deadline is lost.';
    return { tone: 'error', title, text: <LossText plan={plan} loss={loss} />, tasks: loss.tasks };
  }
  const [miss, ...others] = outcome.schedule.late ?? [];
  if (miss) {
    const { title, text } = describeMiss(plan, miss);
    const more =
      others.length > 0 ? ` The inspector lists ${countOf(others.length, 'more missed limit')}.` : '';
    const fix = { label: lateFixLabel(plan, miss), run: () => mend(editor, miss) };
    const other = miss.added?.length && !miss.capacity?.isProved && !isSearching ? SEARCH_HARDER : undefined;
    return { tone: 'error', title, text: text + more, fix, other, tasks: miss.tasks };
  }
  if (outcome.progress) return undefined;
  if (plan.partOf && !outcome.noFreedom) {
    return {
      tone: 'info',
      title: `This is your part of ${plan.partOf.name}.`,
      text: 'Drag a bar along its thin line to choose its start, and send the schedule back.',
      fix: { label: 'Export the schedule', run: () => void COMMANDS.exportSchedule.run() },
    };
  }
  if (outcome.noFreedom) {
    const fix = { label: 'Share out what is left', run: () => changeSettings(editor, { leximin: true }) };
    return {
      tone: 'warning',
      title: 'Nobody gets a window.',
      text: <NoFreedomText plan={plan} noFreedom={outcome.noFreedom} />,
      fix,
      tasks: outcome.noFreedom.limit.tasks,
    };
  }
  return undefined;
}

/** Says what is late or why there are no useful windows, and offers a fix in one click. */
export function Advice(): ReactNode {
  const solving = useEditor((state) => state.solving);
  // Advice that came and went during a drag would move the rows under the pointer.
  const isDragging = useTimeView(({ frozen }) => frozen !== undefined);
  const result = useHeld(
    useEditor((state) => state.result),
    isDragging,
  );
  const isSearching = useEditor(({ searching }) => searching !== undefined);
  const advice = adviceFor(solving, result, isSearching);
  // A fix for an answer that is out of date could hit the wrong link.
  const isStale = solving.status === 'running' || isDragging;
  if (!advice) {
    const solved = result?.outcome.kind === 'solved' && !result.outcome.progress ? result.outcome : undefined;
    return result && solved && <FirstSteps plan={result.plan} schedule={solved.schedule} isStale={isStale} />;
  }
  return <AdviceBanner advice={advice} isStale={isStale} />;
}
