export { MODE_LABELS, MODES, type Mode } from '../../plan/modes.ts';
