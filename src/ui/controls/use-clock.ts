import { clockOf, type Clock } from '../../plan/time/clock.ts';
import { useEditor } from '../editor.ts';

export function useClock(): Clock {
  return useEditor(({ plan }) => clockOf(plan));
}
