// A request for the wallet's own offer, sent out through a peer and back as a payer's would come. The node
// makes an invoice that nobody pays, and that is cleared away when it expires.
import { invoiceRequestTlv } from '../../bolt12/fields.ts';
import { decodeOffer } from '../../bolt12/offer.ts';
import { hasCode } from '../../errors.ts';
import { ask } from '../../reach/ask.ts';
import { acceptInvoice } from '../../reach/fetch-invoice.ts';
import type { Session } from '../../reach/session.ts';
import type { Way } from '../../reach/ways.ts';
import { unixSeconds } from '../../time.ts';
import { finalNodeId } from '../../wire/blinded-path.ts';
import type { AtHome } from '../home/context.ts';
import type { OfferView } from '../offers/view.ts';
import { signedRequest } from '../paying/offer-bill.ts';

export interface RoundTrip {
  /** The first node of the offer's path. */
  readonly start: string;
  /** The peer that the request went through. Absent where home has none that relays, and was asked directly. */
  readonly through?: string;
  readonly outcome: 'answered' | 'refused' | 'silent';
}

const PROBE_MSAT = 1000n;
const PATIENCE = 8000;

/** One for each of the offer's paths. */
export async function roundTrips(
  wallet: Pick<AtHome, 'signer' | 'clock'>,
  session: Session,
  view: OfferView,
): Promise<RoundTrip[]> {
  const offer = decodeOffer(view.bolt12);
  const request = await signedRequest(wallet, offer, session.platform.random(32), {
    invreq_amount: PROBE_MSAT,
  });
  const online = (await session.standing()).access.relays.filter((relay) => relay.online).map(({ id }) => id);
  const trips = offer.offer_paths!.map(async (path, i): Promise<RoundTrip> => {
    const start = view.starts[i]!;
    const through = start === session.id ? online[0] : start;
    const leadIn = start !== session.id ? [session.id] : through ? [session.id, through] : [];
    const way: Way = { target: start, leadIn };
    try {
      await ask(session, {
        paths: [path],
        contents: { invoice_request: invoiceRequestTlv.write(request) },
        timeoutMs: PATIENCE,
        steps: () => [{ attempts: [{ path, way }], wait: 'full' }],
        onReply: ({ invoice }) =>
          invoice && acceptInvoice(invoice, request, unixSeconds(wallet.clock), finalNodeId(path)),
      });
      return { start, through, outcome: 'answered' };
    } catch (error) {
      if (!hasCode(error, 'NoAnswer', 'IssuerRefused')) throw error;
      return { start, through, outcome: hasCode(error, 'NoAnswer') ? 'silent' : 'refused' };
    }
  });
  return Promise.all(trips);
}
