// BIP 321 `bitcoin:` URIs, which include BIP 21's. One bad method spoils the whole URI: a payer is
// never moved to another way of paying in silence.
import { decodeAddress, SEGWIT_ADDRESS } from '../bolt11/address.ts';
import { fromDecimal, toDecimal } from '../bolt12/currency.ts';
import { explained, ScanError } from './errors.ts';
import { joinLightning, lightningType, readLightning } from './lightning.ts';
import type { PaymentMethod, ScannedAddress, ScannedUri } from './scanned.ts';
import { plainText } from './text.ts';

export type Parameter = readonly [key: string, value: string];

export interface UriTerms {
  readonly address?: string;
  readonly offer?: string;
  /** BOLT 11. */
  readonly invoice?: string;
  readonly amountMsat?: bigint;
  readonly label?: string;
  readonly message?: string;
}

const MSAT_DECIMALS = 11;
const MAX_MSAT = 2_100_000_000_000_000_000n;
export const MAX_METHODS = 32;

const METHOD_NAMES = { offer: 'offer', bolt11: 'invoice', lnurl: 'LNURL', address: 'address' } as const;
const METHOD_ORDER = Object.keys(METHOD_NAMES);
const METHOD_KEYS = ['', 'lno', 'lightning', 'bc', 'tb', 'bcrt'];
const SINGLE_KEYS = ['amount', 'label', 'message'];

export function readAddress(text: string): ScannedAddress {
  const address = decodeAddress(text);
  return { type: 'address', text: SEGWIT_ADDRESS.test(text) ? text.toLowerCase() : text, ...address };
}

/** Keys in lower case and values unescaped. The address in the path has the empty key. */
export function uriParameters(text: string): Parameter[] {
  const [, path, query] = /^bitcoin:(?:\/\/)?([^?]*)\??(.*)$/is.exec(text) ?? [];
  if (path === undefined) throw invalid('It does not start with "bitcoin:".');
  const pairs = query!.split('&').flatMap((pair): Parameter[] => {
    const [, name, value] = /^([^=]*)=?(.*)$/s.exec(pair)!;
    const key = unescaped(name!).replace(/\s/g, '').toLowerCase().replace(/^amp;/, '');
    const bare = key.replace(/^req-/, '');
    return key === '' ? [] : [[bare !== '' && isKnown(bare) ? bare : key, unescaped(value!)]];
  });
  return path.trim() === '' ? pairs : [['', path.replace(/\/$/, '')], ...pairs];
}

/** The parameters that each give a way to pay. */
export function methodParameters(parameters: readonly Parameter[]): Parameter[] {
  return parameters.filter(([key, value]) => METHOD_KEYS.includes(key) && value !== '');
}

export function readUri(input: string): ScannedUri {
  const parameters = uriParameters(input);
  const others = parameters.filter(([key]) => !isKnown(key));
  const required = others.find(([key]) => key.startsWith('req-'))?.[0];
  if (required) {
    const message = `It requires "${plainText(required).slice(0, 40)}", which Tender does not support.`;
    throw new ScanError('UnknownRequiredParameter', message);
  }
  single(parameters, 'pop');
  const [amount, label, message] = SINGLE_KEYS.map((key) => single(parameters, key));
  const methods = readMethods(methodParameters(parameters));
  if (methods.length + others.length === 0) throw invalid('It gives no way to pay.');
  const address = methods.find(({ type }) => type === 'address')?.text;
  const amountMsat = amount ? readAmount(amount) : 0n;
  const fields = {
    ...(amountMsat > 0n && { amountMsat }),
    ...(label && { label }),
    ...(message && { message }),
    ...(address && { address }),
    methods,
    others,
  };
  return { type: 'uri', text: writeUri(fields), ...fields };
}

/** Refuses terms that `decode` would refuse. */
export function encodeUri({ address, offer, invoice, ...terms }: UriTerms): string {
  const given: Parameter[] = [
    ['lno', offer ?? ''],
    ['lightning', invoice ?? ''],
    ['', address ?? ''],
  ];
  if ((terms.amountMsat ?? 0n) < 0n) throw invalid('Its amount is below zero.');
  return readUri(writeUri({ ...terms, methods: readMethods(methodParameters(given)), others: [] })).text;
}

