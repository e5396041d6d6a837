// What the editor knows of a plan that it shares through a crew server.
import type { CrewStatus, LogEntry, Risk, ServedPlan } from '../../server/api.ts';

/** Followed by the id of the stored plan, so that the keys outlast any undo, and a duplicate has none. */
export const KEYS_PREFIX = 'leeway.sharing.';

/** The secrets. They stay in the browser's small storage, and never go into a plan. */
export interface Keys {
  /** The plan's id on the server. */
  id: string;
  plannerToken: string;
  /** A link that was made in another browser is missing here, as the server cannot show a token twice. */
  viewToken?: string;
  crewTokens: { id: string; token: string }[];
  /** The last publication that was made or accepted here. The server refuses a publish that is based on another. */
  revision: number;
}

export interface Sharing {
  keys: Keys;
  /** False if the browser would not store the keys, which then go when the tab does. */
  areKeysStored: boolean;
  /** `ended`: the server no longer knows the planner's token. */
  connection: 'connecting' | 'live' | 'lost' | 'ended';
  /** Where phones reach the server, if it knows. */
  address?: string;
  /** The last publication's number, and the plan as the server had it at some time since. */
  revision?: number;
  served?: ServedPlan;
  hasViewToken: boolean;
  crews: CrewStatus[];
  risks: Risk[];
  /** Oldest first. */
  log: LogEntry[];
  isPublishing: boolean;
}
