// A plan in an address's fragment, which browsers never send to a server: JSON, deflated, in URL-safe Base64.
import type { PlanFile } from '../../formats/imported.ts';

export const LINK_PREFIX = '#plan=';
/** A planner's link holds no plan, but the way to one on a crew server. */
export const PLANNER_PREFIX = '#planner=';
/** Mail and chat programs cut longer addresses. */
const MOST_CHARACTERS = 32_000;
export const MOST_UNPACKED_BYTES = 5_000_000;

export function requireShort({ length }: string): void {
  if (length <= MOST_CHARACTERS) return;
  const [found, limit] = [length, MOST_CHARACTERS].map((count) => count.toLocaleString('en'));
  throw new Error(
    `The link is too long: ${found} characters, where the limit is ${limit}. Send the plan as a file.`,
  );
}

export async function readFragment(fragment: string): Promise<PlanFile> {
  requireShort(fragment);
  let size = 0;
  const limiter = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, stream) =>
      (size += chunk.length) > MOST_UNPACKED_BYTES ? stream.error() : stream.enqueue(chunk),
  });
  let bytes: ArrayBuffer;
  try {
    const binary = atob(fragment.slice(LINK_PREFIX.length).replaceAll('-', '+').replaceAll('_', '/'));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
    // The deflate format ends in a checksum, so a changed or missing character fails here.
    bytes = await new Response(
      packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limiter),
    ).arrayBuffer();
  } catch (error) {
    const cause =
      size > MOST_UNPACKED_BYTES
        ? 'unpacks to more than the limit of 5 MB'
        : 'is damaged, or was cut short on its way';
    throw new Error(`The link ${cause}. Ask for it again, or for the plan as a file.`, { cause: error });
  }
  return (await import('../../formats/json/plan-file.ts')).readJsonPlan(new Uint8Array(bytes));
}
