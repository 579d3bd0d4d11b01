// What a wallet may still spend. The limits and the last day's spending are one value on the node, so
// every device and the companion draw on the same allowance. It takes no key.
import * as v from 'valibot';
import { hasCode } from '../errors.ts';
import { flag, msat, text } from '../node/methods/types.ts';
import type { NodeRpc } from '../node/rpc.ts';
import type { Clock } from '../time.ts';
import {
  datedLimits,
  LIMIT_WINDOW,
  limitsOf,
  mergeLimits,
  passedLimit,
  sameLimits,
  type DatedLimits,
  type Limits,
} from './limits.ts';
import { changeNodeValue, nodeValueBytes, readEntry, readNodeValue, writeEntry } from './node-value.ts';

export interface Spender {
  readonly rpc: NodeRpc;
  readonly walletTag: string;
  readonly clock: Clock;
}

export interface Reservation {
  /** Names one attempt to pay. */
  readonly id: string;
  /** The amount and the fee limit together. */
  readonly mostMsat: bigint;
  /** A device's own copy, which may be later than the node's. */
  readonly limits?: DatedLimits;
  /** What a device has spent that this node's count lacks, such as through another node. */
  readonly elsewhereMsat?: () => Promise<bigint>;
}

const entrySchema = v.object({ id: v.optional(text), msat, at: v.number(), open: v.optional(flag) });
const allowanceSchema = v.looseObject({ limits: datedLimits, entries: v.array(entrySchema) });

type Entry = v.InferOutput<typeof entrySchema>;
type Allowance = v.InferOutput<typeof allowanceSchema>;

const UNUSED: Allowance = { limits: {}, entries: [] };

/** Past this many, older entries are added up by the quarter of an hour, so that the value stays small. */
const KEPT_APART = 20;
const SUM_STEP = 900_000;

const keyOf = ({ walletTag }: Spender): string[] => ['tender', walletTag, 'spending'];

const recent = (entries: readonly Entry[], now: number): Entry[] =>
  entries.filter(({ at }) => at > now - LIMIT_WINDOW);

const total = (entries: readonly Entry[]): bigint => entries.reduce((sum, entry) => sum + entry.msat, 0n);

/** A sum takes the time of its latest payment, so nothing leaves the count early. */
function compacted(entries: readonly Entry[]): Entry[] {
  const older = entries.slice(0, -KEPT_APART);
  const sums = new Map<number, Entry>();
  for (const entry of older.filter(({ open }) => !open)) {
    const step = Math.floor(entry.at / SUM_STEP);
    const sum = sums.get(step) ?? { msat: 0n, at: 0 };
    sums.set(step, { msat: sum.msat + entry.msat, at: Math.max(sum.at, entry.at) });
  }
  return [...sums.values(), ...older.filter(({ open }) => open), ...entries.slice(-KEPT_APART)];
}

async function changeAllowance(
  spender: Spender,
  change: (allowance: Allowance) => Allowance | undefined | Promise<Allowance | undefined>,
): Promise<Allowance> {
  const changed = await changeNodeValue(spender.rpc, keyOf(spender), allowanceSchema, (value) =>
    change(value ?? UNUSED),
  );
  return changed ?? UNUSED;
}

export async function readAllowance(spender: Spender): Promise<{ limits: Limits; spentMsat: bigint }> {
  const { limits, entries } = (await readNodeValue(spender.rpc, keyOf(spender), allowanceSchema)) ?? UNUSED;
  return { limits: limitsOf(limits), spentMsat: total(recent(entries, spender.clock.now())) };
}

/** Counts a payment before it leaves. If this throws, it must not be sent. */
export async function reserveSpending(spender: Spender, reservation: Reservation): Promise<void> {
  const { id, mostMsat, elsewhereMsat = async () => 0n } = reservation;
  await changeAllowance(spender, async (allowance) => {
    const now = spender.clock.now();
    const limits = mergeLimits(allowance.limits, reservation.limits ?? {});
    const entries = recent(allowance.entries, now);
    const others = entries.filter((entry) => entry.id !== id);
    const spent = async (): Promise<bigint> => total(others) + (await elsewhereMsat());
    if (entries.some((entry) => entry.id === id && entry.msat >= mostMsat)) return undefined;
    const refusal = await passedLimit(limitsOf(limits), mostMsat, spent);
    if (refusal) throw refusal;
    return {
      ...allowance,
      limits,
      entries: compacted([...others, { id, msat: mostMsat, at: now, open: true }]),
    };
  });
}

/** Puts what a payment cost in place of its reservation: nothing, if it failed. */
export async function settleSpending(spender: Spender, id: string, spentMsat: bigint): Promise<void> {
  await changeAllowance(spender, (allowance) => {
    const reserved = allowance.entries.find((entry) => entry.id === id);
    if (!reserved?.open && (reserved?.msat ?? 0n) === spentMsat) return undefined;
    const others = allowance.entries.filter((entry) => entry !== reserved);
    const settled = { id, msat: spentMsat, at: reserved?.at ?? spender.clock.now() };
    return { ...allowance, entries: spentMsat === 0n ? others : [...others, settled] };
  });
}

/** Merges a device's limits with the node's, and gives the result. */
export async function shareLimits(spender: Spender, own: DatedLimits): Promise<DatedLimits> {
  const shared = await changeAllowance(spender, (allowance) => {
    const limits = mergeLimits(allowance.limits, own);
    return sameLimits(limits, allowance.limits) ? undefined : { ...allowance, limits };
  });
  return shared.limits;
}

/** Starts a count that cannot be read anew, from what one device knows. One that is whole stays. */
export async function repairAllowance(
  spender: Spender,
  limits: DatedLimits,
  spentMsat: bigint,
): Promise<void> {
  const { rpc, clock } = spender;
  const { generation } = await readEntry(rpc, keyOf(spender));
  await readAllowance(spender).catch((error: unknown) => {
    if (!hasCode(error, 'DamagedBackup')) throw error;
    const fresh = { limits, entries: [{ msat: spentMsat, at: clock.now() }] };
    return writeEntry(rpc, keyOf(spender), nodeValueBytes(fresh), generation);
  });
}
