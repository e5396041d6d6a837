import { refuse } from '../../plan/problems.ts';
import { SAVE_AS_XML } from '../foreign/advice.ts';

/** `what` completes "This .mpp file". */
export function refuseMpp(what: string): never {
  return refuse(`This .mpp file ${what}. ${SAVE_AS_XML}`);
}

export function refuseDamaged(cause: string): never {
  return refuseMpp(`is cut short or damaged: ${cause}. Ask for a new copy, or see if MS Project opens it`);
}
