// The link under the wallet's id, which carries requests for offers. A node keeps one, so the devices share
// a rule. Nobody holds it while the plugin answers. Otherwise the device that was last opened or brought
// to the front takes it, and the others take over when it is free or its holder has gone quiet.
import { onAbort } from '../../abort.ts';
import { hmacSha256 } from '../../crypto/hashes.ts';
import { hasCode } from '../../errors.ts';
import { blindPath, hopsAlong } from '../../onion/route-blinding.ts';
import type { Delivery } from '../../reach/inbox.ts';
import { sleep, type Cancel } from '../../time.ts';
import type { BlindedPath } from '../../wire/blinded-path.ts';
import { equalBytes, fromHex, toHex } from '../../wire/bytes.ts';
import type { HomeSession } from '../home/home.ts';
import type { Answerer, Presence } from '../home/seat.ts';
import { hasFeature, PLUGINS } from '../records/plugin-state.ts';
import type { Payee } from './context.ts';

const REPLY_DEADLINE = 3000;

/** Soon after losing the link, since whoever took it may be gone in a moment. */
const FIRST_LOOK = 500;
const LONGEST_LOOK = 10_000;

/** Only the wallet's own devices know this path id. */
async function knockId({ signer }: Pick<Payee, 'signer'>, presence: Presence): Promise<Uint8Array> {
  return hmacSha256(await signer.dataKey('backup'), 'knock from ', presence);
}

/** Answers another device's question whether the link's holder is awake. False for any other message. */
export async function answerKnock(wallet: Payee, session: HomeSession, delivery: Delivery): Promise<boolean> {
  const [pathId, replyPath] = [delivery.data?.path_id, delivery.contents.reply_path];
  if (!pathId || !replyPath) return false;
  const fromFront = equalBytes(pathId, await knockId(wallet, 'front'));
  if (!fromFront && !equalBytes(pathId, await knockId(wallet, 'hidden'))) return false;
  const reply = async (): Promise<void> => (await session.courier(replyPath))({});
  await reply();
  // A second message on the same path says that the link is the other's to take.
  if (fromFront && session.ownLink) session.seat.handOver = reply;
  session.seat.stir();
  // The other may have changed an offer, which this device's screen should show.
  wallet.changes.emit({ topic: 'outbox' });
  return true;
}

/** Whether a plugin answers, so that this device need not. One that passes nothing on does only for a hidden page. */
export async function pluginCovers(
  { db, home }: Pick<Payee, 'db' | 'home'>,
  session: HomeSession,
): Promise<boolean> {
  const plugin = await db.get(PLUGINS, session.id);
  if (!plugin?.running || plugin.instance === '') return false;
  return home.presence === 'hidden' || (session.ownLink && hasFeature(plugin, 'relay'));
}

export async function holdAnsweringLink(
  wallet: Payee,
  session: HomeSession,
  signal: AbortSignal,
  working: () => void,
): Promise<void> {
  const { home, clock, random, signer } = wallet;
  const { seat } = session;
  let stopListening: Cancel | undefined;
  let pause = FIRST_LOOK;
  let invited = false;

  function hangUp(): void {
    seat.link?.close();
    seat.link = undefined;
  }

  async function take(): Promise<void> {
    const link = (seat.link = session.openAnsweringLink());
    // It never redials by itself: that would throw out whoever has just taken it.
    link.onStatus(({ state }) => {
      if (state !== 'waiting' || seat.link !== link) return;
      seat.link = undefined;
      queueMicrotask(link.close);
      seat.stir();
    });
    await link.ready();
    pause = FIRST_LOOK;
  }

  const pathTo = (id: Uint8Array, path_id: Uint8Array): BlindedPath =>
    blindPath(random(32), hopsAlong([fromHex(session.id), id], { path_id })).path;

  async function knock(replyId: Uint8Array): Promise<void> {
    const pathId = await knockId(wallet, home.presence === 'front' ? 'front' : 'hidden');
    const send = await session.courier(pathTo(signer.nodeId, pathId));
    await send({ reply_path: pathTo(session.ownId, replyId) });
  }

  async function anotherAnswers(): Promise<boolean> {
    const listed = await session.rpc
      .call('listpeers', { id: toHex(signer.nodeId) })
      .catch((error: unknown) => {
        if (!hasCode(error, 'RuneRefused')) throw error;
      });
    if (listed && !listed.peers[0]?.connected) return false;
    const [replyId, heard] = [random(32), new AbortController()];
    stopListening?.();
    stopListening = session.inbox.expect(replyId, () => {
      if (!heard.signal.aborted) return heard.abort();
      invited = true;
      seat.stir();
    });
    await knock(replyId);
    await sleep(clock, REPLY_DEADLINE, heard.signal);
    if (heard.signal.aborted) wallet.changes.emit({ topic: 'outbox' });
    return heard.signal.aborted;
  }

  async function choose(): Promise<Answerer> {
    const covered = await pluginCovers(wallet, session);
    if (!session.ownLink) return 'here';
    const claims = home.takeClaim() || invited;
    const { hasNews } = seat;
    invited = seat.hasNews = false;
    if (hasNews && !covered && home.presence === 'passing') await knock(random(32));
    if (covered || home.presence === 'passing') return (hangUp(), covered ? 'node' : 'elsewhere');
    if (!seat.link) {
      if (!claims && (await anotherAnswers())) return 'elsewhere';
      if (!signal.aborted) await take();
    }
    const { handOver } = seat;
    if (home.presence === 'hidden' && handOver) {
      seat.handOver = undefined;
      await handOver();
    }
    return 'here';
  }

  const unwatch = seat.watch();
  const leave = (): void => (hangUp(), unwatch(), seat.stir());
  const stopOnAbort = onAbort(signal, leave);
  try {
    while (!signal.aborted) {
      const stirred = new AbortController();
      const stop = seat.onStir(() => stirred.abort());
      try {
        const settle = seat.look();
        const answerer = seat.pluginIsKnown ? await choose() : undefined;
        if (answerer && !signal.aborted && settle(answerer)) wallet.changes.emit({ topic: 'status' });
        if (answerer) working();
        await sleep(clock, answerer === 'elsewhere' ? pause : LONGEST_LOOK, stirred.signal);
        if (answerer === 'elsewhere') pause = Math.min(pause * 2, LONGEST_LOOK);
      } finally {
        stop();
      }
    }
  } finally {
    if (!signal.aborted) leave();
    stopOnAbort();
    stopListening?.();
  }
}
