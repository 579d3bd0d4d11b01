// One of the wallet's devices, which can lose its line, die between any two writes, and be replaced.
import { narrowRune } from '../../../src/core/node/rune.ts';
import { memoryStore } from '../../../src/core/wallet/storage/memory-store.ts';
import { openWallet } from '../../../src/core/wallet/wallet.ts';

export async function newDevice(world, signer = world.signer) {
  const store = memoryStore();
  const lines = new Set();
  const device = { online: true, announced: new Set(), start, stop, setOnline, dieAfter };
  let life;

  const cutLines = () => lines.forEach((line) => line.close());

  /** Counts a write, to the store or to the line. False once the device is dead. */
  function survives(own) {
    if (own.writesLeft-- === 0) die(own);
    return !own.dead;
  }

  function die(own) {
    own.dead = true;
    cutLines();
    own.onDeath?.();
  }

  async function start() {
    const own = (life = { writesLeft: Infinity });
    const commit = (...cells) => (survives(own) ? store.commit(...cells) : Promise.reject(new Error('dead')));
    async function dial(...args) {
      if (own.dead || !device.online) throw new Error('no network');
      const line = await world.platform.dial(...args);
      lines.add(line);
      if (own.dead || !device.online) line.close();
      return { ...line, write: (bytes) => survives(own) && line.write(bytes) };
    }
    /** For `shortcuts.ts`. The device can die before the node hears, and before it hears the node. */
    async function callHome(...call) {
      const reply = survives(own) && (await world.home.rpc(...call));
      return survives(own) ? reply : new Promise(() => undefined);
    }
    const clock = { ...world.platform.clock, callHome };
    const options = { signer, store: { ...store, commit }, platform: { ...world.platform, dial, clock } };
    device.wallet = await openWallet(options);
  }

  async function stop() {
    die(life);
    await device.wallet.close();
  }

  async function setOnline(online) {
    if (device.online === online) return;
    device.online = online;
    await (online ? device.wallet.nodes.goOnline() : cutLines());
  }

  /** Resolves if the device dies. */
  function dieAfter(writes) {
    return new Promise((onDeath) => Object.assign(life, { writesLeft: writes, onDeath }));
  }

  await start();
  const { id: nodeId, endpoint, rune } = world.home;
  const { restrictions } = await device.wallet.nodes.runeRequest();
  const narrowed = () =>
    narrowRune(
      rune,
      restrictions.map((alternatives) => alternatives.join('|')),
    );
  await device.wallet.nodes.connect({ nodeId, endpoint, rune: world.inMemory ? rune : narrowed() });
  device.tag = /"tender","(\w+)"/.exec(restrictions.join())[1];
  return device;
}
