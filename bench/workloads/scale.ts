// Wallets with books and histories of different sizes, each on a store of its own.
import { keySigner, type Signer } from '../../src/core/keys/signer.ts';
import { sleep } from '../../src/core/time.ts';
import { enterOffer } from '../../src/core/wallet/records/offer-book.ts';
import { newRecord, type OfferRecord } from '../../src/core/wallet/records/offer.ts';
import { Database } from '../../src/core/wallet/storage/database.ts';
import { memoryStore } from '../../src/core/wallet/storage/memory-store.ts';
import { TABLE_NAMES, type Store } from '../../src/core/wallet/storage/store.ts';
import { openWallet, type Wallet } from '../../src/core/wallet/wallet.ts';
import { fromHex } from '../../src/core/wire/bytes.ts';
import type { Host } from '../hosts/host.ts';
import { confirm, timed } from '../stopwatch.ts';
import { fillHistory } from './history.ts';
import { connectWallet, type NodeDoor } from './node-door.ts';

export interface Size {
  readonly payments: number;
  readonly offers: number;
}

interface Opened {
  readonly wallet: Wallet;
  /** From opening the last request to signing its invoice. */
  readonly answer: { openedAt?: number; ms?: number };
  close(): Promise<void>;
}

const ROWS_IN_A_COMMIT = 5000;
const OFFERS_TO_ASK = 100;
const PAGE = 50;

const secrets = new Map<string, Uint8Array>();
const opened = new Map<string, Opened>();

/** One in ten is a card. */
async function offerFor(signer: Signer, homeId: string, i: number): Promise<OfferRecord> {
  const terms = { offer_description: `Item ${i}` };
  const source =
    i % 10 === 9 ? ({ kind: 'compact', index: i } as const) : ({ kind: 'terms', terms } as const);
  const recipe = { ...source, route: { nodes: [fromHex(homeId)] } };
  return newRecord(recipe, await signer.deriveOffer(recipe), { homeId, now: Date.now() });
}

async function copyRows(from: Store, to: Store): Promise<void> {
  for (const table of TABLE_NAMES) {
    const rows = await from.range(table, { above: '', below: '\x7f', limit: Infinity, reverse: false });
    for (let at = 0; at < rows.length; at += ROWS_IN_A_COMMIT) {
      const cells = rows.slice(at, at + ROWS_IN_A_COMMIT).map((row) => ({ table, ...row }));
      await to.commit([], cells);
    }
  }
}

/** Writes the store, in memory first since that is quicker, and backs it up on the node. Gives offers from all over the book. */
export async function fill(host: Host, path: string, size: Size, node: NodeDoor): Promise<string[]> {
  const { random } = host.platform;
  const signer = keySigner(secrets.set(path, random(32)).get(path)!, 'regtest');
  const draft = memoryStore();
  const db = new Database(draft, await signer.dataKey('storage'), random, () => {});
  const records: OfferRecord[] = [];
  for (let i = 0; i < size.offers; i++) {
    const record = await offerFor(signer, node.id, i);
    records.push(await db.transact((tx) => enterOffer(tx, record)));
  }
  await fillHistory(
    db,
    records.map(({ id }) => id),
    size.payments,
  );
  const store = await host.openStore(path);
  await copyRows(draft, store);
  const wallet = await openWallet({ signer, store, platform: host.platform });
  await connectWallet(wallet, node);
  await wallet.offers.default();
  await wallet.sync();
  await wallet.close();
  await store.close();
  return Array.from({ length: OFFERS_TO_ASK }, (_, i) => records[(i * 7919) % size.offers]!.forms[0]!);
}

function timingAnswers(signer: Signer, answer: Opened['answer']): Signer {
  return {
    ...signer,
    ecdh: (point) => ((answer.openedAt ??= performance.now()), signer.ecdh(point)),
    signInvoice: (...args) =>
      signer.signInvoice(...args).finally(() => (answer.ms = performance.now() - answer.openedAt!)),
  };
}

/** Up to all that the home screen shows, with the link up and the node's news taken in. */
export function startUp({ platform, openStore }: Host, path: string): Promise<number> {
  const answer = {};
  const signer = timingAnswers(keySigner(secrets.get(path)!, 'regtest'), answer);
  return timed(async () => {
    const store = await openStore(path);
    const wallet = await openWallet({ signer, store, platform });
    opened.set(path, {
      wallet,
      answer,
      close: () => wallet.close().then(async () => void (await store.close())),
    });
    await Promise.all([
      wallet.status(),
      wallet.balance(),
      wallet.offers.default(),
      wallet.activity.page(),
      wallet.sync(),
    ]);
  });
}

export async function shutDown(_: Host, path: string): Promise<void> {
  await opened.get(path)?.close();
  opened.delete(path);
}

export function expectRequest(_: Host, path: string): void {
  Object.assign(opened.get(path)!.answer, { openedAt: undefined, ms: undefined });
}

export function lastAnswer(_: Host, path: string): number {
  const { ms } = opened.get(path)!.answer;
  confirm(ms !== undefined, 'no invoice was signed');
  return ms!;
}

/** `share` says how far back the page starts, from 0 to 1. */
export async function historyPage(_: Host, path: string, { payments }: Size, share: number): Promise<number> {
  const { activity } = opened.get(path)!.wallet;
  const [newest, next] = (await activity.page({ limit: 2 })).payments;
  const to = newest!.at + 1 - Math.floor(share * (payments - PAGE - 1)) * (newest!.at - next!.at);
  return timed(async () =>
    confirm((await activity.page({ to, limit: PAGE })).payments.length === PAGE, 'a page'),
  );
}

/** IndexedDB's requests hold their results until a later task, and take more than one collection. */
async function settledHeap({ heapInUse, platform }: Host): Promise<number> {
  for (let pass = 0; pass < 4; pass++) {
    heapInUse();
    await sleep(platform.clock, 50);
  }
  return heapInUse();
}

/** Bytes that stay in use while the wallet is open, after it has been paged from end to end. */
export async function memoryHeld(host: Host, path: string, { payments }: Size): Promise<number> {
  const before = await settledHeap(host);
  await startUp(host, path);
  let [seen, after]: [number, string | undefined] = [0, undefined];
  do {
    const page = await opened.get(path)!.wallet.activity.page({ after, limit: 500 });
    [seen, after] = [seen + page.payments.length, page.next];
  } while (after);
  confirm(seen === payments, 'the whole history');
  const held = (await settledHeap(host)) - before;
  await shutDown(host, path);
  return held;
}
