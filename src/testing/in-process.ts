// Runs a command in the test's own process, as starting Node takes far longer than most commands do.
import { Readable } from 'node:stream';
import { vi } from 'vitest';
import { run } from '../cli/program.ts';

/** Gives what `leeway` of command.ts gives. Await one run before the next, as they share the process's streams. */
export async function leeway(args, input = '') {
  const written = { stdout: [], stderr: [] };
  const spies = [
    vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)])),
    ...Object.entries(written).map(([name, chunks]) =>
      vi.spyOn(process[name], 'write').mockImplementation((chunk) => chunks.push(Buffer.from(chunk)) > 0),
    ),
  ];
  try {
    await run(args);
    const [stdout, stderr] = [written.stdout, written.stderr].map((chunks) =>
      Buffer.concat(chunks).toString(),
    );
    return { status: process.exitCode ?? 0, stdout, stderr };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}
