/** The limits that `leeway serve` has flags for. */
export interface Limits {
  /** Requests a second for each token, on average over `RATE_SECONDS`. */
  rate: number;
  /** Open streams. One token may hold half of them. */
  maxConnections: number;
  maxPlans: number;
  /** For one publish. */
  solveSeconds: number;
  /** The database's size, in megabytes. */
  maxSize?: number;
}

export const DEFAULT_LIMITS: Limits = { rate: 100, maxConnections: 2000, maxPlans: 100, solveSeconds: 60 };

export const RATE_SECONDS = 10;
/** What a request that reads or writes a whole plan counts for. */
export const WHOLE_PLAN_COST = 10;

export const MOST = {
  planBytes: 16 * 2 ** 20,
  reportBytes: 16 * 2 ** 10,
  tasks: 20_000,
  /** Between tasks, so a link to a group counts for each task that it stands for. */
  links: 100_000,
  crews: 1000,
  /** Under way and waiting. */
  publishes: 8,
  solverMegabytes: 1024,
  /** Since the last publish. A plan is loaded by going through them all. */
  reports: 100_000,
  /** For one task. */
  undos: 10,
  logPage: 500,
} as const;
