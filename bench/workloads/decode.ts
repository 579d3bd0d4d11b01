// Each decoder reads a string and gives its amount, which shows that it did the work.
import bolt11 from 'bolt11';
import * as boltz from 'boltz-bolt12';
import invoices from 'invoices';
import * as ldk from 'lightningdevkit';
import { decodeInvoice, invoiceHash } from '../../src/core/bolt12/invoice.ts';
import { bolt12ToBytes } from '../../src/core/bolt12/string.ts';
import { curve } from '../../src/core/crypto/curve.ts';
import { decode, type Scanned } from '../../src/core/scan/decode.ts';
import type { Host } from '../hosts/host.ts';
import { confirm } from '../stopwatch.ts';
import { amountOf, STRINGS, type StringKind } from './strings.ts';

interface Input {
  readonly text: string;
  /** LDK's bindings read a BOLT 12 invoice only as bytes. */
  readonly bytes: Uint8Array;
  readonly amount: bigint;
  /** A BOLT 12 invoice's signature, hash and key. */
  readonly signed?: readonly [Uint8Array, Uint8Array, Uint8Array];
}

type Decoder = (input: Input) => bigint | number | string | null | undefined;

const tender = <Type extends Scanned['type']>(_: Type, text: string) =>
  decode(text) as Extract<Scanned, { type: Type }>;

function freeing<Value extends { free(): void }>(
  value: Value,
  read: (value: Value) => bigint | undefined,
): bigint | undefined {
  const amount = read(value);
  value.free();
  return amount;
}

const DECODERS: Record<StringKind, Record<string, Decoder>> = {
  offer: {
    Tender: ({ text }) => tender('offer', text).offer.offer_amount,
    'boltz-bolt12': ({ text }) => freeing(new boltz.Offer(text), ({ amount }) => amount),
    LDK: ({ text }) => ldk.Offer.constructor_from_str(text).res.amount().some.amount_msats,
  },
  invoice: {
    Tender: ({ text }) => tender('invoice', text).invoice.invoice_amount,
    'boltz-bolt12': ({ text }) => freeing(new boltz.Invoice(text), ({ amount_msat }) => amount_msat),
    LDK: ({ bytes }) => ldk.Bolt12Invoice.constructor_read(bytes).res.amount_msats(),
    'our signature check alone': ({ signed, amount }) => (curve().verifySchnorr(...signed!) ? amount : 0),
  },
  bolt11: {
    Tender: ({ text }) => tender('bolt11', text).invoice.amountMsat,
    invoices: ({ text }) => invoices.parsePaymentRequest({ request: text }).mtokens,
    LDK: ({ text }) => ldk.Bolt11Invoice.constructor_from_str(text).res.amount_milli_satoshis().some,
    bolt11: ({ text }) => bolt11.decode(text).millisatoshis,
  },
};

let inputs: Input[] = [];

export async function loadPeers(host: Host): Promise<void> {
  await ldk.initializeWasmFromBinary(await host.packageFile('lightningdevkit/liblightningjs.wasm'));
}

/** Gives the names of the decoders for this kind. */
export function prepare(_: Host, kind: StringKind, count: number): string[] {
  inputs = Array.from({ length: count }, (__, i) => {
    // By way of bytes, so that the text is one flat string, as one from a scanner or a file is.
    const text = new TextDecoder().decode(new TextEncoder().encode(STRINGS[kind](i)));
    const invoice = kind === 'invoice' ? decodeInvoice(text) : undefined;
    return {
      text,
      signed: invoice && [invoice.signature, invoiceHash(invoice), invoice.invoice_node_id],
      bytes: kind === 'invoice' ? bolt12ToBytes('lni', text) : new Uint8Array(0),
      amount: amountOf(i),
    };
  });
  return Object.keys(DECODERS[kind]);
}

export function decodeBatch(_: Host, kind: StringKind, name: string, from: number, count: number): number {
  const batch = inputs.slice(from, from + count);
  const start = performance.now();
  const amounts = batch.map(DECODERS[kind][name]!);
  const elapsed = performance.now() - start;
  confirm(
    amounts.every((amount, i) => String(amount) === String(batch[i]!.amount)),
    `${name} on ${kind}`,
  );
  return elapsed / count;
}
