// The wallet's own way into `answerRequest`. The plugin has its own.
import { readInvoiceRequest } from '../../bolt12/invoice-request.ts';
import { bookMerged } from '../backup/gate.ts';
import { keptFor, type WalletContext } from '../context.ts';
import type { Session } from '../home/session.ts';
import type { Courier } from '../messaging/courier.ts';
import type { Delivery } from '../messaging/inbox.ts';
import type { Table } from '../storage/database.ts';
import { watch } from '../watch.ts';
import { answerRequest } from './answer.ts';
import { Janitor } from './janitor.ts';
import { recogniseOffer } from './recognise.ts';
import type { Responder } from './responder.ts';

/** The link that a message came by, and the way back over it. */
export interface Entrance {
  readonly peerId: string;
  readonly courier: Courier;
}

const SWEEP_STARTS: Table<number> = { name: 'meta', prefix: 'sweep/', hidden: true };
const SWEEP_EVERY = 60_000;

const janitors = keptFor<Session, { current?: Janitor }>(() => ({}));

export function responderOf({ tag, clock }: WalletContext, session: Session): Responder {
  const { rpc, id: homeId, standing } = session;
  return {
    rpc,
    homeId,
    walletTag: tag,
    clock,
    standing,
    onInvoice: () => janitors(session).current?.noteInvoice(),
  };
}

export async function receiveRequest(
  wallet: WalletContext,
  session: Session,
  entrance: Entrance,
  delivery: Delivery,
): Promise<void> {
  const { contents, pathKey, blindedId } = delivery;
  const request = readInvoiceRequest(contents.invoice_request!);
  await bookMerged(wallet, session);
  const record = await recogniseOffer(wallet, request, delivery, {
    peerId: entrance.peerId,
    homeId: session.id,
  });
  if (!record) return;
  await answerRequest(
    {
      responder: responderOf(wallet, session),
      hooks: wallet.hooks.invoice_request,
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

export async function sweepInvoices(
  wallet: WalletContext,
  session: Session,
  signal: AbortSignal,
): Promise<void> {
  let start = await wallet.db.get(SWEEP_STARTS, session.id);
  const janitor = (janitors(session).current = new Janitor({
    rpc: session.rpc,
    walletTag: wallet.tag,
    start,
  }));
  await watch(wallet, { topics: [], everyMs: SWEEP_EVERY, signal }, async () => {
    const next = await janitor.sweep();
    if (next !== start) await wallet.db.put(SWEEP_STARTS, session.id, (start = next));
  });
}
