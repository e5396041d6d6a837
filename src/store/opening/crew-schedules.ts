import { checkFileSize } from '../../formats/file-size.ts';
import { linesOf, notify } from '../notices.ts';
import type { Store } from '../state.ts';

/** Takes the schedules that crews have sent back. Each replaces those received earlier for any of the same tasks. */
export async function receiveSchedules(store: Store, files: readonly File[]): Promise<void> {
  const failures: { name: string; lines: string[] }[] = [];
  for (const file of files) {
    try {
      checkFileSize(file.size);
      const { parseSchedule } = await import('../../engine/decoupling/parse-schedule.ts');
      const { readJson } = await import('../../formats/json/plan-file.ts');
      const schedule = parseSchedule(readJson(new Uint8Array(await file.arrayBuffer())));
      const ids = new Set(schedule.tasks.map(({ id }) => id));
      store.setState(({ received }) => ({
        received: [
          ...received.filter((part) => !part.schedule.tasks.some(({ id }) => ids.has(id))),
          { name: file.name, schedule },
        ],
      }));
    } catch (error) {
      failures.push({ name: file.name, lines: linesOf(error) });
    }
  }
  if (failures.length === 0) return;
  notify(store, {
    topic: 'schedules',
    tone: 'error',
    title: `${failures.map(({ name }) => name).join(', ')} could not be read.`,
    lines: failures.flatMap(({ name, lines }) =>
      lines.map((line) => (failures.length > 1 ? `${name}: ${line}` : line)),
    ),
  });
}
