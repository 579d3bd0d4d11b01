// A wallet that can be killed, and a person who keeps at it: after a clear error they try again, with the same intent.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { TenderError } from '../../src/core/errors.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { openWallet } from '../../src/core/wallet/wallet.ts';
import { openFileStore } from '../../src/host/lmdb-store.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { scratchFolder } from '../support/cli.ts';
import { connectTo, newSeed, testClock } from '../support/wallets.ts';

/** Waits for looks at the node, a steady link, a pong, a greeting and a ping, shortened so that a fault costs little. */
export const HASTY = { 1000: 200, 5000: 300, 10_000: 2000, 20_000: 3000, 25_000: 500 };

const ATTEMPTS = 600;

export async function patientUser(node) {
  const [signer, clock] = [seedSigner(newSeed(), 'regtest'), testClock(HASTY)];
  const file = await openFileStore(join(scratchFolder(), 'wallet.lmdb'));
  const user = { signer, clock, storageIsFull: false, kill, insist, pay };
  let life;

  async function start() {
    const own = (life = { ended: false });
    const commit = (...changes) =>
      own.ended || user.storageIsFull ? Promise.reject(new Error('no room')) : file.commit(...changes);
    user.wallet = await openWallet({
      signer,
      store: { ...file, commit },
      platform: { ...nodePlatform(), clock },
    });
  }

  /** From this moment the old wallet writes and sends nothing. */
  function kill() {
    life.ended = true;
    return user.wallet.close().then(start);
  }

  /** Anything but one of the wallet's own errors fails the test. */
  async function insist(action) {
    for (let attempt = 1; ; attempt++) {
      try {
        return await action(user.wallet);
      } catch (error) {
        if (!(error instanceof TenderError) || attempt === ATTEMPTS) throw error;
        await sleep(50);
      }
    }
  }

  function pay(id, order) {
    return insist(async ({ payments }) => {
      const intent = await payments.prepare({ retrySeconds: 30, ...order }, { id });
      if (intent.status === 'quoted') await payments.confirm(id, intent.quote);
      return payments.outcome(id);
    });
  }

  await start();
  onTestFinished(() => user.wallet.close().then(file.close));
  await insist((wallet) => connectTo(wallet, node));
  await insist((wallet) => wallet.sync());
  return user;
}
