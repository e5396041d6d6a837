// What a crew has said and the server has yet to take. Each item has a key of its own, so two tabs need no lock:
// neither can overwrite the other's, and the server counts a report once even if both send it.
import type { Report, Seen } from '../server/api.ts';
import type { Shelf } from './shelf.ts';

interface Kept {
  id: string;
  /** Rises with each item, even if the phone's clock is set back. */
  order: number;
}

export interface KeptReport extends Kept {
  report: Report;
  /** Such as `Started Piers at 08:10`. It is kept because the task may be gone when the report is refused. */
  text: string;
  /** Why the server would not take it. It then stays until the crew has read that. */
  refusal?: string;
}

export type Item = KeptReport | (Kept & { seen: Seen });

export const isReport = (item: Item): item is KeptReport => 'report' in item;
export const isWaiting = (item: Item): boolean => !isReport(item) || item.refusal === undefined;

export const VIEW_PREFIX = 'leeway.crew.view ';

export class Outbox {
  private readonly shelf: Shelf;
  private readonly prefix: string;

  /** It belongs to the crew and not to its link, so a new link sends what an old one could not. */
  constructor(shelf: Shelf, plan: string, crew: string) {
    this.shelf = shelf;
    this.prefix = `leeway.crew.outbox ${JSON.stringify([plan, crew])} `;
  }

  /** Oldest first. */
  items(): Item[] {
    const items = this.shelf.keys(this.prefix).flatMap((key) => this.shelf.read<Item>(key) ?? []);
    return items.sort((a, b) => a.order - b.order);
  }

  /** Whether closing the page would lose something. */
  isFragile(): boolean {
    return this.shelf.hasUnstored(this.prefix);
  }

  add<New extends Item>(make: (kept: Kept) => New): New {
    const id = crypto.getRandomValues(new Uint32Array(4)).join('-');
    const item = make({ id, order: Math.max(Date.now(), (this.items().at(-1)?.order ?? 0) + 1) });
    if (!this.shelf.write(this.prefix + id, item)) {
      // The last state can be fetched again, and a report cannot.
      for (const key of this.shelf.keys(VIEW_PREFIX)) this.shelf.remove(key);
      this.shelf.write(this.prefix + id, item);
    }
    return item;
  }

  remove(id: string): void {
    this.shelf.remove(this.prefix + id);
  }

  refuse(item: KeptReport, refusal: string): void {
    const items = this.items();
    const undo = items.find((other) => isReport(other) && other.report.of === item.id);
    // The crew has taken the report back already, so both sides agree.
    if (undo) for (const { id } of [undo, item]) this.remove(id);
    else if (items.some(({ id }) => id === item.id))
      this.shelf.write(this.prefix + item.id, { ...item, refusal });
  }
}
