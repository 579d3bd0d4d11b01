// A BOLT 11 invoice under the names of Core Lightning's `decode`.
import { addressKind, encodeAddress, outputScript } from '../bolt11/address.ts';
import { CURRENCIES } from '../bolt11/prefix.ts';
import { wordsToText } from '../wire/base32.ts';
import type { AnyBolt11 } from './salvage.ts';

const unlessEmpty = <T>(items: readonly T[] | undefined): readonly T[] | undefined =>
  items?.length ? items : undefined;

export function bolt11Report(invoice: AnyBolt11): object {
  const fallbacks = invoice.fallbacks.map((destination) => {
    const type = addressKind(destination);
    return {
      type,
      addr: type && encodeAddress(destination, invoice.network),
      hex: outputScript(destination),
    };
  });
  return {
    currency: CURRENCIES[invoice.network],
    created_at: invoice.timestamp,
    expiry: exactExpiry(invoice),
    payee: invoice.payee,
    amount_msat: invoice.amountMsat,
    description: invoice.description,
    description_hash: invoice.descriptionHash,
    min_final_cltv_expiry: invoice.minFinalCltvExpiry,
    payment_secret: invoice.paymentSecret,
    features: invoice.features,
    payment_metadata: invoice.metadata,
    fallbacks: unlessEmpty(fallbacks),
    routes: unlessEmpty(invoice.routes),
    extra: invoice.unknown?.map(({ tag, words }) => ({ tag, data: wordsToText(words) })),
    payment_hash: invoice.paymentHash,
    signature: invoice.signature && derSignature(invoice.signature),
  };
}

function exactExpiry({ expiry, tags }: AnyBolt11): number | bigint {
  if (Number.isSafeInteger(expiry)) return expiry;
  return tags.find(({ tag }) => tag === 'x')!.words.reduce((value, word) => value * 32n + BigInt(word), 0n);
}

function derSignature(signature: Uint8Array): Uint8Array {
  const integers = [signature.subarray(0, 32), signature.subarray(32, 64)].flatMap((bytes) => {
    const digits = bytes.subarray(bytes.findIndex((byte) => byte !== 0));
    const positive = digits[0]! >= 0x80 ? [0, ...digits] : [...digits];
    return [0x02, positive.length, ...positive];
  });
  return Uint8Array.of(0x30, integers.length, ...integers);
}
