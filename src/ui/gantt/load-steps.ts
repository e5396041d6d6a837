import type { Scale } from '../../drawing/gantt/axis.ts';
import type { Load } from '../../engine/capacity/loads.ts';

type Steps = Load['steps'];

/** The steps within the range, at most two for each pixel: its highest load, so that no peak is lost, and its last. */
export function stepsInView(steps: Steps, { range: [from, to], width }: Scale): Steps {
  const pixel = (to - from) / Math.max(1, width);
  const shown: Steps = [{ time: from, load: steps.findLast(({ time }) => time <= from)?.load ?? 0 }];
  const inside = steps.filter(({ time }) => time > from && time < to);
  for (let at = 0; at < inside.length;) {
    const { time } = inside[at];
    let most = 0;
    while (at < inside.length && inside[at].time < time + pixel) most = Math.max(most, inside[at++].load);
    shown.push({ time, load: most });
    if (inside[at - 1].load !== most) shown.push(inside[at - 1]);
  }
  return [...shown, { time: to, load: shown[shown.length - 1].load }];
}
