/** The browser's storage, as JSON. What it refuses, being full or blocked, is held in memory instead. */
export class Shelf {
  private readonly storage: () => Storage;
  private readonly unstored = new Map<string, unknown>();

  constructor(storage: () => Storage) {
    this.storage = storage;
  }

  read<Value>(key: string): Value | undefined {
    if (this.unstored.has(key)) return this.unstored.get(key) as Value;
    return this.attempt((storage) => JSON.parse(storage.getItem(key) ?? '') as Value);
  }

  /** Returns whether the value will outlast the page. */
  write(key: string, value: unknown): boolean {
    const isStored = this.attempt((storage) => (storage.setItem(key, JSON.stringify(value)), true)) ?? false;
    if (isStored) this.unstored.delete(key);
    else this.unstored.set(key, value);
    return isStored;
  }

  remove(key: string): void {
    this.unstored.delete(key);
    this.attempt((storage) => storage.removeItem(key));
  }

  keys(prefix: string): string[] {
    const all = new Set([...(this.attempt(Object.keys) ?? []), ...this.unstored.keys()]);
    return [...all].filter((key) => key.startsWith(prefix));
  }

  hasUnstored(prefix: string): boolean {
    return [...this.unstored.keys()].some((key) => key.startsWith(prefix));
  }

  private attempt<Result>(work: (storage: Storage) => Result): Result | undefined {
    try {
      return work(this.storage());
    } catch {
      return undefined;
    }
  }
}
