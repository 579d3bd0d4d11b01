// The paired devices. Each has a rune of its own, which works only under its key.
import * as v from 'valibot';
import { sha256 } from '../../core/crypto/hashes.ts';
import { deviceProof, listedDevice, type ListedDevice } from '../../core/node/companion-protocol.ts';
import type { NodeRpc } from '../../core/node/rpc.ts';
import { runeRestrictions } from '../../core/wallet/home/rune-command.ts';
import { toHex } from '../../core/wire/bytes.ts';
import type { Device } from '../context.ts';
import { CompanionError } from '../errors.ts';
import { shelf } from '../folder.ts';

const recordSchema = v.object({
  ...listedDevice.entries,
  tag: v.string(),
  /** The node's number for the rune. The rune itself is not kept. */
  runeId: v.number(),
  proofHash: v.string(),
});

const createdRune = v.object({ rune: v.string(), unique_id: v.string() });

export interface Registry {
  all(): Promise<Device[]>;
  /** Oldest first, and with whether each is connected now. */
  list(): Promise<ListedDevice[]>;
  identify(proof: unknown): Promise<Device>;
  /** Gives the device's rune. One that it had before ends. */
  add(device: Device): Promise<string>;
  /** Takes the start of an id too, if only one device has it. */
  unpair(id: string): Promise<ListedDevice>;
}

const hashOf = (proof: string): string => toHex(sha256(proof));

const listed = ({ id, name, wallet, manage, paired_at }: ListedDevice): ListedDevice => ({
  ...{ id, name, wallet, manage, paired_at },
});

export function registryIn(folder: string, rpc: NodeRpc): Registry {
  const records = shelf(folder, 'device', recordSchema);
  const endRune = (runeId: number): Promise<unknown> => rpc.callUnchecked('blacklistrune', { start: runeId });

  return {
    all: records.all,
    async list() {
      const [devices, { peers }] = [await records.all(), await rpc.call('listpeers', {})];
      const connected = new Set(peers.filter((peer) => peer.connected).map(({ id }) => id));
      return devices
        .sort((a, b) => a.runeId - b.runeId)
        .map((device) => ({ ...listed(device), connected: connected.has(device.id) }));
    },
    async identify(proof) {
      const wanted = typeof proof === 'string' && hashOf(proof);
      const device = (await records.all()).find(({ proofHash }) => proofHash === wanted);
      if (!device) throw new CompanionError('NotPaired', 'Only a paired device may ask this.');
      return device;
    },
    async add(device) {
      const restrictions = runeRestrictions({
        ids: [device.id],
        tag: device.tag,
        nodeTools: device.manage,
        companion: true,
      });
      const { rune, unique_id } = v.parse(
        createdRune,
        await rpc.callUnchecked('createrune', { restrictions }),
      );
      const before = await records.get(device.id);
      if (before) await endRune(before.runeId);
      await records.put(device.id, {
        ...device,
        runeId: Number(unique_id),
        proofHash: hashOf(deviceProof(rune)),
      });
      return rune;
    },
    async unpair(id) {
      const [device, other] = (await records.all()).filter(
        (each) => id && each.id.startsWith(id.toLowerCase()),
      );
      if (!device) throw new CompanionError('NoSuchDevice', 'No paired device has that id.');
      if (other || id.length < 8)
        throw new CompanionError('NoSuchDevice', "Give more of the device's id: 8 characters at least.");
      // The rune first: a device that is no longer listed must not be able to spend.
      await endRune(device.runeId);
      await records.remove(device.id);
      return listed(device);
    },
  };
}
