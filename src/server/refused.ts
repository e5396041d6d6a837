import type { Refusal } from './api.ts';

export type Status = 400 | 401 | 403 | 404 | 409 | 413 | 422 | 429 | 500 | 503 | 507;

/** A request that gets an error, and has changed nothing. */
export class Refused extends Error {
  override name = 'Refused';
  readonly status: Status;
  readonly details: Omit<Refusal, 'error'>;

  constructor(status: Status, message: string, details: Omit<Refusal, 'error'> = {}) {
    super(message);
    this.status = status;
    this.details = details;
  }
}
