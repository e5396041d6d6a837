// The server's plans. One is in memory only while it is in use.
import { randomBytes } from 'node:crypto';
import { countOf } from '../../plan/text.ts';
import type { FirstPublished } from '../api.ts';
import { Refused } from '../refused.ts';
import type { Database } from '../storage/database.ts';
import { listPlans, Records } from '../storage/records.ts';
import { Revision } from './revision.ts';
import { foundSite, Site } from './site.ts';

const IDLE_MINUTES = 5;

export class Sites {
  private readonly database: Database;
  private readonly mostPlans: number;
  private readonly loaded = new Map<string, { site: Site; usedAt: number }>();

  constructor(database: Database, mostPlans: number) {
    [this.database, this.mostPlans] = [database, mostPlans];
  }

  /** Use the site before any `await`, as it may be let go after one. */
  get(id: string): Site {
    const site = this.loaded.get(id)?.site ?? this.load(id);
    this.loaded.set(id, { site, usedAt: Date.now() });
    return site;
  }

  requireRoom(): void {
    if (listPlans(this.database).length >= this.mostPlans)
      throw new Refused(
        422,
        `The server holds its limit of ${countOf(this.mostPlans, 'plan')}. Remove one first.`,
      );
  }

  add(edition: string): FirstPublished {
    this.requireRoom();
    const records = new Records(this.database, randomBytes(8).toString('hex'));
    const { revision, ...tokens } = foundSite(records, edition);
    this.loaded.set(records.id, { site: new Site(records, revision), usedAt: Date.now() });
    return { id: records.id, revision: revision.number, seq: revision.baseSeq, ...tokens };
  }

  remove(id: string): void {
    const { records, audience } = this.get(id);
    this.database.write(() => records.removePlan());
    this.loaded.delete(id);
    audience.cut(undefined, 'The planner has taken this plan off the server.');
  }

  tick(): void {
    for (const [id, { site, usedAt }] of this.loaded) {
      if (site.audience.isEmpty && Date.now() - usedAt > IDLE_MINUTES * 60_000) this.loaded.delete(id);
      else site.tick();
    }
  }

  private load(id: string): Site {
    const records = new Records(this.database, id);
    const stored = records.plan();
    if (!stored) throw new Refused(404, 'There is no such plan.');
    return new Site(records, new Revision(stored, records.reportsAfter(stored.baseSeq)));
  }
}
