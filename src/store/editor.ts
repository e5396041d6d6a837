import type { Host } from './host.ts';
import type { OrderSearch } from './solving/order-search.ts';
import type { Solver } from './solving/solver.ts';
import type { Store } from './state.ts';
import type { Autosave } from './storage/autosave.ts';
import type { Database } from './storage/database.ts';

/** The store, with the parts that work in the background. Whatever the planner does is a function of this. */
export interface Editor extends Store {
  host: Host;
  /** Tells this editor from those in other tabs. */
  tabId: string;
  solver: Solver;
  search: OrderSearch;
  database: Database;
  autosave: Autosave;
}
