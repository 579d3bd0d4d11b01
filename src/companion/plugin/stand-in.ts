// Answering in the wallet's place. The node hands over each onion message that it could not forward.
import { answerRequest, cameByOwnPath, repeatsOffer, type OwnOffer } from '../../core/answer/answer.ts';
import { Janitor } from '../../core/answer/janitor.ts';
import type { OfferState } from '../../core/answer/offer-state.ts';
import { requestChain } from '../../core/answer/policies.ts';
import { readInvoiceRequest } from '../../core/bolt12/invoice-request.ts';
import { invoiceHash } from '../../core/bolt12/invoice.ts';
import { curve, ecdh } from '../../core/crypto/curve.ts';
import type { HomeRpc } from '../../core/node/known-methods.ts';
import { onionMessage, peelMessage } from '../../core/onion/onion-message.ts';
import { readMessage } from '../../core/peer/messages.ts';
import type { Platform } from '../../core/platform.ts';
import { byInjection, createCourier } from '../../core/reach/courier.ts';
import { MOST_OPEN_MESSAGES } from '../../core/reach/inbox.ts';
import { recentSurvey } from '../../core/reach/standing.ts';
import { wayFromHome } from '../../core/reach/ways.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { Reader } from '../../core/wire/reader.ts';
import type { Delegated, Delegations } from './delegations.ts';

export interface StandIn {
  /** Takes the whole message that was meant for a wallet. It rejects for one that gets no answer. */
  answer(outgoing: Uint8Array): Promise<void>;
  /** Keeps the node's invoices tidy, and what is known of its channels fresh. */
  upkeep(): Promise<void>;
}

function ownOffer({ state: status, until = 0, spent = false }: Delegated, secret: Uint8Array): OwnOffer {
  const state: OfferState = status === 'revoked' ? { status, until } : { status };
  return {
    ...{ state, spent, hideHome: false },
    signingKey: curve().publicKey(secret),
    sign: async (invoice) => curve().signSchnorr(invoiceHash(invoice), secret),
  };
}

export async function standIn(
  rpc: HomeRpc,
  delegations: Delegations,
  platform: Pick<Platform, 'clock' | 'random'>,
): Promise<StandIn> {
  const { clock } = platform;
  const { id: homeId } = await rpc.call('getinfo', {});
  const standing = recentSurvey(rpc, clock);
  const courier = createCourier(platform, (first) => wayFromHome(rpc, homeId, first), byInjection(rpc));
  const hooks = requestChain(clock);
  const janitors = new Map<string, Janitor>();
  let open = 0;

  function janitorOf(walletTag: string): Janitor {
    if (!janitors.has(walletTag)) janitors.set(walletTag, new Janitor({ rpc, walletTag }));
    return janitors.get(walletTag)!;
  }

  async function answer(outgoing: Uint8Array): Promise<void> {
    const { path_key, packet } = onionMessage.read(new Reader(readMessage(outgoing).payload));
    const delegated = delegations.find(toHex(path_key));
    if (!delegated?.secret) return;
    const { walletTag, forms = [] } = delegated;
    const secret = fromHex(delegated.secret);
    const { contents, next } = peelMessage(packet, ecdh(secret, packet.public_key));
    if (next || !contents.invoice_request) return;
    const request = readInvoiceRequest(contents.invoice_request);
    if (!cameByOwnPath(request, contents) || !forms.some((form) => repeatsOffer(request, form))) return;
    const responder = {
      rpc,
      homeId,
      walletTag,
      clock,
      standing,
      onInvoice: () => janitorOf(walletTag).noteInvoice(),
    };
    await answerRequest(
      { responder, hooks, courier },
      ownOffer(delegated, secret),
      request,
      contents.reply_path,
    );
  }

  return {
    async answer(outgoing) {
      if (open >= MOST_OPEN_MESSAGES) return;
      open++;
      await answer(outgoing).finally(() => open--);
    },
    async upkeep() {
      for (const walletTag of delegations.walletTags()) await janitorOf(walletTag).sweep();
      await standing({ fresh: true });
    },
  };
}
