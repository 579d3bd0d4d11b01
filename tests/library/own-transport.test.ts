import { expect, it, onTestFinished } from 'vitest';
import { commando } from '../../src/library/commando.ts';
import { fromHex } from '../../src/library/index.ts';
import { keyIdentity, openLink, standardPlatform } from '../../src/library/link.ts';
import { nodePlatform } from '../../src/library/node.ts';
import { describeOnEveryNode } from '../support/every-node.ts';
import { addressOf, nodePays, onlineWallet, takeEvent } from '../support/wallets.ts';

/** Hands on 1 to 97 bytes in each turn of the event loop. */
function trickle(deliver) {
  let [queue, turn] = [Promise.resolve(), 0];
  return (bytes) => {
    for (let at = 0; at < bytes.length;) {
      const part = Uint8Array.from(bytes.subarray(at, (at += 1 + ((turn++ * 31) % 97))));
      queue = queue.then(() => new Promise(setImmediate)).then(() => deliver(part));
    }
  };
}

async function dial(endpoint, signal) {
  const line = await nodePlatform().dial(endpoint, signal);
  // A serial port's driver writes over its buffer as soon as the listener returns.
  const lending = (onData) => (part) => {
    onData(part);
    part.fill(0);
  };
  return {
    write: trickle(line.write),
    listen: (onData, onClose) => line.listen(trickle(lending(onData)), onClose),
    close: line.close,
  };
}

describeOnEveryNode('A slow line that splits bytes anywhere', (network) => {
  it('carries a payment to a wallet', async () => {
    const wallet = await onlineWallet(network.home, { dial });
    await nodePays(network.payer, (await wallet.offers.default()).bolt12, { amount_msat: 4321 });
    expect((await takeEvent(wallet)).payment.amountMsat).toBe(4321n);
  });

  it('carries long calls side by side', async () => {
    const { nodeId, endpoint } = addressOf(network.home);
    const platform = standardPlatform(dial);
    const link = openLink({
      platform,
      endpoint,
      identity: keyIdentity(platform.random(32)),
      remoteId: fromHex(nodeId),
    });
    onTestFinished(() => link.close());
    const rpc = commando(link, network.home.rune, platform);
    const texts = ['☕', 'é', '🌩'].map((character) => character.repeat(40_000));
    const replies = await Promise.all(
      texts.map((string, i) => rpc.call('datastore', { key: [`slow${i}`], string, mode: 'must-create' })),
    );
    expect(replies.map(({ string }) => string)).toEqual(texts);
  });
});
