import { strToU8, zlibSync } from 'fflate';
import type { Plan } from '../../plan/plan.ts';
import { LINK_PREFIX, MOST_UNPACKED_BYTES, requireShort } from '../opening/plan-link.ts';

/** It does not wait for anything, because WebKit lets a page write to the clipboard only during the click. */
export function fragmentFor(plan: Plan): string {
  const text = strToU8(JSON.stringify(plan));
  if (text.length > MOST_UNPACKED_BYTES)
    throw new Error('The plan is too large for a link. Send it as a file.');
  const bytes = zlibSync(text);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = LINK_PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  requireShort(fragment);
  return fragment;
}
