/** Remembers what has changed lately, so that a reader who has fallen behind can catch up in one step. */
export class Journal<T> {
  private readonly most: number;
  private items: T[] = [];
  private forgotten = 0;

  /** It keeps at least the last `most` changes. */
  constructor(most: number) {
    this.most = most;
  }

  get position(): number {
    return this.forgotten + this.items.length;
  }

  add(item: T): void {
    if (this.items.push(item) <= 2 * this.most) return;
    this.forgotten += this.items.length - this.most;
    this.items = this.items.slice(-this.most);
  }

  /** Undefined for a position that it does not know. */
  since(position: number): Set<T> | undefined {
    const isKnown = position >= this.forgotten && position <= this.position;
    return isKnown ? new Set(this.items.slice(position - this.forgotten)) : undefined;
  }
}
