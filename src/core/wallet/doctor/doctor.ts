// "Can I be paid?": one check of all that a payment to the default offer depends on. It moves no money.
import { hasCode, toFailure } from '../../errors.ts';
import { isLinkDown } from '../../peer/errors.ts';
import { convertPrice } from '../../node/convert-price.ts';
import { canReceive } from '../../reach/room.ts';
import type { Session } from '../../reach/session.ts';
import type { BackupKeeper } from '../backup/context.ts';
import { backupStatus, syncBackup } from '../backup/on-node.ts';
import type { Delegator } from '../delegation/context.ts';
import { pluginStatus, updateNode } from '../delegation/delegation.ts';
import { refreshBalance } from '../home/balance.ts';
import type { HomeSession } from '../home/home.ts';
import { setPresence } from '../home/nodes.ts';
import type { Presence } from '../home/seat.ts';
import { defaultOffer } from '../offers/default-offer.ts';
import type { OfferView } from '../offers/view.ts';
import { VERDICTS, type Finding, type FindingCode, type Topic } from './findings.ts';
import { roundTrips, type RoundTrip } from './round-trip.ts';

export interface Diagnosis {
  /** Whether a request was answered, and a payment would have room. */
  readonly canBePaid: boolean;
  readonly offerId: string;
  /** A new default offer would do better: see `offers.renewDefault`. */
  readonly betterWayIn: boolean;
  readonly trips: readonly RoundTrip[];
  readonly findings: readonly Finding[];
}

type Found = Pick<Finding, 'code' | 'amountMsat'>;

const COMPANION = {
  active: 'companion-answers',
  available: 'companion-unused',
  stopped: 'companion-stopped',
  absent: 'no-companion',
} as const;

/** Every source of rates has this one. */
const CENTS_IN_A_DOLLAR = 100n;

export async function diagnose(wallet: Delegator & BackupKeeper): Promise<Diagnosis> {
  const session = await wallet.home.online();
  await refreshBalance(wallet, session);
  const offer = await defaultOffer(wallet);
  // Whoever answers must have the offer before it is asked for.
  const [companion, backup] = await Promise.all([
    check('companion', async () => {
      await updateNode(wallet, session);
      return [{ code: COMPANION[await pluginStatus(wallet)] }];
    }),
    check('backup', () => backupOf(wallet, session)),
  ]);
  const [trips, room, rates] = await Promise.all([
    offer.state.status === 'active'
      ? whileAnswered(wallet, session, () => roundTrips(wallet, session, offer))
      : [],
    check('room', () => roomOf(session)),
    check('rates', async () => [
      { code: (await convertPrice(session.rpc, 'USD', CENTS_IN_A_DOLLAR)) ? 'rate' : 'no-rate' },
    ]),
  ]);
  const isToldAsRoom = (code: FindingCode): boolean => room.some((finding) => finding.code === code);
  const reach = reachOf(offer, trips, isToldAsRoom).map((code) => findingOf('reach', { code }));
  const findings = [...reach, ...room, ...companion, ...rates, ...backup];
  const canBePaid = findings.every(({ verdict }) => verdict !== 'bad');
  return { canBePaid, offerId: offer.id, betterWayIn: offer.betterWayIn, trips, findings };
}

/** A short command answers nobody. For the check it does, unless the plugin or another device is there to. */
async function whileAnswered<T>(
  wallet: Delegator,
  { seat }: HomeSession,
  work: () => Promise<T>,
): Promise<T> {
  await seat.settled();
  if (wallet.home.presence !== 'passing' || seat.answerer !== 'elsewhere') return work();
  await setPresence(wallet, 'hidden');
  try {
    return await work();
  } finally {
    if ((wallet.home.presence as Presence) === 'hidden') await setPresence(wallet, 'passing');
  }
}

const findingOf = (topic: Topic, found: Found): Finding => ({
  topic,
  ...found,
  verdict: VERDICTS[found.code],
});

/** One check that the node refuses does not stop the others. */
async function check(topic: Topic, look: () => Promise<Found[]>): Promise<Finding[]> {
  try {
    return (await look()).map((found) => findingOf(topic, found));
  } catch (error) {
    if (isLinkDown(error) || hasCode(error, 'Closed')) throw error;
    return [{ ...findingOf(topic, { code: 'unchecked' }), failure: toFailure(error) }];
  }
}

function reachOf(
  { state, problem, limit, betterWayIn }: OfferView,
  trips: readonly RoundTrip[],
  isToldAsRoom: (code: FindingCode) => boolean,
): FindingCode[] {
  if (state.status !== 'active') return ['not-active'];
  // A request from home's own side can arrive where a stranger's would not.
  if (problem === 'no-channel') return ['unreachable'];
  if (problem && !isToldAsRoom(problem)) return [problem];
  const answered = trips.filter(({ outcome }) => outcome === 'answered');
  if (answered.length === 0)
    return [trips.some(({ outcome }) => outcome === 'refused') ? 'refused' : 'silent'];
  const cautions: (FindingCode | false | undefined)[] = [
    answered.length < trips.length && 'one-path-silent',
    limit ?? (betterWayIn && 'better-way-in'),
  ];
  return [
    answered.some(({ through }) => through) ? 'answered' : 'answered-directly',
    ...cautions.filter((code) => !!code),
  ];
}

async function roomOf({ standing }: Session): Promise<Found[]> {
  const { access, channels } = await standing();
  return [
    access.inboundProblem
      ? { code: access.inboundProblem }
      : { code: 'room', amountMsat: canReceive(channels) },
  ];
}

async function backupOf(wallet: BackupKeeper, session: HomeSession): Promise<Found[]> {
  await syncBackup(wallet, session);
  return [{ code: (await backupStatus(wallet)).upToDate ? 'saved' : 'unsaved' }];
}
