#!/usr/bin/env node
import { COMMANDS } from './commands/index.ts';
import { dispatch } from './dispatch.ts';

// A reader that has seen enough, such as `head`, closes the pipe. A command that is about to end
// keeps its own status; one that stays running ends as it does when it is interrupted.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') {
    process.stderr.write(`The result could not be written (${error.message}).\n`);
    process.exitCode = 1;
  }
  process.emit('SIGTERM');
});
process.stderr.on('error', () => undefined);

const status = await dispatch(COMMANDS, process.argv.slice(2));
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
// A failed write is reported a turn later.
await new Promise(setImmediate);
process.exit(status || process.exitCode);
