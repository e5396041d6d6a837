import { Suspense, type ReactNode } from 'react';
import { onDemand } from '../controls/on-demand.ts';
import { Switch } from '../controls/Switch.tsx';
import type { GanttData } from './gantt-data.ts';
import { GanttMenu } from './GanttMenu.tsx';
import { Legend } from './Legend.tsx';
import { changeTimeView, useScale, useTimeView, wholeOf, within } from './time-view.ts';
import { ZoomBar } from './ZoomBar.tsx';

const LoadCharts = onDemand(async () => (await import('./LoadCharts.tsx')).LoadCharts);

/** What lies below the rows: the loads, the legend and the controls. */
export function GanttFoot({ data }: { data: GanttData }): ReactNode {
  const scale = useScale(data);
  const zoomed = useTimeView((state) => state.zoomed);
  const showsLoads = useTimeView((state) => state.showsLoads);
  const whole = wholeOf(data);
  return (
    <>
      {showsLoads && data.schedule?.addedLinks && scale.width > 0 && (
        <Suspense>
          <LoadCharts axis={data.axis} schedule={data.schedule} scale={scale} />
        </Suspense>
      )}
      <div className="gantt-foot">
        {data.kind !== 'overrun' && <Legend data={data} />}
        {data.schedule?.addedLinks && (
          <Switch label="Loads" isOn={showsLoads} onChange={(isOn) => changeTimeView({ showsLoads: isOn })} />
        )}
        <ZoomBar range={within(whole, zoomed)} whole={whole} />
        <GanttMenu />
      </div>
    </>
  );
}
