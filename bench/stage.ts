// Real nodes, payer - hub - home, with the built companion beside home and phones on a delayed line to it.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { bundleTender } from '../scripts/bundle-commands.ts';
import { keySigner } from '../src/core/keys/signer.ts';
import type { Dial } from '../src/core/platform.ts';
import { memoryStore } from '../src/core/wallet/storage/memory-store.ts';
import { openWallet, type Wallet } from '../src/core/wallet/wallet.ts';
import { nodePlatform } from '../src/host/node-platform.ts';
import { startNetwork } from '../tests/regtest/network.ts';
import { type DelayedLine, delayedLine } from './delayed-line.ts';
import { ROOT } from './hosts/bundle.ts';
import { inScratchFolder } from './hosts/runners.ts';
import { duration } from './report.ts';
import { confirm } from './stopwatch.ts';
import { connectWallet } from './workloads/node-door.ts';

export type Network = Awaited<ReturnType<typeof startNetwork>>;

export interface Phone {
  readonly key: Uint8Array;
  /** It has no delay until one is set. */
  readonly line: DelayedLine;
  readonly wallet: Wallet;
  /** The same device, started anew and still offline. */
  reopen(): Promise<Wallet>;
}

export interface Stage {
  readonly network: Network;
  /** Phones made after this are paired. Those before it use the node's own WebSocket port. */
  startCompanion(): Promise<ChildProcess>;
  /** Connected. With another phone's `key` it is a second device of that wallet. */
  newPhone(key?: Uint8Array): Promise<Phone>;
}

async function builtTender(folder: string): Promise<string> {
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  return bundleTender(join(folder, 'cli'));
}

async function phoneOn(line: DelayedLine, key: Uint8Array): Promise<Phone> {
  const [platform, store] = [nodePlatform(), memoryStore()];
  const dial: Dial = (endpoint, signal) =>
    platform.dial(
      endpoint.kind === 'tcp'
        ? endpoint
        : { ...endpoint, url: endpoint.url.replace(/\/\/[^/]+/, `//127.0.0.1:${line.port}`) },
      signal,
    );
  const open = (): Promise<Wallet> =>
    openWallet({ signer: keySigner(key, 'regtest'), store, platform: { ...platform, dial }, offline: true });
  const phone = {
    ...{ key, line, wallet: await open() },
    reopen: async (): Promise<Wallet> => (await phone.wallet.close(), (phone.wallet = await open())),
  };
  return phone;
}

async function perform(folder: string, work: (stage: Stage) => Promise<void>): Promise<void> {
  const network = await startNetwork();
  const place = ['--lightning-dir', network.home.dir];
  const env = { PATH: process.env.PATH, HOME: folder };
  const phones: Phone[] = [];
  let companion: { child: ChildProcess; tender: string; port: number } | undefined;
  try {
    await work({
      network,
      async startCompanion() {
        const tender = await builtTender(folder);
        const child = spawn(tender, ['companion', ...place, '--port', '0'], {
          env,
          stdio: ['ignore', 'pipe', 'ignore'],
        });
        companion = { child, tender, port: 0 };
        const { value } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
        confirm(value !== undefined, 'the companion did not start');
        companion.port = JSON.parse(value).port;
        return child;
      },
      async newPhone(key = nodePlatform().random(32)) {
        const phone = await phoneOn(await delayedLine(companion?.port ?? network.home.wsPort), key);
        phones.push(phone);
        if (!companion) await connectWallet(phone.wallet, network.home);
        else {
          const { stdout } = await promisify(execFile)(companion.tender, ['companion', 'pair', ...place], {
            env,
          });
          await phone.wallet.nodes.pair(JSON.parse(stdout).pairing);
          await phone.wallet.offers.delegate();
        }
        return phone;
      },
    });
  } finally {
    await Promise.all(phones.map(({ wallet, line }) => wallet.close().finally(line.close)));
    if (companion?.child.kill()) await once(companion.child, 'exit');
    await network.stop();
  }
}

export async function onRealNodes(work: (stage: Stage) => Promise<void>): Promise<void> {
  if (process.env.LIGHTNINGD) await inScratchFolder((folder) => perform(folder, work));
  else console.log('\nThe rows with real nodes are skipped: LIGHTNINGD is not set.');
}

/** Makes offers until the wallet has made `total`, and waits until the node has them. */
export async function stockOffers(wallet: Wallet, offers: string[], total: number): Promise<void> {
  const start = performance.now();
  while (offers.length < total) {
    offers.push((await wallet.offers.create({ description: `Item ${offers.length}` })).bolt12);
    // Or the link's own work would get no turn.
    if (offers.length % 100 === 0) await new Promise(setImmediate);
  }
  const made = performance.now();
  await wallet.sync();
  console.log(
    `(${total} offers: ${duration(made - start)} to make, ${duration(performance.now() - made)} to store.)`,
  );
}

export async function fetchInvoice(payer: Network['payer'], offer: string, round: number): Promise<void> {
  const { invoice } = await payer.rpc('fetchinvoice', { offer, amount_msat: 10_000 + round });
  confirm(invoice.startsWith('lni1'), 'fetchinvoice');
}
