// What Core Lightning refuses in a request whatever the method does, so that a call that works here works there.
import { PracticeError } from '../errors.ts';

/** The node's further parameters, which make no difference where payments settle at once. */
export const WITHOUT_EFFECT: Readonly<Record<string, readonly string[]>> = {
  connect: ['host', 'port'],
  getroutes: ['maxdelay', 'maxparts'],
  invoice: ['exposeprivatechannels'],
  listfunds: ['spent'],
  listpeers: ['level'],
  xkeysend: ['layers', 'retry_for', 'maxdelay'],
  xpay: ['layers', 'retry_for', 'maxdelay'],
};

/** The node reads these with every escape of JSON but `\u`, which is how a control character is written. */
const UNESCAPED: Readonly<Record<string, readonly string[]>> = {
  datastore: ['string'],
  invoice: ['description'],
  offer: ['description', 'issuer', 'label'],
};

const INVOICE_SELECTORS = ['label', 'invstring', 'payment_hash', 'offer_id'];

/** `usage` names the method's own parameters, as `help` gives them. */
export function checkRequest(method: string, usage: string, params: unknown): void {
  const refuse = (reason: string): never => {
    throw new PracticeError('InvalidParameters', reason);
  };
  const own = usage.match(/\w+/g) ?? [];
  const known = [...own, ...(WITHOUT_EFFECT[method] ?? [])];
  if (Array.isArray(params) && params.length > known.length) refuse('too many parameters');
  const entries = Array.isArray(params)
    ? params.map((value, at): [string, unknown] => [known[at]!, value])
    : Object.entries(params ?? {});
  const given = new Map(entries.filter(([, value]) => value !== undefined && value !== null));
  for (const [name, value] of given) {
    if (!known.includes(name)) refuse(`unknown parameter: ${name}`);
    if (UNESCAPED[method]?.includes(name) && /(?<!\\)(?:\\\\)*\\u/.test(JSON.stringify(String(value))))
      refuse(`${name}: should be a string (without \\u)`);
  }
  for (const name of ['start', 'limit']) {
    if (known.includes('index') && given.get(name) && !given.has('index'))
      refuse(`Can only specify {${name}} with {index}`);
  }
  if (method === 'listinvoices' && INVOICE_SELECTORS.filter((name) => given.has(name)).length > 1)
    refuse('Can only specify one of {label}, {invstring}, {payment_hash} or {offer_id}');
}
