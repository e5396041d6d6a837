/** The thesis's modes, which share out all the spare time. */
export const MODES = ['max', 'etf', 'eaf', 'eaaf'] as const;
export const ALL_MODES = [...MODES, 'safe'] as const;
export const MODES_AS_SHOWN = ['safe', ...MODES] as const;
export type Mode = (typeof ALL_MODES)[number];

export const MODE_LABELS: Record<Mode, string> = {
  max: 'Most freedom',
  etf: 'Equal per task',
  eaf: 'Equal per crew',
  eaaf: 'Equal crew average',
  safe: 'Safest',
};
