// Plans in IndexedDB. What is stored here must open in every later release; see docs/storage.md.
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import type { Patch } from '../../plan/patch.ts';
import { messageOf } from '../../plan/text.ts';
import { usableSummary, type PlanSummary, type Version } from './summary.ts';

export interface Change {
  /** The stamp of the plan that the patch fits. */
  follows: string;
  patch: Patch;
}

interface Stores extends DBSchema {
  /** JSON text, or the plan itself where version 1 wrote it. */
  plans: { key: string; value: unknown };
  summaries: { key: string; value: PlanSummary };
  /** The edits since `plans` was written, numbered from 0. */
  changes: { key: [id: string, place: number]; value: Change };
  versions: { key: [id: string, stamp: string]; value: Version };
  snapshots: { key: [id: string, stamp: string]; value: unknown };
}

const STORES = ['plans', 'summaries', 'changes', 'versions', 'snapshots'] as const;

export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<
  Stores,
  typeof STORES,
  Mode
>;

const BLOCKED_MS = 3000;
const IN_USE = 'A tab with an older Leeway is using the storage. Close that tab.';
const OUTDATED = 'A newer Leeway has taken over the storage. Reload this tab.';

function openChannel(): BroadcastChannel | undefined {
  try {
    return new BroadcastChannel('leeway');
  } catch {
    // Firefox refuses where storage is blocked, and then there is nothing to tell.
    return undefined;
  }
}

/** One tab's connection to the database. It connects when it is first used, and again if the connection is lost. */
export class Database {
  private connection: Promise<IDBPDatabase<Stores>> | undefined;
  private readonly channel = openChannel();

  /** Does all of `work` or none of it, and resolves once it is on the disk. */
  async transact<Mode extends 'readonly' | 'readwrite', Result>(
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<Result>,
  ): Promise<Result> {
    const transaction = (await this.open()).transaction(STORES, mode, { durability: 'strict' });
    const working = work(transaction).catch((error: unknown) => {
      // The cause of an abort is on the transaction; its requests say only that they were aborted.
      if (transaction.error) throw transaction.error;
      try {
        transaction.abort();
      } catch {
        // It has ended by itself.
      }
      throw error;
    });
    const [result] = await Promise.all([working, transaction.done]);
    return result;
  }

  /** A transaction that writes to one plan. Every tab then hears of it, this one too. */
  async change<Result>(id: string, work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const result = await this.transact('readwrite', work);
    this.channel?.postMessage(id);
    return result;
  }

  /** Returns the way to stop listening. */
  onChange(listener: (id: string) => void): () => void {
    const channel = openChannel();
    channel?.addEventListener('message', ({ data }) => listener(data as string));
    return () => channel?.close();
  }

  private async open(): Promise<IDBPDatabase<Stores>> {
    try {
      return await (this.connection ??= this.connect());
    } catch (error) {
      if (messageOf(error) !== IN_USE) this.connection = undefined;
      throw error;
    }
  }

  private connect(): Promise<IDBPDatabase<Stores>> {
    const forget = (): void => (this.connection = undefined);
    return new Promise((resolve, reject) => {
      const opening = openDB<Stores>('leeway', 2, {
        upgrade(created, from) {
          if (from < 1) {
            created.createObjectStore('plans');
            created.createObjectStore('summaries', { keyPath: 'id' });
          }
          for (const name of ['changes', 'versions', 'snapshots'] as const) created.createObjectStore(name);
        },
        blocked: () => void setTimeout(reject, BLOCKED_MS, new Error(IN_USE)),
        // A newer release in another tab is waiting to upgrade the database.
        blocking(_current, _blocked, event) {
          (event.target as IDBDatabase).close();
          forget();
        },
        terminated: forget,
      });
      opening.then(resolve, (error: Error) =>
        reject(error.name === 'VersionError' ? new Error(OUTDATED) : error),
      );
      // A request that was blocked goes through in the end. Until then any other would wait behind it for ever.
      opening.then(() => (this.connection = opening), forget);
    });
  }
}

export function isStorageFull(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'QuotaExceededError';
}

/** One plan's keys in the stores that hold several records for each. */
export function keysOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

export async function readSummary(
  transaction: Transaction<'readonly' | 'readwrite'>,
  id: string,
): Promise<PlanSummary | undefined> {
  const stored = await transaction.objectStore('summaries').get(id);
  return stored && usableSummary(id, stored);
}
