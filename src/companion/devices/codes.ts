// Pairing codes. Each pairs one device, within ten minutes.
import { timingSafeEqual } from 'node:crypto';
import * as v from 'valibot';
import { sha256 } from '../../core/crypto/hashes.ts';
import { pairingMac, type PairingRequest } from '../../core/node/companion-protocol.ts';
import { encodePairingCode, PAIRING_SECRET_BYTES, type PairingCode } from '../../core/node/pairing-code.ts';
import type { Platform } from '../../core/platform.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { NETWORKS } from '../../core/wire/networks.ts';
import { CompanionError } from '../errors.ts';
import { shelf } from '../folder.ts';

export const CODE_MINUTES = 10;

const codeSchema = v.object({ secret: v.string(), manage: v.boolean(), madeAt: v.number() });
const addressSchema = v.object({ appUrl: v.string(), network: v.picklist(NETWORKS), nodeId: v.string() });

type OpenCode = v.InferOutput<typeof codeSchema>;

export interface Codes {
  /** Records where the companion serves, for the codes that other processes make. */
  setAddress(address: Omit<PairingCode, 'secret'>): Promise<void>;
  issue(choice: { readonly manage: boolean }): Promise<string>;
  /** The open code that the request was made with. */
  find(request: PairingRequest): Promise<OpenCode | undefined>;
  /** True for one caller only. */
  useUp(code: OpenCode): Promise<boolean>;
  /** Removes those that have expired, and gives the rest. */
  open(): Promise<OpenCode[]>;
}

export function codesIn(folder: string, { clock, random }: Pick<Platform, 'clock' | 'random'>): Codes {
  const [codes, addresses] = [shelf(folder, 'code', codeSchema), shelf(folder, 'address', addressSchema)];
  const nameOf = ({ secret }: OpenCode): string => toHex(sha256(secret).subarray(0, 8));
  // A clock that is set back must not give a code a longer life.
  const isOpen = ({ madeAt }: OpenCode): boolean => Math.abs(clock.now() - madeAt) < CODE_MINUTES * 60_000;

  async function open(): Promise<OpenCode[]> {
    const all = await codes.all();
    for (const code of all) if (!isOpen(code)) await codes.remove(nameOf(code));
    return all.filter(isOpen);
  }

  return {
    open,
    setAddress: (address) => addresses.put('app', address),
    async issue({ manage }) {
      const address = await addresses.get('app');
      if (!address) throw new CompanionError('NotRunning', 'Start `tender companion` first.');
      const code = { secret: toHex(random(PAIRING_SECRET_BYTES)), manage, madeAt: clock.now() };
      await codes.put(nameOf(code), code);
      return encodePairingCode({ ...address, secret: code.secret });
    },
    find: async (request) =>
      (await open()).find(({ secret }) =>
        timingSafeEqual(fromHex(pairingMac(secret, request)), fromHex(request.mac)),
      ),
    useUp: (code) => codes.remove(nameOf(code)),
  };
}
