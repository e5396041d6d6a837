// What a stream sends next. Each keeps only its place, so a slow reader costs no memory and misses nothing.
import type { PlannerEvent, PlanStatus } from '../api.ts';
import { describeRisk } from './describe.ts';
import type { Site } from './site.ts';
import { frameOf, type Reader } from './views.ts';

/** Gives nothing once its reader is up to date. */
export type Source = () => Buffer | undefined;

export function crewEvents(site: Site, reader: Reader, after: string | undefined): Source {
  let sent: string | undefined;
  return () => {
    if (sent === site.views.cursorOf(reader)) return undefined;
    const { bytes, cursor } = site.views.frameAfter(reader, sent ?? after);
    sent = cursor;
    return bytes;
  };
}

export function statusOf(site: Site, address: string | undefined): PlanStatus {
  const { number, board, forecast } = site.revision;
  return {
    revision: number,
    seq: site.seq,
    address,
    hasViewToken: site.holders.has(null),
    crews: board.plan.crews.map(({ id }) => site.statusOf(id)),
    risks: board.arcs.flatMap((arc) => describeRisk(forecast, arc) ?? []),
  };
}

export function plannerEvents(site: Site, address: string | undefined, after = site.seq): Source {
  let seq = Math.min(after, site.seq);
  let read: { journal: Site['journal']; position: number } | undefined;

  function next(): PlannerEvent | undefined {
    if (seq < site.seq) {
      const { entries } = site.records.page({ after: seq });
      seq = entries.at(-1)?.seq ?? site.seq;
      return { type: 'log', entries };
    }
    const { journal, revision } = site;
    const changed = read?.journal === journal ? journal.since(read.position) : undefined;
    read = { journal, position: journal.position };
    if (!changed) return { type: 'status', ...statusOf(site, address) };
    if (changed.size === 0) return undefined;
    const update = { crews: [], risks: [], cleared: [] };
    const event: PlannerEvent = { type: 'update', hasViewToken: site.holders.has(null), ...update };
    for (const item of changed) {
      if (item === null) continue;
      if (typeof item === 'string') event.crews.push(site.statusOf(item));
      else {
        const risk = describeRisk(revision.forecast, item);
        if (risk) event.risks.push(risk);
        else event.cleared.push(item.key);
      }
    }
    return event;
  }

  return () => {
    const event = next();
    return event && frameOf(JSON.stringify(event));
  };
}
