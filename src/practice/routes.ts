// The JSON routes by which the app finds the practice node, its shop and its customer.
import { optional } from 'valibot';
import { refusedByCard } from '../core/cards/errors.ts';
import { toFailure } from '../core/errors.ts';
import { text } from '../core/node/methods/types.ts';
import { customerCard, shopCharges } from './cards.ts';
import { runeOf } from './commando-server.ts';
import type { PracticeCompanion } from './companion.ts';
import { customerPays } from './customer.ts';
import { checkParams, positiveAmount } from './methods/method.ts';
import { NETWORK, type PracticeNetwork } from './network.ts';
import { shopInvoice, stockShop } from './shop.ts';

export interface RouteRequest {
  /** `HOST:PORT`, as the page knows this server. */
  readonly host: string;
  readonly body: unknown;
  readonly signal: AbortSignal;
}

/** By HTTP method and path. */
export type Routes = ReadonlyMap<string, (request: RouteRequest) => object | Promise<object>>;

const PURCHASE = {
  text,
  amountMsat: optional(positiveAmount),
  quantity: optional(positiveAmount),
  note: optional(text),
};

export function practiceRoutes({ home, payer }: PracticeNetwork, companion: PracticeCompanion): Routes {
  const shop = stockShop(payer);
  const tapCard = customerCard(payer);

  function describeNode({ host }: RouteRequest): object {
    const connection = `commando+ws://${host}?pubkey=${home.id}&rune=${runeOf(home)}`;
    return {
      version: 1,
      id: home.id,
      network: NETWORK,
      connection,
      shop,
      companion: home.plugin !== undefined,
    };
  }

  async function payAsCustomer({ body, signal }: RouteRequest): Promise<object> {
    const paid = await customerPays(payer, checkParams(PURCHASE, body), signal);
    return { amountMsat: String(paid.amount_msat), preimage: paid.payment_preimage };
  }

  async function chargeCard({ body }: RouteRequest): Promise<object> {
    const refusal = await shopCharges(payer, checkParams({ tap: text }, body).tap);
    return { refused: refusal && toFailure(refusedByCard(refusal)) };
  }

  return new Map([
    ['GET /practice/node', describeNode],
    ['POST /practice/pairing', async () => ({ pairing: await companion.newCode({ manage: true }) })],
    ['POST /practice/shop/invoice', () => ({ invoice: shopInvoice(payer) })],
    ['POST /practice/customer/pay', payAsCustomer],
    ['POST /practice/customer/tap', async () => ({ tap: await tapCard() })],
    ['POST /practice/shop/charge', chargeCard],
  ]);
}
