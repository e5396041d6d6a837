import { useMemo, useRef, type CSSProperties, type ReactNode } from 'react';
import { linesOfRows } from '../../drawing/gantt/lines.ts';
import { useSize } from '../app/Split.tsx';
import { useEditor } from '../editor.ts';
import { ROW_HEIGHT, useRows } from '../table/table-state.ts';
import { Table } from '../table/Table.tsx';
import { Advice } from './Advice.tsx';
import type { GanttData } from './gantt-data.ts';
import { Gantt } from './Gantt.tsx';
import { GanttFoot } from './GanttFoot.tsx';
import { useGanttData } from './use-gantt-data.ts';
import { useJointScroll } from './use-joint-scroll.ts';

function Bars({ data, isRefused }: { data: GanttData; isRefused: boolean }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { list } = useRows();
  const collapsed = useEditor((state) => state.collapsedRows);
  const lines = useMemo(() => linesOfRows(data, list, collapsed, ROW_HEIGHT), [data, list, collapsed]);
  useJointScroll(scroller);
  return <Gantt data={data} lines={lines} labels="none" scroller={scroller} isRefused={isRefused} />;
}

/** The Gantt that fills the workspace. The table is its left side, and decides which rows there are. */
export function FullGantt(): ReactNode {
  const { data, isRefused, excuse } = useGanttData();
  const style = { '--table': `${useSize('columns')}px` } as CSSProperties;
  const bars = data ? (
    <Bars data={data} isRefused={isRefused} />
  ) : (
    <div className="placeholder">
      <p>{excuse}</p>
    </div>
  );
  return (
    <section
      className="gantt-panel full-gantt"
      aria-label="Windows"
      data-bars={data !== undefined}
      style={style}
    >
      <Advice />
      <Table beside={bars} />
      {data && <GanttFoot data={data} />}
    </section>
  );
}
