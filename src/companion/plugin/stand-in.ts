// Answering in the wallet's place. The node hands over each onion message that it could not forward.
import * as v from 'valibot';
import { answerRequest, cameByOwnPath, repeatsOffer, type OwnOffer } from '../../core/answer/answer.ts';
import { Janitor } from '../../core/answer/janitor.ts';
import type { OfferState } from '../../core/answer/offer-state.ts';
import { requestChain, type RequestChain } from '../../core/answer/policies.ts';
import { readInvoiceRequest } from '../../core/bolt12/invoice-request.ts';
import { invoiceHash } from '../../core/bolt12/invoice.ts';
import { curve, ecdh } from '../../core/crypto/curve.ts';
import { onionMessage, peelMessage } from '../../core/onion/onion-message.ts';
import { readMessage } from '../../core/peer/messages.ts';
import { MOST_OPEN_MESSAGES } from '../../core/reach/inbox.ts';
import { sleep } from '../../core/time.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { Reader } from '../../core/wire/reader.ts';
import type { Delegated } from './delegations.ts';
import type { Plugin, PluginPart } from './part.ts';

const UPKEEP_EVERY = 25_000;

const forwardFailSchema = v.object({ onionmessage_forward_fail: v.object({ outgoing: v.string() }) });

function ownOffer({ state: status, until = 0, spent = false }: Delegated, secret: Uint8Array): OwnOffer {
  const state: OfferState = status === 'revoked' ? { status, until } : { status };
  return {
    ...{ state, spent, hideHome: false },
    signingKey: curve().publicKey(secret),
    sign: async (invoice) => curve().signSchnorr(invoiceHash(invoice), secret),
  };
}

export function standIn(others: readonly PluginPart[]): PluginPart {
  const janitors = new Map<string, Janitor>();
  let hooks: RequestChain;
  let open = 0;

  function janitorOf({ rpc }: Plugin, walletTag: string): Janitor {
    if (!janitors.has(walletTag)) janitors.set(walletTag, new Janitor({ rpc, walletTag }));
    return janitors.get(walletTag)!;
  }

  async function answer(outgoing: Uint8Array, plugin: Plugin): Promise<void> {
    const { rpc, homeId, standing, courier, delegations, platform } = plugin;
    const message = onionMessage.read(new Reader(readMessage(outgoing).payload));
    for (const part of others) if (await part.onMessage?.(message, plugin)) return;
    const { path_key, packet } = message;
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
      clock: platform.clock,
      standing,
      onInvoice: () => janitorOf(plugin, walletTag).noteInvoice(),
    };
    await answerRequest(
      { responder, hooks, courier },
      ownOffer(delegated, secret),
      request,
      contents.reply_path,
    );
  }

  async function keepUp(plugin: Plugin): Promise<void> {
    while (!plugin.ended.aborted) {
      for (const tag of plugin.delegations.walletTags())
        await janitorOf(plugin, tag).sweep().catch(plugin.warn);
      await plugin.standing({ fresh: true }).catch(plugin.warn);
      await sleep(plugin.platform.clock, UPKEEP_EVERY, plugin.ended);
    }
  }

  return {
    start(plugin) {
      hooks = requestChain(plugin.platform.clock);
      void keepUp(plugin);
    },
    methods: {
      'tender-delegate': {
        usage: 'version wallet offers',
        description: "Takes a Tender wallet's offers",
        run: (params, { delegations }) => delegations.delegate(params),
      },
    },
    notifications: {
      async onionmessage_forward_fail(params, plugin) {
        if (!v.is(forwardFailSchema, params) || open >= MOST_OPEN_MESSAGES) return;
        open++;
        await answer(fromHex(params.onionmessage_forward_fail.outgoing), plugin).finally(() => open--);
      },
    },
  };
}
