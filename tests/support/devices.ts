// A wallet's devices, on lines that a test can freeze.
import { narrowRune } from '../../src/core/node/rune.ts';
import { nodePlatform } from '../../src/host/node-platform.ts';
import { addressOf, offlineWallet } from './wallets.ts';

/** A `dial` whose sockets stay open while it is frozen, as a suspended page's do. `bytes` counts both ways. */
export function freezableLine() {
  const { dial } = nodePlatform();
  let thawed = Promise.resolve();
  const line = {
    bytes: 0,
    thaw() {},
    freeze: () => void (thawed = new Promise((resolve) => (line.thaw = resolve))),
    async dial(...args) {
      await thawed;
      const stream = await dial(...args);
      const later = (action) => void thawed.then(action).catch(() => {});
      const counted = (pass) => (bytes) => ((line.bytes += bytes.length), later(() => pass(bytes)));
      return {
        longestBurst: stream.longestBurst,
        write: counted((bytes) => stream.write(bytes)),
        listen: (onData, onClose) => stream.listen(counted(onData), (cause) => later(() => onClose(cause))),
        close: () => stream.close(),
      };
    },
  };
  return line;
}

/** A device with a rune that is tied to the wallet's id, as the first release proposed. */
export async function deviceWithOldRune(node, options) {
  const wallet = await offlineWallet(options);
  await wallet.nodes.connect({ ...addressOf(node), rune: narrowRune(node.rune, [`id=${wallet.id}`]) });
  return wallet;
}

export async function isConnected(node, id) {
  return (await node.rpc('listpeers', { id })).peers[0]?.connected ?? false;
}

export const answererOf = async (wallet) => (await wallet.status()).answering;