/** The best way to pay over Lightning, and the URI's amount where that way names none of its own. */
export function lightningMethod(
  uri: ScannedUri,
): { readonly method: Exclude<PaymentMethod, ScannedAddress>; readonly amountMsat?: bigint } | undefined {
  const method = uri.methods[0];
  if (!method || method.type === 'address') return undefined;
  const own =
    method.type === 'offer'
      ? method.offer.offer_amount
      : method.type === 'bolt11'
        ? method.invoice.amountMsat
        : undefined;
  return own === undefined && uri.amountMsat ? { method, amountMsat: uri.amountMsat } : { method };
}

function isKnown(key: string): boolean {
  return METHOD_KEYS.includes(key) || SINGLE_KEYS.includes(key);
}

function single(parameters: readonly Parameter[], name: string): string | undefined {
  const [first, second] = parameters.filter(([key]) => key === name);
  if (second) throw invalid(`It gives "${name}" more than once.`);
  return first?.[1];
}

function readMethods(parameters: readonly Parameter[]): PaymentMethod[] {
  if (parameters.length > MAX_METHODS) throw invalid(`It gives more than ${MAX_METHODS} ways to pay.`);
  return parameters
    .map(readMethod)
    .sort((a, b) => METHOD_ORDER.indexOf(a.type) - METHOD_ORDER.indexOf(b.type));
}

function readMethod([key, value]: Parameter): PaymentMethod {
  const text = joinLightning(value.replace(/^lightning:/i, ''));
  const type = lightningType(text) ?? 'address';
  const expected = key === 'lno' ? 'offer' : key === 'lightning' ? 'bolt11' : 'address';
  // Some wallets put an offer or an LNURL under "lightning", or any of the three in the path.
  const isAllowed = type === expected || (type !== 'address' && (key === '' || key === 'lightning'));
  if (!isAllowed || !(type in METHOD_NAMES)) {
    throw invalid(`Its ${METHOD_NAMES[expected]} is bad: it is not an ${METHOD_NAMES[expected]} at all.`);
  }
  if (type === 'address' && key !== '' && !text.toLowerCase().startsWith(`${key}1`)) {
    throw invalid(`Its address is bad: it does not belong under "${key}".`);
  }
  return explained(`Its ${METHOD_NAMES[type as keyof typeof METHOD_NAMES]} is bad.`, () =>
    type === 'address' ? readAddress(text) : (readLightning(type, text) as PaymentMethod),
  );
}

function readAmount(text: string): bigint {
  const msat = text.length <= 40 ? fromDecimal(text.trim(), MSAT_DECIMALS) : undefined;
  if (msat !== undefined && msat <= MAX_MSAT) return msat;
  throw invalid('Its amount must be in bitcoin, up to 21 million, with a point and no commas, as in 0.0015.');
}

function writeUri(uri: Omit<ScannedUri, 'type' | 'text'>): string {
  const addresses = uri.methods.filter(({ type }) => type === 'address');
  const keyOf = ({ type, text }: PaymentMethod): string =>
    type === 'offer' ? 'lno' : type === 'address' ? text.slice(0, text.indexOf('1')) : 'lightning';
  const amount =
    uri.amountMsat === undefined ? '' : toDecimal(uri.amountMsat, MSAT_DECIMALS).replace(/\.?0+$/, '');
  const known: Parameter[] = [
    ['amount', amount],
    ['label', uri.label ?? ''],
    ['message', uri.message ?? ''],
    ...uri.methods
      .filter((method) => method !== addresses[0])
      .map((method): Parameter => [keyOf(method), method.text]),
  ];
  const pairs = [...known.filter(([, value]) => value !== ''), ...uri.others].map((pair) =>
    pair.map(escaped).join('='),
  );
  return `bitcoin:${addresses[0]?.text ?? ''}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
}

function escaped(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'));
}

/** A "%" that starts no escape is taken as it stands, as in a label typed by hand. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25').replace(/\p{Surrogate}/gu, '\ufffd'));
  } catch {
    throw invalid('One of its percent escapes is not UTF-8.');
  }
}

function invalid(reason: string): ScanError {
  return new ScanError('InvalidUri', reason);
}
