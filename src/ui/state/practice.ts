// The practice node that `npm start` serves beside the app, with its shop and its customer.

import type { Failure } from '../../core/errors.ts';

export interface ShopItem {
  readonly kind: 'fixed' | 'any' | 'quantity' | 'currency' | 'recurring';
  readonly name: string;
  readonly offer: string;
}

export interface PracticeNode {
  readonly id: string;
  readonly connection: string;
  /** Whether its companion runs, so that the wallet is paid while it is closed. */
  readonly companion?: boolean;
  readonly shop: readonly ShopItem[];
}

/** Undefined where the app is served without one. */
export async function findPracticeNode(): Promise<PracticeNode | undefined> {
  try {
    const node = await (await fetch('practice/node')).json();
    return node.version === 1 ? node : undefined;
  } catch {
    return undefined;
  }
}

export async function post<Reply>(route: string, body: object): Promise<Reply> {
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  const reply = await fetch(`practice/${route}`, request)
    .then((response) => response.json())
    .catch(() => Promise.reject({ code: 'NoPracticeNode', message: '', details: {} } satisfies Failure));
  if (!reply.error) return reply;
  const code = reply.error.code === 1005 ? 'CustomerUnanswered' : 'CustomerRefused';
  throw { code, message: reply.error.message, details: { reason: reply.error.message } } satisfies Failure;
}

/** For the address by which this page knows the server. */
export async function practicePairingCode(): Promise<string> {
  const { pairing } = await post<{ pairing: string }>('pairing', {});
  return new URL(pairing.slice(pairing.indexOf('#')), location.href).href;
}

export async function shopInvoice(): Promise<string> {
  return (await post<{ invoice: string }>('shop/invoice', {})).invoice;
}

export async function askCustomerToPay(text: string, note: string): Promise<void> {
  await post('customer/pay', { text, note });
}
