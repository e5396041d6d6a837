import { Suspense, useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import type { Scale } from '../../drawing/gantt/axis.ts';
import { rowSentence } from '../../drawing/gantt/chart.ts';
import { placesOf } from '../../plan/places.ts';
import { isCurrent } from '../../store/solving/results.ts';
import { onDemand } from '../controls/on-demand.ts';
import { Switch } from '../controls/Switch.tsx';
import { useHeld } from '../controls/use-held.ts';
import { useIsPhone } from '../controls/use-is-phone.ts';
import { useWidth } from '../controls/use-width.ts';
import { useEditor } from '../editor.ts';
import { Advice } from './Advice.tsx';
import { ganttDataOf, type GanttData } from './gantt-data.ts';
import { Gantt } from './Gantt.tsx';
import { Legend } from './Legend.tsx';
import { ModeBar } from './ModeBar.tsx';
import { changeTimeView, useTimeView, within } from './time-view.ts';
import { useColumns } from './use-columns.ts';
import { ZoomBar } from './ZoomBar.tsx';
import './gantt.css';
import './chart.css';

const LoadCharts = onDemand(async () => (await import('./LoadCharts.tsx')).LoadCharts);

/** The axis runs on past the end, which leaves room to drag the deadline later. */
const HEADROOM = 1.06;

/** A phone has no tooltips and no room for a column of windows. */
function SelectedWindow({ data }: { data: GanttData }): ReactNode {
  const selected = useEditor(({ selection }) => selection.tasks);
  const place =
    data.schedule && selected.size === 1 ? placesOf(data.plan.tasks).get([...selected][0]) : undefined;
  if (place === undefined) return null;
  const row = data.rowAt(place);
  return (
    <p className="selected-window">
      <strong>{row.name}.</strong> {rowSentence(data, row)}
    </p>
  );
}

function Charts({ data, isRefused }: { data: GanttData; isRefused: boolean }): ReactNode {
  const axis = useRef<HTMLDivElement>(null);
  const width = useWidth(axis);
  const frozen = useTimeView((state) => state.frozen);
  const zoomed = useTimeView((state) => state.zoomed);
  const isStale = useEditor((state) => !isCurrent(state));
  const showsLoads = useTimeView((state) => state.showsLoads);
  const isPhone = useIsPhone();
  const whole = data.end * HEADROOM;
  useLayoutEffect(() => changeTimeView({ whole }), [whole]);
  const [from, to] = frozen?.range ?? within(whole, zoomed);
  const scale = useMemo((): Scale => ({ range: [from, to], width }), [from, to, width]);
  return (
    <>
      <Gantt data={data} scale={scale} axis={axis} isStale={isStale && !frozen} isRefused={isRefused} />
      {showsLoads && data.schedule?.addedLinks && width > 0 && (
        <Suspense>
          <LoadCharts axis={data.axis} schedule={data.schedule} scale={scale} />
        </Suspense>
      )}
      {isPhone && <SelectedWindow data={data} />}
      <div className="gantt-foot">
        {data.kind !== 'overrun' && <Legend data={data} />}
        {data.schedule?.addedLinks && (
          <Switch label="Loads" isOn={showsLoads} onChange={(isOn) => changeTimeView({ showsLoads: isOn })} />
        )}
        <ZoomBar range={within(whole, zoomed)} whole={whole} />
      </div>
    </>
  );
}

export function GanttPanel(): ReactNode {
  const latest = useEditor((state) => state.result);
  const frozen = useTimeView((state) => state.frozen);
  // When a drag makes the plan impossible, the last windows stay on show, so that it can be dragged back.
  const isRefused = frozen !== undefined && latest?.outcome.kind !== 'solved';
  const result = useHeld(latest, isRefused);
  const data = useMemo(() => result && ganttDataOf(result, frozen?.order), [result, frozen]);
  const columns = useColumns(data, frozen !== undefined);
  return (
    <section className="gantt-panel" aria-label="Windows" style={columns}>
      <ModeBar />
      <Advice />
      {data && data.lanes.length > 0 ? (
        <Charts data={data} isRefused={isRefused} />
      ) : (
        <div className="placeholder">
          <p>
            {result &&
              (data
                ? 'Each crew’s windows appear here as you add tasks.'
                : 'There are no windows until that is mended.')}
          </p>
        </div>
      )}
    </section>
  );
}
