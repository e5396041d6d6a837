// The page without its looks: the last state that the server sent, and the reports that are on their way to it.
import type { CrewEvent, CrewTask, CrewView, Feed, Receipt, Report } from '../server/api.ts';
import { Client, retryDelay, type RequestError } from '../server/client.ts';
import { isReport, isWaiting, Outbox, VIEW_PREFIX, type Item, type KeptReport } from './outbox.ts';
import type { Shelf } from './shelf.ts';

export type Signal = 'connecting' | 'live' | 'lost' | 'revoked';

/** Writing a large crew's state takes a while, and a busy plan changes many times a second. */
const KEEPING_MS = 1000;
const NAME_KEY = 'leeway.crew.name';

function withTasks(view: CrewView, tasks: readonly CrewTask[]): CrewView {
  const news = new Map(tasks.map((task) => [task.id, task]));
  return { ...view, tasks: view.tasks.map((task) => news.get(task.id) ?? task) };
}

export class Session {
  view: CrewView | undefined;
  /** When the server was last heard, by this phone's clock. */
  heardAt = 0;
  signal: Signal = 'connecting';
  /** Why reports are waiting although the server answers, such as a full disk. */
  holdUp: string | undefined;
  onChange = (): void => undefined;

  private readonly address: string;
  private readonly shelf: Shelf;
  private readonly client: Client;
  private readonly route: 'crew' | 'view';
  private readonly viewKey: string;
  private stopFollowing: (() => void) | undefined;
  private keeping: ReturnType<typeof setTimeout> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private isSending = false;
  private failures = 0;

  constructor(address: string, fragment: string, shelf: Shelf) {
    const [, viewMark, token = ''] = /^#(view=)?([\w-]+)/.exec(fragment) ?? [];
    [this.address, this.shelf, this.client] = [address, shelf, new Client(address, token)];
    this.route = viewMark ? 'view' : 'crew';
    this.viewKey = VIEW_PREFIX + token;
    const kept = shelf.read<{ view: CrewView; heardAt: number }>(this.viewKey);
    if (kept) [this.view, this.heardAt] = [kept.view, kept.heardAt];
  }

  /** The read-only link has none. */
  get outbox(): Outbox | undefined {
    return this.view?.crew ? new Outbox(this.shelf, this.view.plan.id, this.view.crew.id) : undefined;
  }

  /** Who is holding the phone, for the planner's log. */
  get name(): string {
    return this.shelf.read<string>(NAME_KEY) ?? '';
  }

  set name(name: string) {
    this.shelf.write(NAME_KEY, name.trim());
  }

  /** Connects at once, however long the next attempt would have waited. */
  wake(): void {
    this.stopFollowing?.();
    this.stopFollowing = this.client.follow<CrewEvent>({
      path: () =>
        `${this.route}/events${this.view?.cursor ? `?after=${encodeURIComponent(this.view.cursor)}` : ''}`,
      onEvent: (event) => this.hear(event),
      onBreak: ({ isPassing }) => (isPassing ? this.loseSignal() : this.revoke()),
    });
    this.send();
  }

  rest(): void {
    this.stopFollowing?.();
    if (this.signal === 'live') this.signal = 'connecting';
    this.keep();
    this.onChange();
  }

  report(report: Omit<Report, 'id'>, text: string): KeptReport | undefined {
    const by = this.name || undefined;
    const item = this.outbox?.add((kept) => ({ ...kept, text, report: { ...report, id: kept.id, by } }));
    this.send();
    return item;
  }

  markSeen(): void {
    const { revision = 0 } = this.view ?? {};
    this.outbox?.add((kept) => ({ ...kept, seen: { revision } }));
    this.send();
  }

  dismiss({ id }: KeptReport): void {
    this.outbox?.remove(id);
    this.onChange();
  }

  async feedAddress(): Promise<string> {
    return this.address + (await this.client.ask<Feed>('GET', 'crew/feed')).path;
  }

  /** Sends what is waiting, one at a time and in order. */
  send(): void {
    this.onChange();
    const item = this.outbox?.items().find(isWaiting);
    if (!item || this.isSending || this.signal === 'revoked') return;
    clearTimeout(this.retry);
    this.isSending = true;
    void this.deliver(item).then((isSettled) => {
      this.isSending = false;
      this.failures = isSettled ? 0 : this.failures + 1;
      if (isSettled) return this.send();
      this.retry = setTimeout(() => this.send(), retryDelay(this.failures));
      this.onChange();
    });
  }

  /** Returns whether the server has taken or refused the item for good. */
  private async deliver(item: Item): Promise<boolean> {
    this.holdUp = undefined;
    try {
      if (isReport(item)) await this.deliverReport(item.report);
      else await this.client.ask('POST', 'crew/seen', item.seen);
      this.outbox?.remove(item.id);
      return true;
    } catch (cause) {
      const { status, isPassing, message } = cause as RequestError;
      if (status === 401) this.revoke();
      else if (isPassing) this.holdUp = status > 0 ? message : undefined;
      else if (isReport(item)) this.outbox?.refuse(item, message);
      else this.outbox?.remove(item.id);
      return !isPassing;
    }
  }

  private async deliverReport(report: Report): Promise<void> {
    const { seq, task } = await this.client.ask<Receipt>('POST', 'crew/reports', report);
    // What the stream has brought in the meantime may be newer than the receipt.
    if (this.view && task && this.view.seq < seq) this.view = withTasks(this.view, [task]);
    this.keep();
  }

  private hear(event: CrewEvent): void {
    if (event.type === 'view') this.view = event;
    else if (event.type === 'update' && this.view)
      this.view = { ...this.view, ...event, tasks: withTasks(this.view, event.tasks).tasks };
    const wasLive = this.signal === 'live';
    [this.signal, this.heardAt] = ['live', Date.now()];
    if (event.type === 'view') this.keep();
    else this.keeping ??= setTimeout(() => this.keep(), KEEPING_MS);
    // A crew that opens its first windows has seen them.
    const isFirstLook = event.type === 'view' && event.crew && event.seenRevision === 0;
    if (isFirstLook && event.removed.length === 0 && !event.tasks.some(({ changed }) => changed?.was))
      this.markSeen();
    else if (wasLive) this.onChange();
    else this.send();
  }

  private loseSignal(): void {
    if (this.signal !== 'revoked') this.signal = 'lost';
    this.onChange();
  }

  /** The tasks leave the phone. Who the crew was stays, to find the reports that are still waiting. */
  private revoke(): void {
    this.stopFollowing?.();
    this.signal = 'revoked';
    this.view &&= { ...this.view, tasks: [], removed: [], cursor: '' };
    this.keep();
    this.onChange();
  }

  private keep(): void {
    clearTimeout(this.keeping);
    this.keeping = undefined;
    if (this.view) this.shelf.write(this.viewKey, { view: this.view, heardAt: this.heardAt });
  }
}
