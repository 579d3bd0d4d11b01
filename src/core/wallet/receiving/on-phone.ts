// The wallet's own way into `answerRequest`. The plugin has its own.
import { answerRequest } from '../../answer/answer.ts';
import type { Responder } from '../../answer/responder.ts';
import { readInvoiceRequest } from '../../bolt12/invoice-request.ts';
import type { Courier } from '../../reach/courier.ts';
import type { Delivery } from '../../reach/inbox.ts';
import type { HomeSession } from '../home/home.ts';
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

export async function receiveRequest(
  wallet: Payee,
  session: HomeSession,
  entrance: Entrance,
  delivery: Delivery,
): Promise<void> {
  const { contents, pathKey, blindedId } = delivery;
  const request = readInvoiceRequest(contents.invoice_request!);
  await session.bookMerged();
  const record = await recogniseOffer(wallet, request, delivery, {
    peerId: entrance.peerId,
    homeId: session.id,
  });
  if (!record) return;
  await answerRequest(
    {
      responder: responderOf(wallet, session),
      hooks: wallet.onRequest,
      courier: entrance.courier,
    },
    {
      signingKey: blindedId,
      hideHome: entrance.peerId !== session.id,
      state: record.state,
      spent: record.spent ?? false,
      sign: (invoice) => wallet.signer.signInvoice(invoice, pathKey),
    },
    request,
    contents.reply_path,
  );
}

export async function sweepInvoices(wallet: Payee, session: HomeSession, signal: AbortSignal): Promise<void> {
  let start = await wallet.db.get(SWEEP_STARTS, session.id);
  session.janitor.resumeAt(start ?? 0);
  await watch(wallet, { topics: [], everyMs: SWEEP_EVERY, signal }, async () => {
    const next = await session.janitor.sweep();
    if (next !== start) await wallet.db.put(SWEEP_STARTS, session.id, (start = next));
  });
}
