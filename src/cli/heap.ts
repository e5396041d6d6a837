import { setFlagsFromString } from 'node:v8';

/**
 * On a machine with much memory, Node lets garbage pile up to four times the live data before it collects it.
 * Writing a large plan makes much garbage, so a command that does so has it collected sooner.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=20');
}
