import { join } from 'node:path';
import { scratchFolder, startTender, tender } from '../../support/cli.ts';
import { settingsFor } from '../../support/node-settings.ts';
import { newSeed } from '../../support/wallets.ts';

/** Someone at a shell, with a wallet of their own. `run` gives a command's end, and `json` its result. */
export function shellUser(node, settings = {}) {
  const env = {
    TENDER_DIR: join(scratchFolder(), 'wallet'),
    TENDER_MNEMONIC: newSeed().mnemonic,
    ...(node && settingsFor(node)),
    ...settings,
  };
  const run = (args, stdin) => tender(args, { env, stdin });
  return {
    env,
    run,
    async json(...args) {
      const { status, stderr, json } = await run(args);
      if (status !== 0) throw new Error(`tender ${args[0]} ended with ${status}: ${stderr}`);
      return json;
    },
    async receive() {
      const running = await startTender(['receive'], { env });
      const first = await running.nextLine();
      if (first.event !== 'ready') throw new Error('the first line is not "ready"');
      return running;
    },
  };
}
