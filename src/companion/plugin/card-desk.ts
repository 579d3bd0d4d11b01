// Paying for a wallet's cards. Their paths end at a key that never connects, so every tap comes here.
import { TapPayer, type CardPayment } from '../../core/cards/tap-payer.ts';
import type { PayingCard } from '../../core/cards/verdict.ts';
import { curve, ecdh } from '../../core/crypto/curve.ts';
import { peelMessage } from '../../core/onion/onion-message.ts';
import { fromHex, toHex } from '../../core/wire/bytes.ts';
import { networkNamed, type Network } from '../../core/wire/networks.ts';
import type { Delegated } from './delegations.ts';
import type { Plugin, PluginPart } from './part.ts';
import { repeat } from './upkeep.ts';

const SETTLE_EVERY = 30_000;

function cardOf(entry: Delegated | undefined, network: Network | undefined): PayingCard | undefined {
  if (!entry?.card || !entry.secret || !network) return undefined;
  const { k1, k2, daily_limit_msat: daily, tap_limit_msat: tap } = entry.card;
  return {
    ...{ walletTag: entry.walletTag, cardId: toHex(curve().publicKey(fromHex(entry.secret))), network },
    ...{ k1: fromHex(k1), k2: fromHex(k2) },
    // A revoked card's grace is for refunds to it, not for payments from it.
    frozen: entry.state !== 'active',
    dailyLimitMsat: BigInt(daily),
    tapLimitMsat: tap === undefined ? undefined : BigInt(tap),
  };
}

export function cardDesk(onPaid?: (payment: CardPayment) => void): PluginPart {
  let payer: TapPayer;
  let network: Network | undefined;

  async function settleAll({ delegations, ended, warn }: Plugin): Promise<void> {
    for (const entry of delegations.entries()) {
      const card = cardOf(entry, network);
      if (card) await payer.settle(card).catch((error: unknown) => ended.aborted || warn(error));
    }
  }

  return {
    feature: 'cards',
    async start(plugin) {
      const { rpc, courier, platform } = plugin;
      network = networkNamed((await rpc.call('getinfo', {})).network);
      payer = new TapPayer({ rpc, courier, clock: platform.clock, onPaid });
      void repeat(plugin, SETTLE_EVERY, () => settleAll(plugin));
    },
    async onMessage({ path_key, packet }, { delegations, warn }) {
      const entry = (): Delegated | undefined => delegations.find(toHex(path_key));
      const { card, secret } = entry() ?? {};
      if (!card || !secret) return false;
      const { contents, next } = peelMessage(packet, ecdh(fromHex(secret), packet.public_key));
      if (next || !contents.card_request) return false;
      // Not awaited: a payment may hang for days, and must not take up the room for other messages.
      payer.take(() => cardOf(entry(), network), contents.card_request).catch(warn);
      return true;
    },
  };
}
