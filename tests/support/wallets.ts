// Wallets for tests. Each is closed when its test ends.
import { onTestFinished } from 'vitest';
import { createMnemonic } from '../../src/core/keys/mnemonic.ts';
import { seedSigner } from '../../src/core/keys/signer.ts';
import { narrowRune } from '../../src/core/node/rune.ts';
import { memoryStore } from '../../src/core/wallet/storage/memory-store.ts';
import { openWallet } from '../../src/core/wallet/wallet.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';

export const { random } = nodePlatform();

/** Any node will do for an offer that is never paid. */
export const SOME_NODE = '02eec7245d6b7d2ccb30380bfbe2a3648cd7a942653f5aa340edcea1f283686619';

export const newSeed = () => ({ mnemonic: createMnemonic(random) });

export const addressOf = ({ id, wsPort }) => ({
  nodeId: id,
  endpoint: { kind: 'websocket', url: `ws://127.0.0.1:${wsPort}` },
});

/** The real clock, with `jump` to change the date. `shortened` maps the length of a wait to another. */
export function testClock(shortened = {}) {
  const { clock } = nodePlatform();
  let offset = 0;
  return {
    now: () => clock.now() + offset,
    after: (ms, action) => clock.after(shortened[ms] ?? ms, action),
    jump: (ms) => void (offset += ms),
  };
}

/** The wallet, with the `seed`, `store` and `clock` that it was opened on. Spread it into another call to reopen it. */
export async function offlineWallet({
  seed = newSeed(),
  store = memoryStore(),
  clock = testClock(),
  ...options
} = {}) {
  const { network = 'regtest', wrapSigner = (signer) => signer, dial, requestRates, names } = options;
  const platform = { ...nodePlatform(), clock, ...(dial && { dial }) };
  const signer = wrapSigner(seedSigner(seed, network));
  const wallet = await openWallet({ signer, store, platform, requestRates, names, offline: true });
  onTestFinished(() => wallet.close());
  return Object.assign(wallet, { seed, store, clock });
}

/** Connects with the narrow rune that the wallet itself asks for, so that every flow also tests that rune. */
export async function connectTo(wallet, node, { nodeTools = false } = {}) {
  const { restrictions } = await wallet.nodes.runeRequest({ nodeTools });
  const rune = narrowRune(
    node.rune,
    restrictions.map((alternatives) => alternatives.join('|')),
  );
  await wallet.nodes.connect({ ...addressOf(node), rune });
  return wallet;
}

export async function onlineWallet(node, options = {}) {
  return connectTo(await offlineWallet(options), node, options);
}

/** The next event, acknowledged. */
export async function takeEvent(wallet) {
  const event = await wallet.nextEvent();
  await wallet.eventHandled(event.id);
  return event;
}

/** Prepares, confirms as quoted, and waits for the outcome. */
export async function payNow(wallet, order) {
  const intent = await wallet.payments.prepare(order);
  return wallet.payments.outcome((await wallet.payments.confirm(intent.id, intent.quote)).id);
}

/** A node pays an offer in two steps, as a person's wallet does. Gives the invoice and the payment. */
export async function nodePays(payer, offer, request = {}) {
  const { invoice } = await payer.rpc('fetchinvoice', { offer, ...request });
  return { invoice, ...(await payer.rpc('xpay', { invstring: invoice })) };
}

let labels = 0;

export function nodeInvoice(node, amount_msat, more = {}) {
  return node.rpc('invoice', { amount_msat, label: `test-${labels++}`, description: 'a test', ...more });
}
