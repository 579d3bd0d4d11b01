// Opening the wallet for one command.
import { setTimeout as sleep } from 'node:timers/promises';
import { toFailure } from '../../core/errors.ts';
import { seedSigner, type Signer } from '../../core/keys/signer.ts';
import type { Platform } from '../../core/platform.ts';
import { openWallet, type Wallet, type WalletCalls } from '../../core/wallet/wallet.ts';
import { toHex } from '../../core/wire/bytes.ts';
import type { Network } from '../../core/wire/networks.ts';
import { openFileStore } from '../../host/lmdb-store.ts';
import { nodePlatform } from '../../host/node-platform.ts';
import { printNotice } from '../../host/output.ts';
import { CliError } from '../errors.ts';
import { homeNode, optionalHomeNode } from '../settings.ts';
import { storePath } from './directory.ts';
import { chooseNetwork } from './network.ts';
import { loadSeed } from './seed.ts';
import { becomeHost, joinHost, meetingFor, type Host, type Meeting } from './shared-link.ts';

export interface Opening {
  /** The `--network` flag. */
  readonly network?: string;
  /** The network of the string that the command was given. */
  readonly hint?: Network;
}

const RETRY_DELAY = 100;

async function prepare({
  network,
  hint,
}: Opening): Promise<{ signer: Signer; platform: Platform; meeting: Meeting }> {
  const [seed, platform] = [await loadSeed(), nodePlatform()];
  const signer = seedSigner(seed, await chooseNetwork(network, hint, platform));
  return { signer, platform, meeting: meetingFor(await signer.dataKey('storage'), storePath(signer)) };
}

async function host<T>(
  signer: Signer,
  platform: Platform,
  server: Host,
  work: (wallet: Wallet) => Promise<T>,
): Promise<T> {
  const store = await openFileStore(storePath(signer));
  const wallet = await openWallet({ signer, store, platform, offline: true });
  server.serve(wallet);
  try {
    return await work(wallet);
  } finally {
    await server.drain();
    await wallet.close();
    await store.close();
  }
}

/** Runs `work` on the wallet: this process's own, not yet online, or that of a command which is already running. */
export async function withWallet<T>(
  opening: Opening,
  work: (wallet: WalletCalls, signer: Signer) => Promise<T>,
): Promise<T> {
  const { signer, platform, meeting } = await prepare(opening);
  for (;;) {
    const server = await becomeHost(meeting);
    if (server) {
      return host(signer, platform, server, async (wallet) => {
        await wallet.answering.setPresence('passing');
        return work(wallet, signer);
      });
    }
    const guest = await joinHost(meeting);
    if (guest) return work(guest.wallet, signer).finally(guest.leave);
    await sleep(RETRY_DELAY);
  }
}

/** For a command that stays: it waits until it can hold the link itself. */
export async function withOwnWallet<T>(opening: Opening, work: (wallet: Wallet) => Promise<T>): Promise<T> {
  const { signer, platform, meeting } = await prepare(opening);
  for (let tries = 0; ; tries++) {
    const server = await becomeHost(meeting);
    if (server) return host(signer, platform, server, work);
    if (tries === 20) printNotice('Waiting for another tender command on this wallet to end.');
    (await joinHost(meeting))?.leave();
    await sleep(RETRY_DELAY);
  }
}

/** Connects to TENDER_NODE or, without that, to the node that was last used. */
export async function goOnline(wallet: WalletCalls): Promise<void> {
  const { home, link } = await wallet.status();
  if (!optionalHomeNode() && home) return link ? undefined : wallet.nodes.goOnline();
  if (!optionalHomeNode())
    throw new CliError(
      'MissingSetting',
      'Run `tender pair CODE`, or set TENDER_NODE to your node, as NODEID@HOST:PORT.',
    );
  const { remoteId, endpoint, rune } = homeNode();
  const same = home?.nodeId === toHex(remoteId) && JSON.stringify(home.endpoint) === JSON.stringify(endpoint);
  if (!(same && link && (await wallet.node.rune()) === rune))
    await wallet.nodes.connect({ nodeId: toHex(remoteId), endpoint, rune });
}

/** For work that can be done offline, and is better done with the node's latest book. */
export async function syncIfPossible(wallet: WalletCalls, { history = false } = {}): Promise<boolean> {
  const node = optionalHomeNode();
  if (node ? !node.rune : !(await wallet.status()).home) return false;
  try {
    await goOnline(wallet);
    await wallet.sync({ history });
    return true;
  } catch (error) {
    printNotice(`Not in step with the node. ${toFailure(error).message}`);
    return false;
  }
}
