// Answering in the wallet's place. The node hands over each onion message that it could not forward.
import * as v from 'valibot';
import { answerRequest, cameByOwnPath, repeatsOffer, type OwnOffer } from '../../core/answer/answer.ts';
import { Janitor } from '../../core/answer/janitor.ts';
import { isInForce, type OfferState } from '../../core/answer/offer-state.ts';
import { requestChain, type RequestChain } from '../../core/answer/policies.ts';
import { RELAYED_TYPE } from '../../core/answer/relay.ts';
import { saleIdOf } from '../../core/answer/sale.ts';
import { readInvoiceRequest, type InvoiceRequest } from '../../core/bolt12/invoice-request.ts';
import { invoiceHash } from '../../core/bolt12/invoice.ts';
import { curve, ecdh } from '../../core/crypto/curve.ts';
import { onionMessage, peelMessage, type OnionMessage } from '../../core/onion/onion-message.ts';
import { readMessage } from '../../core/peer/messages.ts';
import type { Queue } from '../../core/queue.ts';
import type { Courier } from '../../core/reach/courier.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { Reader } from '../../core/wire/reader.ts';
import type { Delegated } from './delegations.ts';
import { sendToDevices } from './devices.ts';
import { Lanes } from './lanes.ts';
import type { Plugin, PluginPart } from './part.ts';
import type { Device } from './state-file.ts';
import { repeat } from './upkeep.ts';

const SWEEP_EVERY = 25_000;

const forwardFailSchema = v.object({
  onionmessage_forward_fail: v.object({ outgoing: v.string(), next_node_id: v.optional(v.string()) }),
});

/** Undefined unless the request repeats this offer exactly, or a sale of this till. */
function ownOffer(delegated: Delegated, secret: Uint8Array, request: InvoiceRequest): OwnOffer | undefined {
  const { state: status, until = 0, spent = false, forms = [], till } = delegated;
  const saleId = till && saleIdOf(fromHex(till), request);
  if (!saleId && !forms.some((form) => repeatsOffer(request, form))) return undefined;
  const state: OfferState = status === 'revoked' ? { status, until } : { status };
  return {
    ...{ state, spent, saleId, hideHome: false },
    signingKey: curve().publicKey(secret),
    sign: async (invoice) => curve().signSchnorr(invoiceHash(invoice), secret),
  };
}

const relay = (plugin: Plugin, devices: readonly Device[], message: OnionMessage): Promise<boolean> =>
  sendToDevices(plugin, devices, { type: RELAYED_TYPE, payload: onionMessage.write(message) });

const wantsRequests = ({ hooks }: Device): boolean => hooks;

/** For a message that the plugin has no key for. A device with hooks of its own is not passed over. */
async function passOn(plugin: Plugin, devices: readonly Device[], message: OnionMessage): Promise<void> {
  if (!(await relay(plugin, devices.filter(wantsRequests), message))) await relay(plugin, devices, message);
}

/** Replies share the pace of the node's peers. With one of each offer in line, no offer waits for another's backlog. */
const oneAtATime =
  (courier: Courier, inTurn: Queue): Courier =>
  async (path) => {
    const send = await courier(path);
    return (contents) => inTurn(() => send(contents));
  };

export function standIn(others: readonly PluginPart[]): PluginPart {
  const wallets = new Map<string, { janitor: Janitor; hooks: RequestChain }>();
  let lanes: Lanes;

  function walletOf({ rpc, platform }: Plugin, walletTag: string): { janitor: Janitor; hooks: RequestChain } {
    if (!wallets.has(walletTag))
      wallets.set(walletTag, {
        janitor: new Janitor({ rpc, walletTag }),
        hooks: requestChain(platform.clock),
      });
    return wallets.get(walletTag)!;
  }

  async function answer(
    plugin: Plugin,
    delegated: Delegated,
    message: OnionMessage,
    inTurn: Queue,
  ): Promise<void> {
    const {
      rpc,
      homeId,
      standing,
      delegations,
      platform: { clock },
    } = plugin;
    const { walletTag } = delegated;
    const secret = fromHex(delegated.secret!);
    const { contents, next } = peelMessage(message.packet, ecdh(secret, message.packet.public_key));
    if (next || !contents.invoice_request) return;
    const request = readInvoiceRequest(contents.invoice_request);
    const offer = cameByOwnPath(request, contents) && ownOffer(delegated, secret, request);
    if (!offer) return;
    // A pause or a revocation is the plugin's to enforce. A paying card's path ends at no device.
    const isOpen = isInForce(offer.state, clock.now()) && offer.state.status !== 'paused' && !delegated.card;
    if (isOpen && (await relay(plugin, delegations.devices(walletTag).filter(wantsRequests), message)))
      return;
    const { janitor, hooks } = walletOf(plugin, walletTag);
    const responder = { rpc, homeId, walletTag, clock, standing, onInvoice: () => janitor.noteInvoice() };
    const courier = oneAtATime(plugin.courier, inTurn);
    await answerRequest({ responder, hooks, courier }, offer, request, contents.reply_path);
  }

  async function receive(params: unknown, plugin: Plugin): Promise<void> {
    if (!v.is(forwardFailSchema, params)) return;
    const { delegations } = plugin;
    const { outgoing, next_node_id: addressee = '' } = params.onionmessage_forward_fail;
    const message = onionMessage.read(new Reader(readMessage(fromHex(outgoing)).payload));
    const pathKey = toHex(message.path_key);
    // Path keys that nobody knows are free to make, so they share their addressee's lane.
    await lanes.run(delegations.find(pathKey) ? pathKey : addressee, async (inTurn) => {
      for (const part of others) if (await part.onMessage?.(message, plugin)) return;
      const delegated = delegations.find(pathKey);
      if (delegated) return delegated.secret && answer(plugin, delegated, message, inTurn);
      const devices = delegations.walletTags().flatMap((tag) => delegations.devices(tag));
      return passOn(
        plugin,
        devices.filter(({ wallet_id }) => wallet_id === addressee),
        message,
      );
    });
  }

  return {
    start(plugin) {
      lanes = new Lanes(plugin.platform.clock);
      void repeat(plugin, SWEEP_EVERY, async () => {
        await plugin.standing({ fresh: true });
        for (const tag of plugin.delegations.walletTags()) await walletOf(plugin, tag).janitor.sweep();
      });
    },
    notifications: { onionmessage_forward_fail: receive },
  };
}
