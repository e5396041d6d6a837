// The solver's thread. It also reads the body of a publish, which for a large plan takes as long as solving it.
import { parentPort } from 'node:worker_threads';
import { NoScheduleError } from '../../engine/network/faults.ts';
import { UnsupportedError } from '../../engine/unsupported.ts';
import { PlanError } from '../../plan/problems.ts';
import { messageOf } from '../../plan/text.ts';
import { parseBody, publishBody, republishBody } from '../bodies.ts';
import { Refused, type Status } from '../refused.ts';
import { editionOf } from './edition.ts';

export interface Job {
  body: Uint8Array;
  /** For a republish: the revision that the server has. */
  revision?: number;
}

export interface Prepared {
  /** As JSON. Absent when the publish is stale already, which saves solving it. */
  edition?: string;
  /** What a republish was made from. */
  revision?: number;
  seq?: number;
}

export type Answer = Prepared | { status: Status; error: string };

async function prepare({ body, revision: current }: Job): Promise<Prepared> {
  const shape = current === undefined ? publishBody : republishBody;
  const sent: ReturnType<typeof publishBody.parse> & Prepared = parseBody(shape, body);
  const { revision, seq } = sent;
  if (revision !== current) return { revision, seq };
  return { revision, seq, edition: JSON.stringify(await editionOf(sent.plan, sent)) };
}

function statusOf(error: unknown): Status {
  if (error instanceof Refused) return error.status;
  return [PlanError, NoScheduleError, UnsupportedError, RangeError].some((kind) => error instanceof kind)
    ? 422
    : 500;
}

parentPort?.on('message', (job: Job) => {
  void prepare(job)
    .catch((error: unknown): Answer => ({ status: statusOf(error), error: messageOf(error) }))
    .then((answer) => parentPort?.postMessage(answer));
});
