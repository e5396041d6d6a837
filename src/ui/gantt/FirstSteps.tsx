import { useEffect, type ReactNode } from 'react';
import type { Schedule } from '../../engine/schedule.ts';
import type { Plan } from '../../plan/plan.ts';
import { countOf } from '../../plan/text.ts';
import { clockOf } from '../../plan/time/clock.ts';
import { hasWidth } from '../../plan/time/task-text.ts';
import { whenText, whenWritten } from '../../plan/time/when.ts';
import { changeSettings } from '../../store/edits/plan.ts';
import { changeDeadline, roomierThan } from '../../store/edits/time.ts';
import { PageBanner } from '../controls/Banner.tsx';
import { Button } from '../controls/Button.tsx';
import { DeadlineField } from '../controls/DeadlineField.tsx';
import { editor, useEditor } from '../editor.ts';
import { changeTimeView, useTimeView } from './time-view.ts';

interface Props {
  plan: Plan;
  schedule: Schedule;
  isStale: boolean;
}

function NoDeadline({ plan, schedule: { shortestFinish, dates }, isStale }: Props): ReactNode {
  const clock = clockOf(plan);
  const deadline = roomierThan(clock, shortestFinish);
  const actions = (
    <div className="deadline-choice">
      <Button
        look="primary"
        title="10% over the shortest finish"
        disabled={isStale}
        onClick={() => changeDeadline(editor, { time: deadline })}
      >
        Set the deadline to {clock.moment(deadline, 'finish')}
      </Button>
      <DeadlineField label="or to" placeholder={`A ${clock.dates ? 'date' : 'time'}, or +20%`} />
    </div>
  );
  return (
    <PageBanner rank="hint" tone="info" actions={actions}>
      <strong>There is no deadline yet.</strong> The plan then ends as early as it can,{' '}
      {clock.dates ? 'on' : 'at'}{' '}
      {whenText(plan, whenWritten(plan, shortestFinish, dates?.shortestFinish), 'finish')}, and its longest
      chain gets no freedom.
    </PageBanner>
  );
}

/** First asks for a deadline, if there is none. After that, or after an import, offers every task a window. */
export function FirstSteps(props: Props): ReactNode {
  const { plan, schedule } = props;
  const isImported = useEditor(({ importReport }) => importReport !== undefined);
  const step = useTimeView(({ firstSteps }) => firstSteps);
  const needsDeadline = plan.deadline === undefined && schedule.shortestFinish > 0;
  const isShared = schedule.mode !== 'max' || schedule.leximin;
  useEffect(() => {
    if (needsDeadline || isShared) changeTimeView({ firstSteps: needsDeadline ? 'begun' : 'done' });
  }, [needsDeadline, isShared]);
  if (needsDeadline) return <NoDeadline {...props} />;
  if (isShared || step === 'done' || !(step || isImported)) return null;

  const count = schedule.tasks.filter(
    (task) => task.duration > 0 && task.latest > task.earliest && !hasWidth(task),
  ).length;
  if (count === 0) return null;
  const share = (
    <Button look="primary" onClick={() => changeSettings(editor, { mode: 'etf', leximin: true })}>
      Give every task a share
    </Button>
  );
  return (
    <PageBanner
      rank="hint"
      tone="info"
      actions={share}
      onDismiss={() => changeTimeView({ firstSteps: 'done' })}
    >
      <strong>
        {countOf(count, 'task')} could have a window but {count === 1 ? 'has' : 'have'} none.
      </strong>{' '}
      This mode makes the total as large as it can be, and gives it to few tasks.
    </PageBanner>
  );
}
