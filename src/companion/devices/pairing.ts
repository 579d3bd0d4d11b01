// The route that pairs a device, and the methods by which devices list and unpair each other.
import * as v from 'valibot';
import {
  PAIRING_PATH,
  pairingRequest,
  type ListedDevice,
  type PairingRequest,
} from '../../core/node/companion-protocol.ts';
import { pubkey } from '../../core/node/methods/types.ts';
import { createQueue } from '../../core/queue.ts';
import { RateLimit } from '../../core/rate-limit.ts';
import { Recent } from '../../core/recent.ts';
import { unixSeconds } from '../../core/time.ts';
import { checkedParams, type CompanionContext, type Device, type Feature } from '../context.ts';
import { CompanionError } from '../errors.ts';
import { ServeError } from '../serve/gate.ts';
import { codesIn } from './codes.ts';
import { registryIn } from './registry.ts';

/** For each client. Only a refused code counts. */
const WRONG_TRIES = { burst: 5, perSecond: 0.2 };
const REMEMBERED_CLIENTS = 1024;

const withProof = v.object({ proof: v.string() });
const unpairParams = v.object({ proof: v.string(), id: pubkey });

export function pairing({ rpc, folder, platform, log }: CompanionContext): Feature {
  const { clock } = platform;
  const [codes, registry] = [codesIn(folder, platform), registryIn(folder, rpc)];
  const clients = new Recent<{ limit: RateLimit; barredUntil: number }>(REMEMBERED_CLIENTS);
  const inTurn = createQueue();

  async function pair(request: PairingRequest, client: string): Promise<object> {
    const tries = clients.obtain(client, () => ({
      limit: new RateLimit(clock, WRONG_TRIES),
      barredUntil: 0,
    }));
    if (clock.now() < tries.barredUntil)
      throw new ServeError('TooManyTries', 'Too many wrong pairing codes were tried. Wait a few seconds.');
    // A node that is down must not cost the owner the code.
    await rpc.call('getinfo', {});
    const code = await codes.find(request);
    if (!code || !(await codes.useUp(code))) {
      tries.barredUntil = clock.now() + tries.limit.reserve();
      throw new ServeError(
        'PairingRefused',
        'This pairing code is used, expired or wrong. Run `tender companion pair` for a new one.',
      );
    }
    const { device: id, wallet, tag, name } = request;
    const rune = await registry.add({
      id,
      wallet,
      tag,
      name,
      manage: code.manage,
      paired_at: unixSeconds(clock),
    });
    log(`Paired ${name || 'a device'} (${id.slice(0, 8)}).`);
    return { rune, manage: code.manage };
  }

  async function seenBy(caller: Device): Promise<ListedDevice[]> {
    return (await registry.list()).filter(({ wallet }) => caller.manage || wallet === caller.wallet);
  }

  return {
    routes: [
      {
        form: `/${PAIRING_PATH}`,
        parts: [0, 0],
        takesJson: true,
        answer: (_, body, client) => inTurn(() => pair(checkedParams(pairingRequest, body), client)),
      },
    ],
    methods: {
      'tender-devices': {
        usage: 'proof',
        description: 'Lists the paired devices that the caller may see',
        async run(params) {
          const caller = await registry.identify(checkedParams(withProof, params).proof);
          return { self: caller.id, devices: await seenBy(caller) };
        },
      },
      'tender-unpair': {
        usage: 'proof id',
        description: "Ends a paired device's rune",
        async run(params) {
          const { proof, id } = checkedParams(unpairParams, params);
          if (!(await seenBy(await registry.identify(proof))).some((device) => device.id === id))
            throw new CompanionError('NoSuchDevice', 'No paired device has that id.');
          return registry.unpair(id);
        },
      },
    },
    upkeep: async () => void (await codes.open()),
  };
}
