// What Compare sets side by side: plain earliest dates, and then the modes.
import { MODE_LABELS, MODES_AS_SHOWN } from '../../plan/modes.ts';

export const OPTIONS = ['earliest', ...MODES_AS_SHOWN] as const;
export type Option = (typeof OPTIONS)[number];

export const OPTION_LABELS: Record<Option, string> = { earliest: 'Earliest dates', ...MODE_LABELS };

export const colorOf = (option: Option): string => `var(--option-${option})`;

export const AXIS = {
  tick: { fill: 'var(--muted)', fontSize: 11 },
  tickLine: false,
  stroke: 'var(--border-strong)',
};
export const PERCENT_TICKS = [0, 0.25, 0.5, 0.75, 1];
