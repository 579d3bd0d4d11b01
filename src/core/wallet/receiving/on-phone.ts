// The wallet's own way into `answerRequest`. The plugin has its own.
import { answerRequest, cameByOwnPath, type OwnOffer } from '../../answer/answer.ts';
import type { Responder } from '../../answer/responder.ts';
import { saleIdOf } from '../../answer/sale.ts';
import { readInvoiceRequest, type InvoiceRequest } from '../../bolt12/invoice-request.ts';
import type { Courier } from '../../reach/courier.ts';
import type { Delivery } from '../../reach/inbox.ts';
import { equalBytes, toHex } from '../../wire/bytes.ts';
import type { HomeSession } from '../home/home.ts';
import { tillSecrets } from '../offers/till.ts';
import type { Table } from '../storage/database.ts';
import { watch } from '../storage/watch.ts';
import type { Payee } from './context.ts';
import { recogniseOffer } from './recognise.ts';

/** The link that a message came by, and the way back over it. */
export interface Entrance {
  readonly peerId: string;
  readonly courier: Courier;
}

const SWEEP_STARTS: Table<number> = { name: 'meta', prefix: 'sweep/', hidden: true };
const SWEEP_EVERY = 60_000;

/** An idle wallet, and one whose plugin sweeps, does so only on every tenth turn. */
const IDLE_TURNS = 10;

export function responderOf({ tag, clock }: Pick<Payee, 'tag' | 'clock'>, session: HomeSession): Responder {
  const { rpc, id: homeId, standing } = session;
  return {
    rpc,
    homeId,
    walletTag: tag,
    clock,
    standing,
    onInvoice: () => session.janitor.noteInvoice(),
  };
}

/** Undefined for a request that gets silence. */
async function offerFor(
  wallet: Payee,
  session: HomeSession,
  { peerId }: Entrance,
  request: InvoiceRequest,
  delivery: Delivery,
): Promise<Pick<OwnOffer, 'state' | 'spent' | 'saleId'> | undefined> {
  const till = await tillSecrets(wallet);
  if (delivery.data?.path_id && equalBytes(delivery.data.path_id, till.pathId)) {
    const saleId =
      peerId === session.id && cameByOwnPath(request, delivery.contents) && saleIdOf(till.secret, request);
    return saleId ? { state: { status: 'active' }, spent: false, saleId } : undefined;
  }
  const { whole } = await session.bookMerged(toHex(delivery.blindedId));
  const record = await recogniseOffer(wallet, request, delivery, { peerId, homeId: session.id, whole });
  return record && { state: record.state, spent: record.spent ?? false };
}

export async function receiveRequest(
  wallet: Payee,
  session: HomeSession,
  entrance: Entrance,
  delivery: Delivery,
): Promise<void> {
  const { contents, pathKey, blindedId } = delivery;
  const request = readInvoiceRequest(contents.invoice_request!);
  const offer = await offerFor(wallet, session, entrance, request, delivery);
  if (!offer) return;
  await answerRequest(
    {
      responder: responderOf(wallet, session),
      hooks: wallet.onRequest,
      courier: entrance.courier,
    },
    {
      signingKey: blindedId,
      hideHome: entrance.peerId !== session.id,
      ...offer,
      sign: (invoice) => wallet.signer.signInvoice(invoice, pathKey),
    },
    request,
    contents.reply_path,
  );
}

export async function sweepInvoices(wallet: Payee, session: HomeSession, signal: AbortSignal): Promise<void> {
  let start = await wallet.db.get(SWEEP_STARTS, session.id);
  session.janitor.resumeAt(start ?? 0);
  let turn = 0;
  await watch(wallet, { topics: [], everyMs: SWEEP_EVERY, signal }, async () => {
    if (turn++ % IDLE_TURNS > 0 && (session.janitor.isIdle || session.seat.answerer === 'node')) return;
    const next = await session.janitor.sweep();
    if (next !== start) await wallet.db.put(SWEEP_STARTS, session.id, (start = next));
  });
}
