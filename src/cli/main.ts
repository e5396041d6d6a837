#!/usr/bin/env node
import { BAD_INPUT, run } from './program.ts';
import { tell } from './terminal.ts';

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(`The output could not be written: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : BAD_INPUT);
});

await run(process.argv.slice(2));
