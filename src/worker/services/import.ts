import { layOutGraph } from '../../drawing/layout/frames.ts';
import { isSmall } from '../../drawing/layout/graph.ts';
import { planGraph } from '../../drawing/layout/plan-graph.ts';
import { checkFileSize } from '../../formats/file-size.ts';
import type { ImportOptions, PlanFile } from '../../formats/imported.ts';
import { isJson, readJsonPlan } from '../../formats/json/plan-file.ts';
import type { Preview, Previewer } from '../../formats/preview.ts';
import { digestOf } from '../../plan/digest.ts';
import { hasGroupLinks } from '../../plan/groups.ts';
import { PlanError, type Problem } from '../../plan/problems.ts';

/** A plan of our own needs no preview. An error would lose its problems on the way, so they come as an answer. */
type Reading = { own: SentFile } | { preview: Preview } | { refusal: readonly Problem[] };

/** As JSON text, a large plan crosses to the page in a third of the time. */
export type SentFile = Omit<PlanFile, 'plan'> & { plan: string; digest: string };

/** A large plan is laid out while it is here, which saves the page a pass over it and a second worker. */
function forThePage({ plan, ...file }: PlanFile, digest: string): SentFile {
  const rest = { ...file, digest };
  const isUnplaced = !plan.tasks.some(({ position }) => position);
  const layout = isUnplaced && !hasGroupLinks(plan) ? planGraph(plan) : undefined;
  if (!layout || isSmall(layout.graph)) return { ...rest, plan: JSON.stringify(plan) };
  const positions = layout.positionsIn(layOutGraph(layout.graph));
  const tasks = plan.tasks.map((task) => ({ ...task, position: positions.get(task.id) }));
  return { ...rest, plan: JSON.stringify({ ...plan, tasks }) };
}

interface Methods {
  read(file: Blob, options: ImportOptions): Promise<Reading>;
  /** The plan crosses to the page once, when the planner is content with the preview. */
  take(): SentFile | undefined;
}

/** Reads one file, again after each correction of the planner's. */
export function importService(report: (fraction: number) => void): Methods {
  let previewer: Previewer | undefined;
  let digest = '';
  return {
    async read(file, options) {
      try {
        if (!previewer) {
          checkFileSize(file.size);
          const bytes = new Uint8Array(await file.arrayBuffer());
          digest = digestOf(bytes);
          // The other readers are not even loaded for JSON.
          if (isJson(bytes) && !options.encoding) return { own: forThePage(readJsonPlan(bytes), digest) };
          previewer = new (await import('../../formats/preview.ts')).Previewer(bytes);
        }
        let reported = 0;
        const onProgress = (fraction: number): void =>
          void (fraction > reported + 0.02 && report((reported = fraction)));
        return { preview: previewer.read({ ...options, onProgress }) };
      } catch (error) {
        if (error instanceof PlanError) return { refusal: error.problems };
        throw error;
      }
    },
    take: () => previewer?.file && forThePage(previewer.file, digest),
  };
}
