import { fileName } from '../formats/file-name.ts';
import { writeJson } from '../formats/json/write.ts';
import type { Plan } from '../plan/plan.ts';
import { planName } from '../plan/text.ts';
import type { Host } from './host.ts';

/** `content` is written as JSON unless it is text already. */
export function downloadJson(host: Host, title: string, ending: string, content: object | string): void {
  const text = typeof content === 'string' ? content : writeJson(content);
  host.download(fileName(title, ending), 'application/json', text);
}

export function downloadPlan(host: Host, plan: Plan, title = planName(plan)): void {
  downloadJson(host, title, 'plan.json', plan);
}
